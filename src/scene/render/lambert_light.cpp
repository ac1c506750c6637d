#include "lambert_light.hpp"

#include "sphere.hpp"
#include "transforms.hpp"

namespace tilerast::scene {

Result<LambertLight> placeLambertLight(const FrameDesc& frame) {
  const Sphere sphere(frame.bounds);
  const float r = sphere.radius;
  const glm::vec3 position = frame.light.value_or(sphere.centre + 3 * r * defaultLightDirection());
  const float distance = glm::distance(position, sphere.centre);
  if (!(distance > 0 && std::isfinite(distance)))
    return Status(ErrorCode::InvalidValue, "the light must be finite and away from the scene's centre");

  const glm::mat4 identity(1);
  const glm::mat4 view = lookAt(position, sphere.centre);
  const glm::mat4 projection = glm::orthoRH_NO(-r, r, -r, r, distance - r, distance + 1.1F * r);
  const glm::mat4 clipToMap = glm::scale(glm::translate(identity, glm::vec3(0.5F)), {0.5F, -0.5F, 0.5F});
  LambertLight light{};
  light.shadowView = {glm::translate(identity, {0, 0, -0.01F * r}) * view, projection};
  light.worldToShadow = clipToMap * projection * view;
  // The light is at the origin of its view, so this undoes the projection and negates. The unit is r.
  light.toLightScale = {-2, 2, 2.1F};
  light.toLightOffset = {1, -1, distance / r - 1};
  return light;
}

ShadowUniforms shadowUniformsOf(const DrawItem& item) {
  return {item.toClip, uvTransformOf(item.material->baseColorTexture), item.material->baseColorFactor.a,
          item.material->alphaCutoff};
}

LambertUniforms lambertUniformsOf(const DrawItem& item, const LambertLight& light) {
  const Material& material = *item.material;
  return {item.toClip,
          light.worldToShadow * item.instance->world,
          glm::mat3(light.shadowView.worldToEye) * normalMatrix(item.instance->world),
          light.toLightScale,
          light.toLightOffset,
          uvTransformOf(material.baseColorTexture),
          material.baseColorFactor,
          material.alphaCutoff,
          item.primitive->geometry.normals.empty() ? 1.0F : 0.25F,
          material.alphaMode == AlphaMode::Blend ? 0.0F : 1.0F};
}

}  // namespace tilerast::scene
