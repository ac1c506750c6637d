#include <tilerast/scene/view.hpp>

#include "sphere.hpp"

namespace tilerast::scene {

Result<View> frameView(const Box& bounds, const ViewDesc& desc) {
  if (!(desc.verticalFov > 0 && desc.verticalFov < glm::pi<float>()))
    return Status(ErrorCode::InvalidValue, "the field of view must be between 0 and 180 degrees");
  if (!(desc.aspectRatio > 0 && std::isfinite(desc.aspectRatio)))
    return Status(ErrorCode::InvalidValue, "the aspect ratio must be positive");

  const Sphere sphere(bounds);
  const float halfAngle = std::atan(std::tan(desc.verticalFov / 2) * std::min(1.0F, desc.aspectRatio));
  const glm::vec3 eye =
      desc.eye.value_or(sphere.centre + glm::normalize(glm::vec3(1, 1, 2)) * sphere.radius / std::sin(halfAngle));
  const glm::vec3 target = desc.target.value_or(sphere.centre);
  const float reach = glm::distance(eye, target);
  if (!(reach > 0 && std::isfinite(reach)))
    return Status(ErrorCode::InvalidValue, "the eye and the target must be finite and apart");

  const float farPlane = glm::distance(eye, sphere.centre) + sphere.radius;
  return View{lookAt(eye, target),
              glm::perspective(desc.verticalFov, desc.aspectRatio, 0.005F * sphere.radius, farPlane)};
}

}  // namespace tilerast::scene
