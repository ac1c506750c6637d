#include <numbers>

#include "sections.hpp"
#include "values.hpp"

namespace tilerast::scene::loader {
namespace {

/// tinygltf writes an absent number as 0.
std::optional<float> ifPositive(double number) {
  const auto narrowed = static_cast<float>(number);
  return narrowed > 0 ? std::optional(narrowed) : std::nullopt;
}

Camera readCamera(const tinygltf::Camera& from) {
  Camera camera;
  camera.name = printable(from.name);
  if (from.type == "orthographic") {
    camera.projection = Projection::Orthographic;
    camera.halfSize = glm::dvec2(from.orthographic.xmag, from.orthographic.ymag);
    camera.nearPlane = static_cast<float>(from.orthographic.znear);
    camera.farPlane = static_cast<float>(from.orthographic.zfar);
  } else {
    camera.verticalFov = static_cast<float>(from.perspective.yfov);
    camera.aspectRatio = ifPositive(from.perspective.aspectRatio);
    camera.nearPlane = static_cast<float>(from.perspective.znear);
    camera.farPlane = ifPositive(from.perspective.zfar);
  }
  return camera;
}

bool hasViewVolume(const Camera& camera) {
  if (camera.farPlane && *camera.farPlane <= camera.nearPlane) return false;
  if (camera.projection == Projection::Orthographic) return camera.halfSize.x != 0 && camera.halfSize.y != 0;
  return camera.nearPlane > 0 && camera.verticalFov > 0 && camera.verticalFov < std::numbers::pi_v<float>;
}

Light readLight(const tinygltf::Light& from) {
  Light light;
  light.name = printable(from.name);
  light.kind = from.type == "spot" ? LightKind::Spot : from.type == "point" ? LightKind::Point : LightKind::Directional;
  light.color = vectorOr(from.color, glm::vec3(1.0F));
  light.intensity = static_cast<float>(from.intensity);
  light.range = ifPositive(from.range);
  light.innerConeAngle = static_cast<float>(from.spot.innerConeAngle);
  light.outerConeAngle = static_cast<float>(from.spot.outerConeAngle);
  return light;
}

}  // namespace

void readCamerasAndLights(const GltfSource& source, Model& model) {
  for (const tinygltf::Camera& from : source.gltf.cameras) {
    Camera camera = readCamera(from);
    // The model is still worth seeing, and few users ask for its cameras.
    if (!hasViewVolume(camera)) {
      source.context.warnings.add("camera ", model.cameras.size(), " has an empty view; it gets a default perspective");
      camera = Camera{camera.name};
    }
    model.cameras.push_back(std::move(camera));
  }
  for (const tinygltf::Light& light : source.gltf.lights) model.lights.push_back(readLight(light));
}

}  // namespace tilerast::scene::loader
