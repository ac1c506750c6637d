// Fur as shells: the primitive stage repeats each triangle further and further from the skin, bent by the wind, and
// each copy keeps only the hairs that are long enough to reach it.
#pragma once

#include "common/camera.hpp"
#include "common/mesh.hpp"

namespace tilerast::demos::fur {

inline constexpr Orbit kOrbit{{0, -0.25F, 0}, 4.4F, 0, 0.8F};
inline constexpr float kBodyThickness = 0.42F;
inline constexpr float kHairLength = 0.2F;
inline constexpr glm::vec4 kBackground{0.13F, 0.17F, 0.22F, 1};
inline constexpr glm::uvec2 kCoatSize{640, 640};

struct Settings {
  std::uint32_t layers;  ///< The skin and the shells.
  std::uint32_t triangles;
  float wind = 0.55F;  ///< How far the strongest gust bends a tip, in lengths of a hair.
};

struct FurUniforms {
  glm::mat4 toClip;
  glm::vec3 toLight;
  float wind;
  float seconds;
  std::uint32_t layers;
};
FurUniforms furUniforms(const Settings& settings, const Frame& frame);

Mesh bodyMesh(std::uint32_t triangles);
/// The colour of the coat, and in alpha the height up to which there is hair.
glm::vec4 coatAt(glm::vec2 uv);

/// Texture 0 is the coat.
Shader skinShader();
Shader shellShader();

std::unique_ptr<Demo> make(const Settings& settings);

}  // namespace tilerast::demos::fur
