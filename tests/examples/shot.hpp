// Draws a demo, and relates its pixels to its world.
#pragma once

#include <cmath>
#include <ostream>
#include <vector>

#include <gtest/gtest.h>

#include "common/camera.hpp"

namespace tilerast::demos {

inline Device& testDevice() {
  static Device device = Device::create().value();
  return device;
}

/// The largest difference in a channel.
inline int difference(glm::ivec3 a, glm::ivec3 b) {
  return std::max({std::abs(a.r - b.r), std::abs(a.g - b.g), std::abs(a.b - b.b)});
}
inline int brightness(glm::ivec3 color) { return color.r + color.g + color.b; }
inline bool isMostly(int channel, glm::ivec3 color) {
  return 2 * color[channel] > 3 * std::max(color[(channel + 1) % 3], color[(channel + 2) % 3]);
}

inline glm::ivec3 toBytes(glm::vec3 color) { return glm::round(glm::clamp(color, 0.0F, 1.0F) * 255.0F); }
inline glm::ivec3 displayed(glm::vec3 linear) {
  for (int i = 0; i < 3; ++i)
    linear[i] = linear[i] <= 0.0031308F ? 12.92F * linear[i] : 1.055F * std::pow(linear[i], 1 / 2.4F) - 0.055F;
  return toBytes(linear);
}
inline glm::vec3 linearOf(glm::ivec3 bytes) {
  glm::vec3 color = glm::vec3(bytes) / 255.0F;
  for (int i = 0; i < 3; ++i)
    color[i] = color[i] <= 0.04045F ? color[i] / 12.92F : std::pow((color[i] + 0.055F) / 1.055F, 2.4F);
  return color;
}

struct Shot {
  static constexpr glm::ivec2 kSize{480, 270};

  explicit Shot(glm::ivec2 pixels = kSize) : size(pixels), bytes(std::size_t{4} * pixels.x * pixels.y) {}
  explicit Shot(const std::unique_ptr<Demo>& demo, double seconds = 0, const ViewOffset& view = {},
                glm::ivec2 pixels = kSize)
      : Shot(pixels) {
    const Status status = demo->draw(testDevice(), {image(), seconds, view, &stats});
    EXPECT_TRUE(status.ok()) << status.message();
  }

  ImageView image() { return {asBytes(bytes), static_cast<std::uint32_t>(size.x), static_cast<std::uint32_t>(size.y)}; }
  [[nodiscard]] glm::ivec3 at(glm::ivec2 pixel) const {
    const std::uint8_t* color = &bytes.at(std::size_t{4} * (pixel.y * size.x + pixel.x));
    return {color[0], color[1], color[2]};
  }

  template <class Predicate>
  [[nodiscard]] int count(const Predicate& holdsAt) const {
    int total = 0;
    for (int y = 0; y < size.y; ++y) {
      for (int x = 0; x < size.x; ++x) total += holdsAt(glm::ivec2(x, y)) ? 1 : 0;
    }
    return total;
  }
  [[nodiscard]] int countDifferent(const Shot& other, int tolerance = 0) const {
    return count([&](glm::ivec2 pixel) { return difference(at(pixel), other.at(pixel)) > tolerance; });
  }
  [[nodiscard]] int area() const { return size.x * size.y; }

  glm::ivec2 size;
  std::vector<std::uint8_t> bytes;
  Stats stats;
};

/// One panel of a Shot of the usual size.
struct Lookout {
  explicit Lookout(const Orbit& orbit, int panel = 0, int panels = 1, const ViewOffset& view = {})
      : viewport(panelOf({Shot().image()}, panel, panels)), camera(cameraFor(orbit, view, viewport)) {}

  [[nodiscard]] glm::vec2 project(glm::vec3 point) const {
    const glm::vec4 clip = camera.toClip() * glm::vec4(point, 1);
    return {viewport.x + (0.5F + 0.5F * clip.x / clip.w) * viewport.width,
            (0.5F - 0.5F * clip.y / clip.w) * viewport.height};
  }
  [[nodiscard]] glm::ivec2 pixelOf(glm::vec3 point) const { return project(point); }
  [[nodiscard]] glm::vec3 rayThrough(glm::ivec2 pixel) const {
    const glm::vec2 part =
        (glm::vec2(pixel) + glm::vec2(0.5F - viewport.x, 0.5F)) / glm::vec2(viewport.width, viewport.height);
    return glm::normalize(camera.toRay() * glm::vec3(2 * part.x - 1, 1 - 2 * part.y, 1));
  }
  [[nodiscard]] glm::vec3 hitAtHeight(glm::ivec2 pixel, float height) const {
    const glm::vec3 ray = rayThrough(pixel);
    return camera.eye + ray * (height - camera.eye.y) / ray.y;
  }

  Viewport viewport;
  Camera camera;
};

}  // namespace tilerast::demos
