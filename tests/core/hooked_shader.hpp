// A scalar shader that fills the viewport with one colour and tells the test about each call.
#pragma once

#include <functional>

#include <tilerast/scalar_shader.hpp>

#include "support/draw_scene.hpp"

namespace tilerast::test {

struct Hooks {
  std::function<void(std::uint32_t vertexId, std::uint32_t drawId)> onVertex;
  std::function<void(std::uint32_t firstVertexId)> onFragment;
};

struct Paint {
  glm::vec4 color{1};
  float z = 0;
  const Hooks* hooks = nullptr;
  bool addsTexel = false;  ///< That of slot 0 under the pixel.
};

/// Every three vertices cover the viewport. It reads no attributes.
struct Hooked {
  using Uniforms = Paint;
  struct Varyings {
    std::uint32_t flat;
  };

  static glm::vec4 vertex(const Paint& paint, ScalarVertex<Hooked>& in, Varyings& out) {
    if (paint.hooks != nullptr && paint.hooks->onVertex) paint.hooks->onVertex(in.vertexId(), in.drawId());
    out.flat = in.vertexId();
    return {in.vertexId() % 3 == 1 ? 3 : -1, in.vertexId() % 3 == 2 ? 3 : -1, paint.z, 1};
  }
  static glm::vec4 fragment(const Paint& paint, const Varyings& in, ScalarFragment<Hooked>& f) {
    if (paint.hooks != nullptr && paint.hooks->onFragment) paint.hooks->onFragment(in.flat);
    return paint.addsTexel ? paint.color + f.texelHere(0) : paint.color;
  }
};

inline Pipeline hookedPipeline(PipelineDesc desc = {}) {
  desc.shader = scalarShader<Hooked>();
  return Pipeline::create(desc).value();
}

inline PassDesc passOn(Picture& color, LoadOp load = LoadOp::Clear) { return {{{{color.view(), {}, load}}}}; }

inline void paint(CommandBuffer& commands, const Paint& uniforms, std::uint32_t triangles = 1) {
  commands.setUniforms(uniforms);
  commands.draw({3 * triangles});
}

}  // namespace tilerast::test
