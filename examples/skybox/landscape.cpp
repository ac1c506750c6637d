#include "common/noise.hpp"
#include "skybox/skybox.hpp"

namespace tilerast::demos::skybox {

glm::vec3 eveningSky(glm::vec3 direction) {
  const float sunward = std::max(glm::dot(direction, glm::normalize(glm::vec3(0.02F, 0.2F, -1))), 0.0F);
  const glm::vec3 low = glm::mix(glm::vec3(0.92F, 0.66F, 0.62F), glm::vec3(1, 0.72F, 0.38F), sunward);
  glm::vec3 color = glm::mix(glm::vec3(0.14F, 0.3F, 0.62F), low, std::exp(-3.2F * direction.y));
  color += glm::vec3(1, 0.85F, 0.6F) * (0.25F * std::pow(sunward, 40.0F) + std::pow(sunward, 1200.0F));
  const float cloud = cloudNoise(glm::vec2(direction.x, direction.z) * 2.2F / (direction.y + 0.18F), 64, 5);
  const glm::vec3 cloudColor =
      glm::mix(glm::vec3(1, 0.86F, 0.74F), {0.5F, 0.42F, 0.54F}, glm::smoothstep(0.58F, 0.8F, cloud));
  return glm::mix(color, cloudColor, glm::smoothstep(0.5F, 0.66F, cloud) * glm::smoothstep(0.05F, 0.3F, direction.y));
}

glm::vec3 landscapeAt(glm::vec3 direction) {
  const float height = std::abs(direction.y);  // The lake repeats what is above it.
  glm::vec3 color = eveningSky({direction.x, height, direction.z});
  const float bearing = std::atan2(direction.x, direction.z) / (2 * kPi);
  for (int range = 0; range < 3 && height < 0.3F; ++range) {
    const float nearness = real(range) / 2;
    const float ridge = (0.28F - 0.17F * nearness) * (cloudNoise({bearing * 20, 5 * range}, 20, 5) - 0.15F);
    const glm::vec3 rock = glm::mix(glm::vec3(0.56F, 0.43F, 0.52F), glm::vec3(0.13F, 0.15F, 0.24F), nearness);
    color = glm::mix(rock, color, glm::smoothstep(-0.002F, 0.002F, height - ridge));
  }
  if (direction.y < 0) color = glm::mix(glm::vec3(0.04F, 0.13F, 0.2F), color, 0.25F + 0.5F * std::exp(-4 * height));
  return glm::min(color, 1.0F);
}

}  // namespace tilerast::demos::skybox
