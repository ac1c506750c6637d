// Everything that a SIMD shader can use.
#include "shaders.hpp"

#include <tilerast/shader.hpp>

#define RULE(...) \
  if (!all(__VA_ARGS__)) return __LINE__

TILERAST_SHADERS_BEGIN

Bool is(const Float& a, float b) { return abs(a - b) < 1e-3F; }
Bool is(const vec2& a, float x, float y) { return is(a.x, x) && is(a.y, y); }
Bool is(const vec3& a, float x, float y, float z) { return is(a.xy(), x, y) && is(a.z, z); }
Bool is(const vec4& a, float x, float y, float z, float w) { return is(a.xyz(), x, y, z) && is(a.w, w); }

// h is 0.5 in these four.

int operators(const Float& h, const LanguageUniforms& u) {
  Lanes<float> f = -h;
  RULE(is(f + h * 4 - 1 / h, -0.5F) && is(((f += 1) *= 6) -= 1, 2) && is(f /= 4, 0.5F));
  RULE(h < 1 && h > 0 && h <= 0.5F && h >= 0.5F && h == 0.5F && h != 1);
  Int i(h * 15);
  RULE(i == 7 && -i / 2 == -3 && i % 4 == 3 && i / 0 == 0 && abs(-i) == 7 && ~i == -8 && is(Float(i), 7));
  RULE((i & 5) == 5 && (i | 8) == 15 && (i ^ 1) == 6 && (i << 1) == 14 && (i >> Int(1)) == 3);
  RULE(clamp(i, 0, 4) == 4);
  UInt n(i);
  RULE(((((n <<= 2) >>= 1) |= 1) &= 13) == 13 && (((n ^= 1) /= 2) %= 4) == 2 && max(n, 9) == 9 && n >= min(n, 9));
  RULE(floatBitsToInt(h) == 0x3F000000 && intBitsToFloat(floatBitsToInt(h)) == uintBitsToFloat(floatBitsToUint(h)));
  Bool b = true;
  b &= h > 1;
  RULE(!b && !any(b) && (b || h > 0) && b != (h > 0) && b == (h > 1) && (b |= h > 0) && select(b, h, Float(0)) == h);
  where(b, f) = 2;
  where(b, f) += 1;
  where(b, f) *= 4;
  where(b, f) -= 2;
  where(b, f) /= 5;
  where(!b, f) = 0;
  RULE(f == 2 && gather<Float>(u.table, Int(1)) == 20 && gather<Float>(u.table, i) == 30);
  const PerLane<std::int32_t> ints = unpackLanes(i);
  const PerLane<glm::vec4> vectors = unpackLanes(vec4(h));
  RULE(packLanes(ints) == ints[0] && packLanes(vectors).w == vectors[0].x);
  return 1;
}

int functions(const Float& h) {
  RULE(is(sign(-h), -1) && is(floor(h), 0) && is(ceil(h), 1) && is(trunc(-h), 0) && is(round(h), 0));
  RULE(is(fract(-h), 0.5F) && is(mod(h, 0.375F), 0.125F) && is(fma(h, 4, 1), 3) && is(mix(2, 4, h), 3));
  RULE(is(min(h, 0), 0) && is(max(h, 0), 0.5F) && is(clamp(h, 1, 2), 1) && is(step(1, h), 0));
  RULE(is(smoothstep(0, 2, h), 0.15625F) && is(sqrt(h), 0.7071F) && is(inversesqrt(h), 1.4142F));
  RULE(is(radians(h), 0.0087F) && is(degrees(h), 28.648F) && !isnan(h) && isinf(h / 0));
  RULE(is(exp(h), 1.6487F) && is(exp2(h), 1.4142F) && is(log(h), -0.6931F) && is(log2(h), -1) && is(pow(h, 3), 0.125F));
  RULE(is(sin(h), 0.4794F) && is(cos(h), 0.8776F) && is(tan(h), 0.5463F) && is(atan(h, -h), 2.3562F));
  RULE(is(asin(h), 0.5236F) && is(acos(h), 1.0472F) && is(atan(h), 0.4636F));
  RULE(is(sinh(h), 0.5211F) && is(cosh(h), 1.1276F) && is(tanh(h), 0.4621F));
  RULE(is(linearToSrgb(h), 0.7354F) && is(srgbToLinear(h), 0.2140F));
  return 1;
}

