// The shaders of glTF's materials. They light in "scene space": the world, moved and scaled so that the scene's bounds
// fill the unit sphere, which keeps floats precise whatever the model's units.
#pragma once

#include <array>
#include <cstdint>

#include <glm/glm.hpp>

#include <tilerast/pipeline.hpp>
#include <tilerast/span.hpp>

#include "../material_slots.hpp"

namespace tilerast::scene {

inline constexpr std::uint32_t kShadowMapSize = 2048;

/// Each material slot has its own texture coordinate, from kFirstUvAttribute on.
enum MaterialAttribute : std::uint32_t {
  kPositionAttribute,
  kNormalAttribute,
  kTangentAttribute,
  kColorAttribute,
  kFirstUvAttribute
};
/// The textures after the material's.
enum LightingSlot : std::uint32_t { kReflectionSlot = kMaterialSlots, kShadowSlot, kAllSlots };

/// The light that a white matte surface reflects, as a polynomial of its normal: the factors of
/// 1, x, y, z, xy, yz, zx, xx - zz and 3yy - 1.
using AmbientLight = std::array<glm::vec3, 9>;

struct PunctualLight {
  glm::vec4 position;  // With w = 0, the direction towards a directional light.
  glm::vec3 intensity;
  float inverseRangeSquared;
  glm::vec3 coneAxis;  // The cone's falloff is the square of dot(toLight, coneAxis) + coneOffset, within 0 and 1.
  float coneOffset;
};

/// What the draws of a frame share. The exposure is applied to all of it.
struct Lighting {
  glm::vec4 eye;  // With w = 0, the direction towards an orthographic camera.
  AmbientLight ambient;
  float reflectionScale;  // The reflection map holds the square root of the light divided by this.
  float roughestLevel;
  glm::vec3 toSun;
  glm::vec3 sunlight;
  glm::mat4 toShadow;  // To the shadow map's texels, and its depth.
  float shadowOffset;  // Along the normal.
  Span<const PunctualLight> lights;
  float exposure;  // A factor.
};

enum class MaterialOutput : std::uint8_t { Lit, BaseColor, Normal };

struct MaterialUniforms {
  glm::mat4 toClip;
  glm::mat4 toScene;
  glm::mat3 toNormal;
  glm::mat3 toTangent;
  std::array<glm::mat3x2, kMaterialSlots> uvTransforms;
  glm::vec4 baseColor;
  glm::vec4 surface;  // Multiplies the surface texture, in its channels.
  glm::vec3 emission;
  float handedness;  // -1 under a mirroring transform.
  float normalScale;
  float occlusionStrength;
  float alphaCutoff;
  std::array<bool, kMaterialSlots> textured;
  bool colored;
  bool blends;
  bool specularGlossiness;
  MaterialOutput output;
  const Lighting* lighting;  // Only for MaterialOutput::Lit.
};

// Varyings cost time, so common kinds of material have only those that they need. All but the general shaders read
// every texture at the first texture coordinate.

/// No textures and no vertex colours.
Shader plainMaterialShader();
/// No normal texture.
Shader coloredMaterialShader();
Shader maskedColoredMaterialShader();
/// No vertex colours.
Shader bumpyMaterialShader();
Shader maskedBumpyMaterialShader();
Shader generalMaterialShader();
Shader maskedGeneralMaterialShader();

struct SkyUniforms {
  glm::mat3 toDirection;  // From (x, y, 1) in clip space.
  float scale;
};

/// A backdrop that shows the reflection map, in slot 0.
Shader skyShader();

}  // namespace tilerast::scene
