// Cameras and transforms. The world is right-handed, with y up.
#pragma once

#include <glm/glm.hpp>

#include "demos.hpp"

namespace tilerast::demos {

inline constexpr float kPi = 3.14159265358979F;
inline constexpr glm::vec3 kUp{0, 1, 0};

/// An eye on a sphere around its target. At zero angles it looks along -z.
struct Orbit {
  glm::vec3 target{0.0F};
  float distance = 1;
  float yaw = 0;
  float pitch = 0;
  float fieldOfView = 0.7F;  ///< Vertical, in radians.
};

struct Camera {
  glm::vec3 eye;
  glm::mat4 toView;
  glm::mat4 projection;

  [[nodiscard]] glm::mat4 toClip() const { return projection * toView; }
  /// From (x, y, 1) in clip space to the direction of that point's ray in the world.
  [[nodiscard]] glm::mat3 toRay() const;
  /// The same camera, moved along its own axes, with its frustum skewed to keep the plane at `focus` in place.
  [[nodiscard]] Camera shifted(glm::vec2 by, float focus) const;
};

/// One of `count` viewports side by side.
Viewport panelOf(const Frame& frame, int index, int count);
/// Draws lines between the panels. It leaves the scissor set, so it comes last in a pass.
void dividePanels(CommandBuffer& commands, const Frame& frame, int count);

Camera cameraFor(const Orbit& orbit, const ViewOffset& offset, const Viewport& viewport);
/// For the whole target.
Camera cameraFor(const Orbit& orbit, const Frame& frame);

/// Scales, then turns about the y axis, then moves.
glm::mat4 place(glm::vec3 position, float scale = 1, float yaw = 0);
glm::mat4 turn(float radians, glm::vec3 axis);

inline float secondsOf(const Frame& frame) { return static_cast<float>(frame.seconds); }
inline glm::vec2 sizeOf(const Frame& frame) { return {frame.target.width, frame.target.height}; }
/// Counts and indices as numbers to compute with.
template <class Integer>
constexpr float real(Integer value) {
  return static_cast<float>(value);
}

}  // namespace tilerast::demos
