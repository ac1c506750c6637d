// Where a scene is seen from.
#pragma once

#include <optional>

#include <glm/mat4x4.hpp>
#include <glm/vec3.hpp>

#include <tilerast/scene/pose.hpp>
#include <tilerast/status.hpp>

namespace tilerast::scene {

/// glm's matrices, with OpenGL's conventions.
struct View {
  glm::mat4 worldToEye{1.0F};
  glm::mat4 projection{1.0F};
};

struct ViewDesc {
  /// If absent, just far enough along (1, 1, 2) from the bounds' centre to see the sphere around them.
  std::optional<glm::vec3> eye;
  std::optional<glm::vec3> target;   ///< If absent, the bounds' centre.
  float verticalFov = 0.785398163F;  ///< Radians, between 0 and pi.
  /// The distance within which nothing is drawn. If absent, as far as it can be, so that depths are precise.
  std::optional<float> nearPlane;
};

/// A perspective view with +Y up for a picture of that width over height. Its far plane lies just past the bounds.
Result<View> fitView(const Box& bounds, float aspectRatio, const ViewDesc& desc = {});

/// The view from one of a pose's cameras, for a picture of that width over height. Nothing is stretched: a picture of
/// another shape than the camera's shows all that the camera sees, and more.
Result<View> cameraView(const Model& model, const PosedCamera& camera, float aspectRatio);

}  // namespace tilerast::scene
