// A synthetic frame that stresses one thing, described so that either rasterizer can draw it.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include <glm/glm.hpp>

#include "harness/harness.hpp"

namespace tilerast::bench {

struct MicroUniforms {
  glm::vec4 offset;  // Added to the position.
  glm::vec4 color;
};

/// Attributes: 0 position, 1 texture coordinate. The first tints by the coordinate; the second reads texture 0.
Shader gradientShader();
Shader texturedShader();

struct Workload {
  glm::uvec2 size{1920, 1080};
  std::vector<glm::vec3> positions;
  std::vector<glm::vec2> uvs;
  std::vector<std::uint32_t> indices;
  std::vector<MicroUniforms> draws;  // Each draws all the indices.
  bool depthTest = true;
  bool blend = false;
  std::optional<Sampler> sampler;  // If present, the triangles are textured.
  std::uint32_t textureSize = 0;
  std::vector<std::uint32_t> texels;

  [[nodiscard]] ConstImageView texture() const { return {asBytes(texels), textureSize, textureSize}; }
};

/// Both record their commands anew in every frame. `stats`, if given, receives the figures of each.
Contender drawOnTilerast(const std::shared_ptr<const Workload>& workload, const Settings& settings,
                         const std::shared_ptr<Stats>& stats = nullptr);
Contender drawOnLlvmpipe(const std::shared_ptr<const Workload>& workload, const Settings& settings);

}  // namespace tilerast::bench
