// Turns a latitude-longitude image into a sky.
#include <bit>
#include <cstring>

#include <glm/gtc/constants.hpp>

#include "../files/pixel_rows.hpp"
#include "sky.hpp"

namespace tilerast::scene {
namespace {

constexpr std::uint32_t kSmallestFace = 64;
constexpr std::uint32_t kLargestFace = 512;

/// A copy of the image that is small enough to be sampled without missing a bright pixel.
class Panorama {
 public:
  Panorama(const ConstImageView& image, std::uint32_t faceSize)
      : size_(glm::min(glm::uvec2(image.width, image.height), glm::uvec2(4, 2) * faceSize)),
        sums_(std::size_t{size_.x} * size_.y, glm::vec4(0)) {
    constexpr float kBrightest = 1e9F;
    for (std::uint32_t y = 0; y < image.height; ++y) {
      const std::byte* pixel = rowOf(image, y);
      glm::vec4* sums = &sums_[std::size_t{y * size_.y / image.height} * size_.x];
      for (std::uint32_t x = 0; x < image.width; ++x, pixel += pixelPitchOf(image)) {
        glm::vec4 light(1);
        std::memcpy(&light.x, pixel, sizeof(glm::vec3));
        for (int i = 0; i < 3; ++i) light[i] = light[i] > 0 ? std::min(light[i], kBrightest) : 0;  // NaN too.
        sums[x * size_.x / image.width] += light;
      }
    }
  }

  glm::vec3 operator()(const glm::vec3& direction) const {
    const glm::vec2 uv(0.5F + std::atan2(direction.x, -direction.z) / glm::two_pi<float>(),
                       std::acos(glm::clamp(direction.y, -1.0F, 1.0F)) / glm::pi<float>());
    const glm::vec2 position = uv * glm::vec2(size_) - 0.5F;
    const glm::ivec2 corner(glm::floor(position));
    const glm::vec2 share = position - glm::vec2(corner);
    const auto row = [&](int y) { return glm::mix(at(corner.x, y), at(corner.x + 1, y), share.x); };
    return glm::mix(row(corner.y), row(corner.y + 1), share.y);
  }

 private:
  [[nodiscard]] glm::vec3 at(int x, int y) const {
    const glm::ivec2 size(size_);
    const glm::vec4& sum = sums_[std::clamp(y, 0, size.y - 1) * size.x + (x + size.x) % size.x];
    return glm::vec3(sum) / sum.w;
  }

  glm::uvec2 size_;
  std::vector<glm::vec4> sums_;  // With the count of pixels in w.
};

float brightnessOf(const glm::vec3& light) { return light.r + light.g + light.b; }

/// Moves the light that exceeds a ceiling, around the brightest texel, from the cube into a sun.
Sun extractSun(CubeMap& cube) {
  constexpr float kCeiling = 16;         // Times the mean brightness.
  constexpr float kConeCosine = 0.985F;  // 10 degrees.
  constexpr double kLeastShare = 0.02;   // Of all the light.

  std::size_t peak = 0;
  double total = 0;
  for (std::size_t texel = 0; texel < cube.texels.size(); ++texel) {
    total += brightnessOf(cube.texels[texel]) * cube.solidAngle(cube.directionOf(texel));
    if (brightnessOf(cube.texels[texel]) > brightnessOf(cube.texels[peak])) peak = texel;
  }
  const float ceiling = kCeiling * static_cast<float>(total) / (4 * glm::pi<float>());
  const glm::vec3 axis = cube.directionOf(peak);

  Sun sun{glm::vec3(0), glm::vec3(0)};
  std::vector<std::size_t> disc;
  for (std::size_t texel = 0; texel < cube.texels.size(); ++texel) {
    const float brightness = brightnessOf(cube.texels[texel]);
    if (brightness <= ceiling) continue;
    const glm::vec3 direction = cube.directionOf(texel);
    if (glm::dot(direction, axis) < kConeCosine) continue;
    const glm::vec3 excess = cube.texels[texel] * ((1 - ceiling / brightness) * cube.solidAngle(direction));
    sun.illuminance += excess;
    sun.direction += direction * static_cast<float>(brightnessOf(excess) / total);
    disc.push_back(texel);
  }
  if (brightnessOf(sun.illuminance) <= kLeastShare * total) return {axis, glm::vec3(0)};
  for (const std::size_t texel : disc) cube.texels[texel] *= ceiling / brightnessOf(cube.texels[texel]);
  return {glm::normalize(sun.direction), sun.illuminance};
}

}  // namespace

Result<Sky> skyFromPanorama(const ConstImageView& panorama, std::uint32_t threads) {
  const Format& format = panorama.format;
  if (format.type != ChannelType::Float32 || format.channelCount < 3 ||
      !std::equal(format.order.begin(), format.order.begin() + 3, Format().order.begin())) {
    return Status(ErrorCode::InvalidFormat, "the environment must be Float32, with red, green and blue first");
  }
  if (const Status status = checkImage(panorama); !status.ok())
    return Status(status.code(), "the environment is not valid: " + status.message());

  const std::uint32_t faceSize = std::clamp(std::bit_ceil(panorama.width / 4), kSmallestFace, kLargestFace);
  CubeMap light = CubeMap::paint(faceSize, threads, Panorama(panorama, faceSize));
  const Sun sun = extractSun(light);
  return Sky{std::move(light), sun};
}

}  // namespace tilerast::scene
