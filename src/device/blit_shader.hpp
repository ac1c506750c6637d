#pragma once

#include <glm/vec2.hpp>

#include <tilerast/pipeline.hpp>

namespace tilerast::detail {

/// From the destination's pixels to the source's.
struct BlitUniforms {
  glm::vec2 offset;
  glm::vec2 scale;
  bool linear;
};

/// Three vertices without attributes cover the viewport.
Shader blitShader();

}  // namespace tilerast::detail
