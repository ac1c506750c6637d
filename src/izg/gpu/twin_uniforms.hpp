// What the SIMD twins of the model shaders read, gathered for one draw.
#pragma once

#include <optional>

#include <tilerast/izg.hpp>
#include <tilerast/pipeline.hpp>

#include "gpu/vertex_sources.hpp"

namespace tilerast::izg::detail {

struct TwinTexture {
  const Texture* texture = nullptr;  ///< Null for none.
  /// Its texels, if each is one word of the usual layout: RGBA bytes for colours, a float for depths.
  Span<const std::uint32_t> words;
  std::int32_t wordsPerRow = 0;
};

struct TwinUniforms {
  glm::mat4 toWorld, worldToClip, worldToShadowMap;
  glm::mat3 normalToWorld;
  glm::vec3 camera, light, lightColor, ambientColor;
  glm::vec4 diffuseColor;
  TwinTexture diffuseMap, shadowMap;
  ComponentCounts inputs;
  bool doubleSided;
};

/// Empty if the twins would not draw what the model shaders do. The draw's uniforms and textures must exist.
std::optional<TwinUniforms> twinUniformsOf(const GPUMemory& memory, const Program& program,
                                           const ComponentCounts& inputs);

/// The alpha of every fragment, if that is known without reading a texel.
std::optional<float> constantAlphaOf(const TwinUniforms& uniforms);

/// Never discards.
Shader solidTwinShader();
Shader cutOutTwinShader();

}  // namespace tilerast::izg::detail
