#include "device/blit_shader.hpp"

#include <tilerast/shader.hpp>

namespace tilerast::detail {

TILERAST_SHADERS_BEGIN
struct Blit {
  using Uniforms = BlitUniforms;
  struct Varyings {};

  static vec4 vertex(const Uniforms& /*u*/, Vertex<Blit>& in, Varyings& /*out*/) {
    return {select(in.vertexId() == 1, Float(3), Float(-1)), select(in.vertexId() == 2, Float(3), Float(-1)), 0, 1};
  }

  static vec4 fragment(const Uniforms& u, const Varyings& /*in*/, Fragment<Blit>& f) {
    const vec2 texel = fma(f.fragCoord().xy(), u.scale, u.offset);
    if (!u.linear) return texelFetch(f.sampler(0), ivec2(texel));
    return textureLod(f.sampler(0), texel / vec2(glm::vec2(textureSize(f.sampler(0)))), 0);
  }
};
TILERAST_SHADERS_END

TILERAST_EXPORT_SHADER(blitShader, Blit)

}  // namespace tilerast::detail
