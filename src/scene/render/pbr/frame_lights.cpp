#include "frame_lights.hpp"

#include "../sphere.hpp"

namespace tilerast::scene {
namespace {

constexpr float kShadowOffsetTexels = 1.5F;

bool isOrthographic(const View& view) { return view.projection[2][3] == 0; }

PunctualLight toPunctual(const Light& light, const PosedLight& posed, const Sphere& scene, float exposure) {
  PunctualLight result{{-posed.direction, 0}, light.color * light.intensity * exposure, 0, glm::vec3(0), 1};
  if (light.kind == LightKind::Directional) return result;
  result.position = {(posed.position - scene.centre) / scene.radius, 1};
  result.intensity /= scene.radius * scene.radius;
  if (light.range) result.inverseRangeSquared = scene.radius * scene.radius / (*light.range * *light.range);
  if (light.kind == LightKind::Spot) {
    const float sharpness = 1 / std::max(std::cos(light.innerConeAngle) - std::cos(light.outerConeAngle), 0.001F);
    result.coneAxis = -posed.direction * sharpness;
    result.coneOffset = -std::cos(light.outerConeAngle) * sharpness;
  }
  return result;
}

/// An orthographic view of scene space that just holds the bounds.
View fitShadowView(const glm::vec3& toSun, const glm::vec3& halfSize) {
  constexpr float kMargin = 0.01F;
  const glm::mat4 rotation = lookAt(glm::vec3(0), -toSun);
  const glm::mat3 axes = glm::transpose(glm::mat3(rotation));
  glm::vec3 reach;
  for (int i = 0; i < 3; ++i) reach[i] = glm::dot(glm::abs(axes[i]), halfSize) + kMargin;
  return {rotation, glm::orthoRH_NO(-reach.x, reach.x, -reach.y, reach.y, -reach.z, reach.z)};
}

glm::mat3 clipToDirection(const View& view) {
  // Parallel rays would all see one colour, so an orthographic view gets the sky of an ordinary lens.
  constexpr float kLensSlope = 0.4F;
  const glm::mat4& p = view.projection;
  const glm::mat3 toEye =
      isOrthographic(view) ? glm::mat3(kLensSlope * std::abs(p[1][1]) / p[0][0], 0, 0, 0, kLensSlope, 0, 0, 0, -1)
                           : glm::mat3(1 / p[0][0], 0, 0, 0, 1 / p[1][1], 0, p[2][0] / p[0][0], p[2][1] / p[1][1], -1);
  return glm::inverse(glm::mat3(view.worldToEye)) * toEye;
}

}  // namespace

Status FrameLights::place(const Environment& environment, Span<const Light> lights, const Pose& pose,
                          const FrameDesc& frame) {
  const Sphere scene(frame.bounds);
  worldToScene = glm::translate(glm::scale(glm::dmat4(1), glm::dvec3(1.0 / scene.radius)), -glm::dvec3(scene.centre));
  const float exposure = std::exp2(frame.exposure);

  std::optional<Sun> sun;
  if (frame.light) {
    const float distance = glm::distance(*frame.light, scene.centre);
    if (!(distance > 0 && std::isfinite(distance)))
      return {ErrorCode::InvalidValue, "the light must be finite and away from the scene's centre"};
    const bool sunless = environment.sun.illuminance == glm::vec3(0);
    sun = {(*frame.light - scene.centre) / distance, (sunless ? builtInSun() : environment.sun).illuminance};
  } else if (pose.lights.empty() && environment.sun.illuminance != glm::vec3(0)) {
    sun = environment.sun;
  }
  punctual.clear();
  for (const PosedLight& posed : pose.lights) {
    const Light& light = lights[posed.light];
    if (!sun && light.kind == LightKind::Directional) {
      sun = {-posed.direction, light.color * light.intensity};
    } else {
      punctual.push_back(toPunctual(light, posed, scene, exposure));
    }
  }

  lighting = {};
  const glm::dmat4 eyeToScene = worldToScene * glm::inverse(glm::dmat4(frame.view.worldToEye));
  lighting.eye = isOrthographic(frame.view) ? glm::normalize(eyeToScene[2]) : eyeToScene[3];
  for (std::size_t i = 0; i < lighting.ambient.size(); ++i) lighting.ambient[i] = environment.ambient[i] * exposure;
  lighting.reflectionScale = environment.reflectionScale * exposure;
  lighting.roughestLevel = static_cast<float>(environment.reflectionLevels.size() - 1);
  lighting.lights = punctual;
  lighting.exposure = exposure;
  sky = {clipToDirection(frame.view), lighting.reflectionScale};

  shadowView.reset();
  if (!sun) return {};
  const View view = fitShadowView(sun->direction, glm::abs(frame.bounds.max - frame.bounds.min) / (2 * scene.radius));
  constexpr float kHalfMap = kShadowMapSize / 2.0F;
  const glm::mat4 clipToMap =
      glm::scale(glm::translate(glm::mat4(1), {kHalfMap, kHalfMap, 0.5F}), {kHalfMap, -kHalfMap, 0.5F});
  lighting.toSun = sun->direction;
  lighting.sunlight = sun->illuminance * exposure;
  lighting.toShadow = clipToMap * view.projection * view.worldToEye;
  lighting.shadowOffset = kShadowOffsetTexels / (kHalfMap * std::min(view.projection[0][0], view.projection[1][1]));
  shadowView = {glm::dmat4(view.worldToEye) * worldToScene, view.projection};
  return {};
}

}  // namespace tilerast::scene
