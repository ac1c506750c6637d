// Library shaders that call the course's shader functions, one lane after another.
#pragma once

#include <tilerast/izg.hpp>
#include <tilerast/pipeline.hpp>

#include "gpu/vertex_sources.hpp"

namespace tilerast::izg::detail {

/// Varying i carries the first `components[i]` components of the course's `attributes[attribute[i]]`.
struct Routes {
  std::uint8_t count = 0;
  std::array<std::uint8_t, maxAttribs> attribute{};
  ComponentCounts components{};
};

struct ForeignUniforms {
  VertexShader vertexShader;
  FragmentShader fragmentShader;
  ShaderInterface shared;
  ComponentCounts inputs;
  Routes smooth{};
  Routes flat{};
};

// The numbers say how many smooth, and how many flat, varyings of four components each can carry.
Shader foreignShader0();
Shader foreignShader1();
Shader foreignShader2();
Shader foreignShader4();
Shader foreignShader3And1();
Shader foreignShader2And4();
/// No varyings and no colour. The fragment shader still runs, since it may discard.
Shader foreignDepthShader();

}  // namespace tilerast::izg::detail
