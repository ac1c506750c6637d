// Deferred shading. One pass stores each pixel's surface in a G-buffer and marks it in the stencil; a second adds
// 76 lights in one instanced draw, each only where its sphere of influence covers a marked pixel.
#pragma once

#include <array>

#include "common/daylight.hpp"

namespace tilerast::demos::deferred {

inline constexpr Orbit kOrbit{{0.4F, -0.6F, 0.8F}, 15, 0.5F, 0.55F};
inline constexpr std::uint32_t kLightCount = 76;
inline constexpr float kLightRadius = 2.6F;
inline constexpr float kBulbRadius = 0.06F;
inline constexpr float kAmbient = 0.13F;
inline constexpr glm::vec4 kNightColor{0.02F, 0.025F, 0.05F, 1};

struct Light {
  glm::vec3 position;
  glm::vec3 color;
};
using Lights = std::array<Light, kLightCount>;

Lights lightsAt(float seconds);

struct Scene {
  Scene();
  Scene(const Scene&) = delete;
  Scene& operator=(const Scene&) = delete;

  Mesh floor;
  Mesh ball;
  Mesh statue;
  Mesh volume;  ///< Coarse, and just large enough to hold the unit sphere.
  std::vector<Prop> props;
};

struct LightUniforms {
  glm::mat4 toClip;
  glm::mat3 pixelToRay;  ///< From (x, y, 1) in pixels to the offset from the eye at a depth of 1.
  glm::vec3 eye;
};
LightUniforms lightUniforms(const Camera& camera, glm::vec2 size);

struct ForwardUniforms {
  DaylightUniforms object;
  const Lights* lights;
};

/// Writes the ambient light, then the G-buffer: albedo and gloss, the normal, and the depth along the view.
Shader geometryShader();
/// Textures 0 to 2 are the G-buffer. Attributes 3 and 4 are a Light for each instance, as for bulbShader.
Shader lightShader();
Shader bulbShader();
/// The alternative: every surface visits every light.
Shader forwardShader();

enum class Path : std::uint8_t { Deferred, Forward };

std::unique_ptr<Demo> make(Path path = Path::Deferred);

}  // namespace tilerast::demos::deferred
