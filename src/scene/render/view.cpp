#include <tilerast/scene/view.hpp>

#include "sphere.hpp"

namespace tilerast::scene {
namespace {

Status checkAspectRatio(float aspectRatio) {
  if (aspectRatio > 0 && std::isfinite(aspectRatio)) return {};
  return {ErrorCode::InvalidValue, "the aspect ratio must be positive"};
}

glm::mat4 projectionOf(const Camera& camera, float aspectRatio) {
  if (camera.projection == Projection::Orthographic) {
    const float halfHeight = std::max(std::abs(camera.halfSize.y), std::abs(camera.halfSize.x) / aspectRatio);
    const glm::vec2 half = glm::sign(camera.halfSize) * glm::vec2(halfHeight * aspectRatio, halfHeight);
    return glm::orthoRH_NO(-half.x, half.x, -half.y, half.y, camera.nearPlane, camera.farPlane.value_or(1));
  }
  const float widening = std::max(1.0F, camera.aspectRatio.value_or(aspectRatio) / aspectRatio);
  const float fov = 2 * std::atan(std::tan(camera.verticalFov / 2) * widening);
  return camera.farPlane ? glm::perspectiveRH_NO(fov, aspectRatio, camera.nearPlane, *camera.farPlane)
                         : glm::infinitePerspectiveRH(fov, aspectRatio, camera.nearPlane);
}

}  // namespace

Result<View> fitView(const Box& bounds, float aspectRatio, const ViewDesc& desc) {
  if (!(desc.verticalFov > 0 && desc.verticalFov < glm::pi<float>()))
    return Status(ErrorCode::InvalidValue, "the field of view must be between 0 and 180 degrees");
  if (Status status = checkAspectRatio(aspectRatio); !status.ok()) return status;

  const Sphere sphere(bounds);
  if (!std::isfinite(sphere.radius)) return Status(ErrorCode::InvalidValue, "the bounds are too large for floats");
  const float halfAngle = std::atan(std::tan(desc.verticalFov / 2) * std::min(1.0F, aspectRatio));
  const glm::vec3 eye =
      desc.eye.value_or(sphere.centre + glm::normalize(glm::vec3(1, 1, 2)) * sphere.radius / std::sin(halfAngle));
  const glm::vec3 target = desc.target.value_or(sphere.centre);
  const float reach = glm::distance(eye, target);
  if (!(reach > 0 && std::isfinite(reach)))
    return Status(ErrorCode::InvalidValue, "the eye and the target must be finite and apart");

  const float distance = glm::distance(eye, sphere.centre);
  const float farPlane = distance + sphere.radius;
  // From outside the sphere, halfway to it. From inside, small beside both the scene and what is looked at.
  const float nearPlane = desc.nearPlane.value_or(
      std::max((distance - sphere.radius) / 2, std::min(0.005F * sphere.radius, 0.05F * reach)));
  if (!(nearPlane > 0 && nearPlane < farPlane))
    return Status(ErrorCode::InvalidValue, "the near plane must lie between the eye and the far side of the bounds");
  return View{lookAt(eye, target), glm::perspectiveRH_NO(desc.verticalFov, aspectRatio, nearPlane, farPlane)};
}

Result<View> cameraView(const Model& model, const PosedCamera& camera, float aspectRatio) {
  if (camera.camera >= model.cameras.size()) return Status(ErrorCode::OutOfRange, "the camera is not of this model");
  if (Status status = checkAspectRatio(aspectRatio); !status.ok()) return status;

  const glm::dmat4 world(camera.world);
  const glm::dvec3 eye(world[3]);
  const glm::dmat4 worldToEye = glm::lookAtRH(eye, eye - glm::normalize(glm::dvec3(world[2])), glm::dvec3(world[1]));
  if (!std::isfinite(glm::determinant(worldToEye)))
    return Status(ErrorCode::InvalidValue, "the camera's node is scaled to nothing, so it has no direction");
  return View{worldToEye, projectionOf(model.cameras[camera.camera], aspectRatio)};
}

}  // namespace tilerast::scene
