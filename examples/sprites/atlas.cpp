#include "sprites/atlas.hpp"

#include <cmath>

#include "common/camera.hpp"
#include "common/noise.hpp"

namespace tilerast::demos::sprites {

// Each picture is a function of a point from (-1, -1) at its bottom left to (1, 1).

constexpr glm::vec4 kClear{0.0F};

/// Few levels of light, as an artist with a small palette would use.
glm::vec4 banded(glm::vec3 color, float light) {
  return {color * (0.5F + std::floor(glm::clamp(light, 0.0F, 0.99F) * 4) / 6), 1};
}

glm::vec4 trunkAt(glm::vec2 p) {
  return std::abs(p.x) < 0.11F && p.y < 0 ? banded({0.55F, 0.36F, 0.2F}, 0.5F - 4 * p.x) : kClear;
}

glm::vec4 firAt(glm::vec2 p) {
  const float tier = glm::fract((1 - p.y) * 2.4F);
  const float halfWidth = (1 - p.y) * 0.27F + tier * 0.2F;
  if (p.y < -0.66F || std::abs(p.x) > halfWidth) return trunkAt(p);
  return banded({0.2F, 0.6F, 0.36F}, 0.15F + 0.6F * tier - 0.7F * p.x);
}

glm::vec4 oakAt(glm::vec2 p) {
  const float leaves = cloudNoise(p * 4.0F, 16, 2) - 0.5F;
  if (glm::distance(p, {0, 0.22F}) > 0.7F + 0.25F * leaves) return trunkAt(p);
  return banded({0.5F, 0.74F, 0.24F}, 0.45F + 0.5F * (p.y - p.x) + leaves);
}

glm::vec4 heartAt(glm::vec2 p) {
  const float radius = glm::length(glm::vec2(p.x, 1.15F * p.y + 0.3F - 0.65F * std::sqrt(std::abs(p.x))));
  if (radius > 0.85F) return kClear;
  if (radius > 0.72F) return {0.2F, 0.03F, 0.07F, 1};
  return glm::distance(p, {-0.35F, 0.3F}) < 0.14F ? glm::vec4(1) : banded({1, 0.18F, 0.25F}, 0.8F + p.y - 0.4F * p.x);
}

glm::vec4 coinAt(glm::vec2 p) {
  const float radius = glm::length(p);
  if (radius > 0.85F) return kClear;
  if (radius > 0.74F) return {0.3F, 0.18F, 0.03F, 1};
  const bool stamped = (std::abs(p.x) < 0.1F && std::abs(p.y) < 0.35F) || std::abs(radius - 0.56F) < 0.04F;
  return banded({1, 0.84F, 0.2F}, stamped ? 0.3F : 0.9F + 0.4F * (p.y - p.x));
}

glm::vec4 flameAt(glm::vec2 p) {
  const float heat = 1 - glm::length(p);
  return heat > 0 ? glm::vec4(glm::vec3(1, 0.55F, 0.2F) * std::sqrt(heat), 1) : kClear;
}

glm::vec4 atlasAt(glm::vec2 uv) {
  constexpr glm::vec4 (*kPainters[kPictureCount])(glm::vec2) = {firAt, oakAt, flameAt, heartAt, coinAt};
  const float column = uv.x * kPictureCount;
  return kPainters[static_cast<int>(column)]({glm::fract(column) * 2 - 1, 1 - uv.y * 2});
}

}  // namespace tilerast::demos::sprites