int vectors(const Float& h) {
  const Vector2<float> a(h, 2);
  const Vector3<float> b(a, 3);
  const Vector4<float> c(b, 4);
  RULE(is(a.yx(), 2, 0.5F) && is(b.xz(), 0.5F, 3) && is(b.yz(), 2, 3) && is(c.zw(), 3, 4) && is(c.rgb(), 0.5F, 2, 3));
  RULE(is(vec4(a, a), 0.5F, 2, 0.5F, 2) && is(vec4(c.xy(), 0, 1), 0.5F, 2, 0, 1) && c[3] == 4 && vec2(c)[1] == 2);
  vec2 v = glm::vec2(1, 2);
  RULE(is(-a + v * 2 - 1 / a, -0.5F, 1.5F) && is((((v += a) *= 2) -= 1) /= a, 4, 3.5F));
  RULE(is(dot(c, c), 29.25F) && is(length(c.zw()), 5) && is(distance(a, a), 0) && is(normalize(c.zw()), 0.6F, 0.8F));
  const vec3 up(0, 1, 0);
  RULE(is(cross(up, b), 3, 0, -0.5F) && is(reflect(b, up), 0.5F, -2, 3) && is(faceforward(up, b, up), 0, -1, 0));
  RULE(is(refract(-up, up, h), 0, -1, 0) && is(mix(a, a.yx(), h), 1.25F, 1.25F) && is(clamp(a, 1, 1.5F), 1, 1.5F));
  RULE(is(select(h > 1, v, min(floor(a), 1)), 0, 1) && is(fma(a, h, pow(a, 2)), 0.5F, 5));
  RULE((ivec2(a) << 1).y == 4 && (-ivec3(b)).z == -3 && (ivec4(c) % 3).w == 1);
  RULE((uvec2(a) | 1).y == 3 && (uvec3(b) >> 1).z == 1 && (uvec4(c) ^ uvec4(5)).w == 1);
  return 1;
}

int matrices(const Float& h) {
  const Matrix<2> m(vec2(h, 1), vec2(0, 2));
  const mat2::Column v(2, 1);
  RULE(is(m * v, 1, 4) && is(v * m, 2, 2) && is(transpose(m)[0], 0.5F, 0) && is(m.column[1], 0, 2));
  RULE(is(determinant(m), 1) && is((inverse(m) * m)[1], 0, 1) && is((m + m * 2 - h * outerProduct(v, v))[0], -0.5F, 2));
  const mat4 twice = glm::mat4(2);
  RULE(is(twice * vec4(h), 1, 1, 1, 1) && is(mat3(twice) * vec3(h), 1, 1, 1) && is(determinant(mat3(twice)), 8));
  return 1;
}

struct Language {
  using Uniforms = LanguageUniforms;
  struct Varyings {};
  static vec4 vertex(const Uniforms&, Vertex<Language>& in, Varyings&) { return in.attribute<vec4>(0); }
  static uvec4 fragment(const Uniforms& u, const Varyings&, Fragment<Language>&) {
    return {operators(u.half, u), functions(u.half), vectors(u.half), matrices(u.half)};
  }
};

struct Surface {
  using Uniforms = NoUniforms;
  struct Varyings {
    vec2 uv;
    ivec2 flat;
  };
  struct Outputs {
    vec4 coord, ids, slopes, sampled, explicitly, fetched;
  };
  static constexpr bool mayDiscard = true;
  static constexpr bool writesDepth = true;
  static constexpr int clipDistances = 1;

  static vec4 vertex(const Uniforms&, Vertex<Surface>& in, Varyings& out) {
    const auto position = in.attribute<vec2>(0);
    out = {position * vec2(0.5F, -0.5F) + 0.5F, {in.vertexId(), in.instanceId()}};
    in.setClipDistance(0, 0.5F - position.x);
    return {position, 0, in.liveLanes() > 0 ? 1 : 0};
  }
  static Outputs fragment(const Uniforms&, const Varyings& in, Fragment<Surface>& f) {
    f.discard(f.fragCoord().y < 1 || f.fragCoord().x < 1 || f.liveLanes() == 0);
    f.setDepth(f.fwidth(&Varyings::uv).x);
    const SampledTexture t = f.sampler(0);
    return {
        f.fragCoord(),
        {vec2(in.flat), f.drawId(), select(f.frontFacing(), Float(1), Float(0))},
        {f.dFdx(&Varyings::uv), f.dFdy(&Varyings::uv)},
        {f.texture(0, &Varyings::uv).x, f.texture(0, &Varyings::uv, Float(-1)).y, f.texelHere(0).x, f.texelHere(0).y},
        {textureLod(t, in.uv, 2).x, textureGrad(t, in.uv, vec2(1, 0), vec2(0, 1)).x, textureCompare(t, in.uv, 0.5F),
         textureCompare(t, in.uv, 2, 2)},
        {texelFetch(t, ivec2(3, 0)).x, texelFetch(t, ivec2(1, 0), 1).x, textureSize(t).x, textureLevels(t)}};
  }
};

