#include "../sphere.hpp"
#include "sky.hpp"

namespace tilerast::scene {
namespace {

constexpr std::uint32_t kFaceSize = 64;

/// Soft clouds, from 0 to 1, give smooth metal something to reflect.
float cloudCover(const glm::vec3& direction) {
  const glm::vec2 p = glm::vec2(direction.x, direction.z) / (direction.y + 0.45F);
  const float waves = std::sin(2.9F * p.x + 1.3F * std::sin(2.3F * p.y)) * std::sin(3.4F * p.y + 0.8F) +
                      0.4F * std::sin(5.3F * p.x - 4.1F * p.y);
  return glm::smoothstep(-0.3F, 1.1F, waves) * glm::smoothstep(0.02F, 0.3F, direction.y);
}

glm::vec3 daylight(const glm::vec3& direction) {
  const glm::vec3 zenith(0.23F, 0.35F, 0.60F);
  const glm::vec3 horizon(0.70F, 0.73F, 0.79F);
  const glm::vec3 cloud(0.86F, 0.84F, 0.82F);
  const glm::vec3 farGround(0.38F, 0.41F, 0.46F);
  const glm::vec3 nearGround(0.17F, 0.175F, 0.19F);

  const float fromPole = 1 - std::abs(direction.y);
  const float haze = fromPole * fromPole * fromPole;
  glm::vec3 above = glm::mix(zenith, horizon, haze);
  if (direction.y > 0) above = glm::mix(above, cloud, cloudCover(direction));
  return glm::mix(glm::mix(nearGround, farGround, haze), above, glm::smoothstep(-0.09F, 0.07F, direction.y));
}

}  // namespace

Sun builtInSun() { return {defaultLightDirection(), {2.6F, 2.45F, 2.2F}}; }

Sky builtInSky() { return {CubeMap::paint(kFaceSize, 1, daylight), builtInSun()}; }

}  // namespace tilerast::scene
