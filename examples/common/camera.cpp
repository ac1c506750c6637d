#include "common/camera.hpp"

#include <algorithm>
#include <cmath>

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

namespace tilerast::demos {

glm::mat3 Camera::toRay() const {
  const glm::vec2 slope(1 / projection[0][0], 1 / projection[1][1]);
  const glm::vec3 ahead(glm::vec2(projection[2]) * slope, -1);
  return glm::transpose(glm::mat3(toView)) * glm::mat3({slope.x, 0, 0}, {0, slope.y, 0}, ahead);
}

Camera Camera::shifted(glm::vec2 by, float focus) const {
  Camera moved{eye + glm::vec3(by, 0) * glm::mat3(toView), place({-by, 0}) * toView, projection};
  moved.projection[2][0] -= projection[0][0] * by.x / focus;
  moved.projection[2][1] -= projection[1][1] * by.y / focus;
  return moved;
}

Viewport panelOf(const Frame& frame, int index, int count) {
  const float width = sizeOf(frame).x / real(count);
  return {width * real(index), 0, width, sizeOf(frame).y};
}

void dividePanels(CommandBuffer& commands, const Frame& frame, int count) {
  for (int index = 1; index < count; ++index) {
    commands.setScissor({static_cast<std::int32_t>(panelOf(frame, index, count).x) - 1, 0, 2, frame.target.height});
    commands.clear({glm::dvec4(1)});
  }
}

Camera cameraFor(const Orbit& orbit, const ViewOffset& offset, const Viewport& viewport) {
  constexpr float kSteepest = 1.55F;  // Straight down, "up" would have no meaning.
  const float yaw = orbit.yaw + offset.yaw;
  const float pitch = std::clamp(orbit.pitch + offset.pitch, -kSteepest, kSteepest);
  const float distance = orbit.distance / offset.zoom;
  const glm::vec3 back(std::sin(yaw) * std::cos(pitch), std::sin(pitch), std::cos(yaw) * std::cos(pitch));
  const glm::vec3 right(std::cos(yaw), 0, -std::sin(yaw));
  const glm::vec2 pan = offset.pan * 2.0F * distance * std::tan(orbit.fieldOfView / 2);
  const glm::vec3 target = orbit.target + right * pan.x + glm::cross(back, right) * pan.y;
  const glm::vec3 eye = target + back * distance;
  return {eye, glm::lookAt(eye, target, kUp),
          glm::perspective(orbit.fieldOfView, viewport.width / viewport.height, 0.2F, 400.0F)};
}

Camera cameraFor(const Orbit& orbit, const Frame& frame) { return cameraFor(orbit, frame.view, panelOf(frame, 0, 1)); }

glm::mat4 place(glm::vec3 position, float scale, float yaw) {
  return glm::scale(glm::rotate(glm::translate(glm::mat4(1), position), yaw, kUp), glm::vec3(scale));
}

glm::mat4 turn(float radians, glm::vec3 axis) { return glm::rotate(glm::mat4(1), radians, axis); }

}  // namespace tilerast::demos
