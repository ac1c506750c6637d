#include "utility_shaders.hpp"

#include <tilerast/shader.hpp>

namespace tilerast::scene {

TILERAST_SHADERS_BEGIN

struct Ink {
  using Uniforms = InkUniforms;
  struct Varyings {};

  static vec4 vertex(const Uniforms& u, Vertex<Ink>& in, Varyings& /*out*/) {
    return u.toClip * vec4(in.attribute<vec3>(0), 1);
  }
  static vec4 fragment(const Uniforms& u, const Varyings& /*in*/, Fragment<Ink>& /*f*/) { return u.color; }
};

template <bool masked>
struct Maps {
  using Uniforms = MapUniforms;
  struct Varyings {
    Float depth, alpha;
    vec2 uv;
  };
  struct Outputs {
    vec4 depth;
    uvec4 id;
  };
  static constexpr bool mayDiscard = masked;

  static vec4 vertex(const Uniforms& u, Vertex<Maps>& in, Varyings& out) {
    const vec4 position(in.template attribute<vec3>(0), 1);
    const vec2 uv = in.template attribute<vec2>(1);
    out.depth = dot(u.toDepth, position);
    out.alpha = u.alpha * in.template attribute<vec4>(2).w;
    out.uv = fma(u.uvTransform[1], uv.y, fma(u.uvTransform[0], uv.x, u.uvTransform[2]));
    return u.toClip * position;
  }
  static Outputs fragment(const Uniforms& u, const Varyings& in, Fragment<Maps>& f) {
    if constexpr (masked) f.discard(in.alpha * f.texture(0, &Varyings::uv).w < u.alphaCutoff);
    return {vec4(in.depth), uvec4(UInt(u.id))};
  }
};

struct StraightAlpha {
  using Uniforms = NoUniforms;
  struct Varyings {};

  static vec4 vertex(const Uniforms& /*u*/, Vertex<StraightAlpha>& in, Varyings& /*out*/) {
    return {in.attribute<vec2>(0), 1, 1};
  }
  static vec4 fragment(const Uniforms& /*u*/, const Varyings& /*in*/, Fragment<StraightAlpha>& f) {
    const vec4 color = texelFetch(f.sampler(0), ivec2(f.fragCoord().xy()));
    return {select(color.w > 0, color.rgb() / color.w, vec3(0)), color.w};
  }
};

TILERAST_SHADERS_END

TILERAST_EXPORT_SHADER(inkShader, Ink)
TILERAST_EXPORT_SHADER(opaqueMapShader, Maps<false>)
TILERAST_EXPORT_SHADER(maskedMapShader, Maps<true>)
TILERAST_EXPORT_SHADER(straightAlphaShader, StraightAlpha)

}  // namespace tilerast::scene
