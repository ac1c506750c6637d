#include "lambert_light.hpp"

#include "sphere.hpp"

namespace tilerast::scene {
namespace {

glm::mat3x2 uvTransformOf(const Material& material) {
  return material.baseColorTexture ? material.baseColorTexture->uvTransform : glm::mat3x2(1);
}

/// The inverse transpose, scaled to keep normals near length 1. It exists for a flattened mesh too.
glm::mat3 normalMatrix(const glm::dmat3& m, bool mirrored) {
  const glm::dmat3 cofactors(glm::cross(m[1], m[2]), glm::cross(m[2], m[0]), glm::cross(m[0], m[1]));
  const double size = std::sqrt(glm::dot(cofactors[0], cofactors[0]) + glm::dot(cofactors[1], cofactors[1]) +
                                glm::dot(cofactors[2], cofactors[2]));
  return cofactors * ((mirrored ? -1 : 1) / size);
}

}  // namespace

Result<LambertLight> placeLambertLight(const FrameDesc& frame) {
  const Sphere sphere(frame.bounds);
  const float r = sphere.radius;
  const glm::vec3 position = frame.light.value_or(sphere.centre + 3 * r * glm::normalize(glm::vec3(-1, 3, 2)));
  const float distance = glm::distance(position, sphere.centre);
  if (!(distance > 0 && std::isfinite(distance)))
    return Status(ErrorCode::InvalidValue, "the light must be finite and away from the scene's centre");

  const glm::mat4 identity(1);
  const glm::mat4 view = lookAt(position, sphere.centre);
  const glm::mat4 projection = glm::ortho(-r, r, -r, r, distance - r, distance + 1.1F * r);
  const glm::mat4 clipToMap = glm::scale(glm::translate(identity, glm::vec3(0.5F)), {0.5F, -0.5F, 0.5F});
  LambertLight light{};
  light.shadowView = {glm::translate(identity, {0, 0, -0.01F * r}) * view, projection};
  light.worldToLightVector = glm::translate(glm::scale(identity, glm::vec3(-1 / r)), -position);
  light.lightVectorToShadow = clipToMap * projection * glm::mat4(glm::mat3(view) * -r);
  return light;
}

ShadowUniforms shadowUniformsOf(const DrawItem& item) {
  return {item.toClip, uvTransformOf(*item.material), item.material->baseColorFactor.a, item.material->alphaCutoff};
}

LambertUniforms lambertUniformsOf(const DrawItem& item, const LambertLight& light) {
  const Material& material = *item.material;
  return {item.toClip,
          light.worldToLightVector * item.instance->world,
          light.lightVectorToShadow,
          normalMatrix(glm::dmat3(item.instance->world), item.mirrored),
          uvTransformOf(material),
          material.baseColorFactor,
          material.alphaCutoff,
          item.primitive->geometry.normals.empty() ? 1.0F : 0.25F};
}

}  // namespace tilerast::scene
