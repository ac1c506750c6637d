// The shaders of the Lambert frame. Attributes: 0 position, 1 normal, 2 texture coordinate, 3 colour.
// Textures: 0 base colour, 1 shadow map.
#pragma once

#include <glm/glm.hpp>

#include <tilerast/pipeline.hpp>

namespace tilerast::scene {

struct ShadowUniforms {
  glm::mat4 toClip;
  glm::mat3x2 uvTransform;
  float alpha;
  float alphaCutoff;
};

struct LambertUniforms {
  glm::mat4 toClip;
  glm::mat4 toShadow;                     // From a position to the shadow map's coordinates and depth.
  glm::mat3 toNormal;                     // To the axes of the light's view.
  glm::vec3 toLightScale, toLightOffset;  // From a place in the shadow map to the vector that points at the light.
  glm::mat3x2 uvTransform;
  glm::vec4 baseColor;
  float alphaCutoff;
  float ambient;
  float leastAlpha;  // 1 unless the material blends, so that a transparent background does not show through it.
};

Shader opaqueShadowShader();
Shader maskedShadowShader();

Shader plainLambertShader();
Shader coloredLambertShader();
Shader texturedLambertShader();
Shader texturedColoredLambertShader();
Shader maskedLambertShader();
Shader maskedColoredLambertShader();

}  // namespace tilerast::scene
