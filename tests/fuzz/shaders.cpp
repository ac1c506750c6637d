#include "shaders.hpp"

#include <tilerast/shader.hpp>

namespace tilerast::fuzz {

TILERAST_SHADERS_BEGIN
template <bool late>
struct Probing {
  using Uniforms = FuzzUniforms;
  struct Varyings {
    vec3 coord;
    vec2 uv;
    struct {
      Int id;
    } flat;
  };
  struct Outputs {
    vec4 first, second;
  };
  static constexpr bool mayDiscard = late, writesDepth = late, usesQuads = late, writesPointSize = late,
                        usesPointCoord = late;
  static constexpr int clipDistances = late ? 2 : 0;

  static vec4 vertex(const Uniforms& /*u*/, Vertex<Probing>& in, Varyings& out) {
    const vec4 extra = in.template attribute<vec4>(1);
    out = {extra.xyz(), in.template attribute<vec2>(2), {in.vertexId() ^ in.instanceId()}};
    if constexpr (late) {
      in.setPointSize(extra.w * 16);
      in.setClipDistance(0, extra.x + 1);
      in.setClipDistance(1, extra.y + 1);
    }
    return in.template attribute<vec4>(0);
  }

  static vec4 read(const Uniforms& u, const Varyings& in, Fragment<Probing>& f) {
    switch (u.reading) {
      case 0: return f.texture(u.slot, &Varyings::uv) + f.texture(u.slot, &Varyings::coord);
      case 1: return textureLod(f.sampler(u.slot), in.coord, in.uv.x * 4);
      case 2: return texelFetch(f.sampler(u.slot), ivec3(in.coord * 20), in.flat.id);
      case 3: return vec4(textureCompare(f.sampler(u.slot), in.coord, in.uv.y));
      case 4: return f.texelHere(u.slot);
      default: return f.texture(u.slot, &Varyings::coord, in.uv.x);
    }
  }

  static Outputs fragment(const Uniforms& u, const Varyings& in, Fragment<Probing>& f) {
    vec4 color = read(u, in, f);
    if constexpr (late) {
      color += f.texture(u.slot, f.pointCoord() + in.uv);
      f.discard(color.x < u.threshold);
      f.setDepth(in.coord.z);
    }
    return {color, f.fragCoord()};
  }
};

struct Emitting {
  using Uniforms = FuzzUniforms;
  struct Varyings {
    vec4 color;
  };
  static constexpr bool mayDiscard = true, testsBeforeDiscard = true;
  static constexpr int maxEmitted = 3;

  static vec4 vertex(const Uniforms& /*u*/, Vertex<Emitting>& in, Varyings& out) {
    out.color = in.attribute<vec4>(1);
    return in.attribute<vec4>(0);
  }
  static void primitive(const Uniforms& u, Primitive<Emitting>& p) {
    Corner<Emitting> moved = p.corner(2);
    for (std::uint32_t i = 0; i < u.reading % 5; ++i) {
      moved.position += moved.varyings.color;
      p.emitTriangle(p.corner(0), p.corner(1), moved, moved.position.x < u.threshold);
    }
  }
  static vec4 fragment(const Uniforms& u, const Varyings& in, Fragment<Emitting>& f) {
    f.discard(in.color.w < u.threshold);
    return in.color;
  }
};
TILERAST_SHADERS_END

TILERAST_EXPORT_SHADER(opaqueShader, Probing<false>)
TILERAST_EXPORT_SHADER(lateShader, Probing<true>)
TILERAST_EXPORT_SHADER(emittingShader, Emitting)

}  // namespace tilerast::fuzz
