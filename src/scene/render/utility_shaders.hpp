// The shaders that light nothing.
#pragma once

#include <cstdint>

#include <glm/glm.hpp>

#include <tilerast/pipeline.hpp>

namespace tilerast::scene {

struct InkUniforms {
  glm::mat4 toClip;
  glm::vec4 color;
};

/// One colour. Attribute 0 is the position.
Shader inkShader();

struct MapUniforms {
  glm::mat4 toClip;
  glm::vec4 toDepth;
  glm::mat3x2 uvTransform;
  float alpha;
  float alphaCutoff;
  std::uint32_t id;
};

/// Outputs: depth, id. Attributes: position, texture coordinate, colour. Texture 0 is the base colour.
Shader opaqueMapShader();
Shader maskedMapShader();

/// A backdrop that copies texture 0, with its colours divided by their alpha.
Shader straightAlphaShader();

}  // namespace tilerast::scene
