#include "lambert_shaders.hpp"

#include <tilerast/shader.hpp>

namespace tilerast::scene {

TILERAST_SHADERS_BEGIN

vec2 transformUv(const glm::mat3x2& transform, const vec2& uv) {
  return fma(transform[1], uv.y, fma(transform[0], uv.x, transform[2]));
}

struct OpaqueShadow {
  using Uniforms = ShadowUniforms;
  struct Varyings {};

  static vec4 vertex(const Uniforms& u, Vertex<OpaqueShadow>& in, Varyings& /*out*/) {
    return u.toClip * vec4(in.attribute<vec3>(0), 1);
  }
};

struct MaskedShadow {
  using Uniforms = ShadowUniforms;
  struct Varyings {
    vec2 uv;
    Float alpha;
  };
  static constexpr bool mayDiscard = true;

  static vec4 vertex(const Uniforms& u, Vertex<MaskedShadow>& in, Varyings& out) {
    out.uv = transformUv(u.uvTransform, in.attribute<vec2>(2));
    out.alpha = u.alpha * in.attribute<vec4>(3).w;
    return u.toClip * vec4(in.attribute<vec3>(0), 1);
  }

  static void fragment(const Uniforms& u, const Varyings& in, Fragment<MaskedShadow>& f) {
    f.discard(in.alpha * f.texture(0, &Varyings::uv).w < u.alphaCutoff);
  }
};

// Varyings cost time, so each kind of material has only those that it needs. The place in the shadow map
// stands in for the position.
// clang-format off
struct PlainVaryings { vec2 shadowUv; Float shadowDepth; vec3 normal; };
struct ColoredVaryings { vec2 shadowUv; Float shadowDepth; vec3 normal; vec4 color; };
struct TexturedVaryings { vec2 shadowUv; Float shadowDepth; vec3 normal; vec2 uv; };
struct TexturedColoredVaryings { vec2 shadowUv; Float shadowDepth; vec3 normal; vec2 uv; vec4 color; };
// clang-format on

template <class Surface, bool masked = false>
struct Lambert {
  using Uniforms = LambertUniforms;
  using Varyings = Surface;
  static constexpr bool mayDiscard = masked;
  static constexpr bool textured = requires { &Varyings::uv; };
  static constexpr bool colored = requires { &Varyings::color; };

  static vec4 vertex(const Uniforms& u, Vertex<Lambert>& in, Varyings& out) {
    const vec4 position(in.template attribute<vec3>(0), 1);
    const vec4 shadow = u.toShadow * position;
    out.shadowUv = shadow.xy();
    out.shadowDepth = shadow.z;
    out.normal = u.toNormal * in.template attribute<vec3>(1);
    if constexpr (textured) out.uv = transformUv(u.uvTransform, in.template attribute<vec2>(2));
    if constexpr (colored) out.color = in.template attribute<vec4>(3);
    return u.toClip * position;
  }

  static vec4 fragment(const Uniforms& u, const Varyings& in, Fragment<Lambert>& f) {
    vec4 base = u.baseColor;
    if constexpr (textured) base *= f.texture(0, &Varyings::uv);
    if constexpr (colored) base *= in.color;
    if constexpr (masked) {
      f.discard(base.w < u.alphaCutoff);
      if (all(base.w < u.alphaCutoff)) return base;
    }

    const vec3 toLight = fma(vec3(in.shadowUv, in.shadowDepth), u.toLightScale, u.toLightOffset);
    const Float facing = select(f.frontFacing(), dot(in.normal, toLight), -dot(in.normal, toLight));
    Float lit = 0;
    if (any(facing > 0)) {
      const Bool shadowed = in.shadowDepth > f.texture(1, &Varyings::shadowUv).x;
      where(!shadowed, lit) = max(facing / sqrt(dot(in.normal, in.normal) * dot(toLight, toLight)), 0);
    }
    return {base.rgb() * fma(lit, 1 - u.ambient, u.ambient), max(base.w, u.leastAlpha)};
  }
};

using PlainLambert = Lambert<PlainVaryings>;
using ColoredLambert = Lambert<ColoredVaryings>;
using TexturedLambert = Lambert<TexturedVaryings>;
using TexturedColoredLambert = Lambert<TexturedColoredVaryings>;
using MaskedLambert = Lambert<TexturedVaryings, true>;
using MaskedColoredLambert = Lambert<TexturedColoredVaryings, true>;

TILERAST_SHADERS_END

TILERAST_EXPORT_SHADER(opaqueShadowShader, OpaqueShadow)
TILERAST_EXPORT_SHADER(maskedShadowShader, MaskedShadow)
TILERAST_EXPORT_SHADER(plainLambertShader, PlainLambert)
TILERAST_EXPORT_SHADER(coloredLambertShader, ColoredLambert)
TILERAST_EXPORT_SHADER(texturedLambertShader, TexturedLambert)
TILERAST_EXPORT_SHADER(texturedColoredLambertShader, TexturedColoredLambert)
TILERAST_EXPORT_SHADER(maskedLambertShader, MaskedLambert)
TILERAST_EXPORT_SHADER(maskedColoredLambertShader, MaskedColoredLambert)

}  // namespace tilerast::scene