struct Sprite {
  using Uniforms = NoUniforms;
  struct Varyings {};
  static constexpr bool writesPointSize = true;
  static constexpr bool usesPointCoord = true;

  static vec4 vertex(const Uniforms&, Vertex<Sprite>& in, Varyings&) {
    in.setPointSize(2);
    return {0, 0, 0, 1};
  }
  static vec4 fragment(const Uniforms&, const Varyings&, Fragment<Sprite>& f) { return {f.pointCoord(), 0, 1}; }
};

struct DepthOnly {
  using Uniforms = NoUniforms;
  struct Varyings {};
  static vec4 vertex(const Uniforms&, Vertex<DepthOnly>& in, Varyings&) { return in.attribute<vec4>(0); }
};

struct Quads {
  using Uniforms = NoUniforms;
  struct Varyings {};
  static constexpr bool usesQuads = true;
  static constexpr bool mayDiscard = true;
  static constexpr bool testsBeforeDiscard = true;

  static vec4 vertex(const Uniforms&, Vertex<Quads>& in, Varyings&) { return in.attribute<vec4>(0); }
  static vec4 fragment(const Uniforms&, const Varyings&, Fragment<Quads>& f) {
    const vec2 pixel = f.fragCoord().xy();
    return {f.dFdx(pixel.x * 2), f.dFdy(pixel.y * 3), f.texture(0, pixel / 4).x, f.texture(0, pixel / 4, Float(2)).x};
  }
};

/// Emits the triangle as it is, a line along row 1, or a point of 2 pixels in the middle.
template <Topology kind>
struct Emit {
  using Uniforms = NoUniforms;
  struct Varyings {
    vec3 ids;
  };
  static constexpr int maxEmitted = 2;
  static constexpr Topology emits = kind;
  static constexpr bool writesPointSize = true;
  static constexpr int clipDistances = 1;

  static vec4 vertex(const Uniforms&, Vertex<Emit>& in, Varyings& out) {
    out.ids = vec3(0);
    return in.template attribute<vec4>(0);
  }
  static void primitive(const Uniforms&, Primitive<Emit>& p) {
    Corner<Emit> corners[] = {p.corner(0), p.corner(1), p.corner(2)};
    for (Corner<Emit>& corner : corners) {
      corner.varyings.ids = {Float(p.primitiveId()), Float(p.instanceId()), p.drawId()};
      corner.pointSize = 2;
      corner.clipDistances[0] = 1;
    }
    if constexpr (kind == Topology::Triangles) {
      p.emitTriangle(corners[0], corners[1], corners[2]);
    } else if constexpr (kind == Topology::Lines) {
      p.emitLine(corners[0], corners[2], false);
      corners[0].position.y = corners[1].position.y = 0.25F;
      p.emitLine(corners[0], corners[1]);
    } else {
      corners[0].position = {0, 0, 0, 1};
      p.emitPoint(corners[0], p.primitiveId() == 0);
    }
  }
  static vec4 fragment(const Uniforms&, const Varyings& in, Fragment<Emit>&) { return {in.ids, 1}; }
};

TILERAST_SHADERS_END
TILERAST_EXPORT_SHADER(languageShader, Language)
TILERAST_EXPORT_SHADER(surfaceShader, Surface)
TILERAST_EXPORT_SHADER(pointShader, Sprite)
TILERAST_EXPORT_SHADER(depthOnlyShader, DepthOnly)
TILERAST_EXPORT_SHADER(quadShader, Quads)
TILERAST_EXPORT_SHADER(emitTriangleShader, Emit<tilerast::Topology::Triangles>)
TILERAST_EXPORT_SHADER(emitLineShader, Emit<tilerast::Topology::Lines>)
TILERAST_EXPORT_SHADER(emitPointShader, Emit<tilerast::Topology::Points>)
