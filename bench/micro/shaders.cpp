#include <tilerast/shader.hpp>

#include "micro/workload.hpp"

namespace tilerast::bench {

TILERAST_SHADERS_BEGIN
template <bool textured>
struct Micro {
  using Uniforms = MicroUniforms;
  struct Varyings {
    vec2 uv;
  };

  static vec4 vertex(const Uniforms& u, Vertex<Micro>& in, Varyings& out) {
    out.uv = in.template attribute<vec2>(1);
    return in.template attribute<vec4>(0) + u.offset;
  }

  static vec4 fragment(const Uniforms& u, const Varyings& in, Fragment<Micro>& f) {
    if constexpr (textured) return f.texture(0, &Varyings::uv) * u.color;
    return vec4(in.uv, 1, 1) * u.color;
  }
};
TILERAST_SHADERS_END

TILERAST_EXPORT_SHADER(gradientShader, Micro<false>)
TILERAST_EXPORT_SHADER(texturedShader, Micro<true>)

}  // namespace tilerast::bench
