#include <tilerast/shader.hpp>

#include "accumulation/accumulation.hpp"

namespace tilerast::demos::accumulation {

TILERAST_SHADERS_BEGIN

#include "common/full_screen.inc"

struct Weighted {
  using Uniforms = float;
  struct Varyings {};

  static vec4 vertex(const Uniforms&, Vertex<Weighted>& in, Varyings&) { return fullScreenCorner(in.vertexId()); }
  static vec4 fragment(const Uniforms& weight, const Varyings&, Fragment<Weighted>& f) {
    return f.texelHere(0) * weight;
  }
};

TILERAST_SHADERS_END

TILERAST_EXPORT_SHADER(weightedShader, Weighted)

}  // namespace tilerast::demos::accumulation
