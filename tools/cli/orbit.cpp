#include "orbit.hpp"

#include <algorithm>
#include <cmath>

#include <glm/glm.hpp>

namespace tilerast::cli {

void Orbit::turn(glm::vec2 angles) {
  constexpr float kSteepest = 1.55F;
  if (angles == glm::vec2(0)) return;
  const glm::vec3 offset = eye - target;
  const float yaw = std::atan2(offset.x, offset.z) + angles.x;
  float pitch = std::atan2(offset.y, std::hypot(offset.x, offset.z));
  pitch = std::clamp(pitch + angles.y, -kSteepest, kSteepest);
  eye = target + glm::length(offset) *
                     glm::vec3(std::cos(pitch) * std::sin(yaw), std::sin(pitch), std::cos(pitch) * std::cos(yaw));
}

void Orbit::apply(const CameraMove& move, float verticalFov, float sceneSize) {
  turn(move.orbit);
  const glm::vec3 forward = glm::normalize(target - eye);
  const float yaw = std::atan2(-forward.x, -forward.z);
  const glm::vec3 right(std::cos(yaw), 0, -std::sin(yaw));
  float distance = glm::distance(eye, target);
  if (move.zoom != 1) distance = std::clamp(distance / move.zoom, 0.005F * sceneSize, 100 * sceneSize);
  const float pictureHeight = 2 * distance * std::tan(verticalFov / 2);
  target += glm::mat3(right, glm::cross(right, forward), forward) * move.shift * pictureHeight;
  eye = target - forward * distance;
}

glm::vec3 eyeOf(const scene::View& view) { return glm::inverse(glm::dmat4(view.worldToEye))[3]; }

glm::vec3 centreOf(const scene::Box& box) { return (box.min + box.max) / 2.0F; }

}  // namespace tilerast::cli
