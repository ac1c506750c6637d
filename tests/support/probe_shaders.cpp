#include <tilerast/shader.hpp>

#include "support/probes.hpp"

namespace tilerast::test {

TILERAST_SHADERS_BEGIN

Float scalarFunction(Function function, const Float& a, const Float& b, const Float& c) {
  switch (function) {
    case Function::Sin: return sin(a);
    case Function::Cos: return cos(a);
    case Function::Tan: return tan(a);
    case Function::Asin: return asin(a);
    case Function::Acos: return acos(a);
    case Function::Atan: return atan(a);
    case Function::Atan2: return atan(a, b);
    case Function::Sinh: return sinh(a);
    case Function::Cosh: return cosh(a);
    case Function::Tanh: return tanh(a);
    case Function::Exp: return exp(a);
    case Function::Exp2: return exp2(a);
    case Function::Log: return log(a);
    case Function::Log2: return log2(a);
    case Function::Pow: return pow(a, b);
    case Function::Sqrt: return sqrt(a);
    case Function::InverseSqrt: return inversesqrt(a);
    case Function::LinearToSrgb: return linearToSrgb(a);
    case Function::SrgbToLinear: return srgbToLinear(a);
    case Function::Mod: return mod(a, b);
    case Function::Mix: return mix(a, b, c);
    case Function::Smoothstep: return smoothstep(b, c, a);
    default: return fma(a, b, c);
  }
}

/// Bit i is condition i.
template <class... Conditions>
Float bitsOf(const Conditions&... conditions) {
  Float bits = 0;
  int bit = 0;
  ((where(conditions, bits) += 1 << bit++), ...);
  return bits;
}

/// Counts Collatz steps and the odd ones among them. Each lane stops on its own.
vec4 collatz(Int n) {
  Int steps = 0;
  Int odd = 0;
  for (Bool running = n != 1; any(running); running = n != 1) {
    const Bool isOdd = (n & 1) == 1;
    where(running, n) = select(isOdd, n * 3 + 1, n >> 1);
    where(running, steps) += 1;
    where(running && isOdd, odd) += 1;
  }
  return vec4(ivec4(steps, odd, n, 0));
}

/// `a` backwards, and the remainder of `dividend` by 7, in plain C++.
vec4 laneByLane(const vec4& a, const Int& dividend, std::uint32_t lanes) {
  PerLane<glm::vec4> vectors = unpackLanes(a);
  PerLane<std::int32_t> integers = unpackLanes(dividend);
  for (std::uint32_t i = 0; i < lanes; ++i) {
    vectors[i] = {vectors[i].w, vectors[i].z, vectors[i].y, 0};
    integers[i] %= 7;
  }
  return {packLanes(vectors).xyz(), Float(packLanes(integers))};
}

vec4 matrixAlgebra(const mat4& m, const glm::mat4& uniform, const vec4& v) {
  const mat3 m3(m);
  const mat2 m2(m);
  return v * (uniform * inverse(m) - 2 * outerProduct(v, v)) +
         vec4(inverse(m3) * transpose(m3) * vec3(v), determinant(m)) +
         vec4(inverse(m2) * vec2(v), vec2(determinant(m3), determinant(m2)).yx());
}

vec4 vectorFunction(const FunctionUniforms& u, const vec4& a, const vec4& b, const vec4& c, std::uint32_t lanes) {
  const Int i(a.x), j(b.x);
  switch (u.function) {
    case Function::Roundings: return {floor(a.x), ceil(a.x), round(a.x), trunc(a.x)};
    case Function::SignsAndSteps: return {abs(a.x), sign(a.x), fract(a.x), step(b.x, a.x)};
    case Function::Limits: return {min(a.x, b.x), max(a.x, b.x), clamp(a.x, b.x, c.x), Float(i)};
    case Function::Angles: return {radians(a.x), degrees(a.x), 0, 0};
    case Function::Comparisons:
      return {bitsOf(a.x < b.x, a.x <= b.x, a.x == b.x, a.x != b.x, a.x >= b.x, b.x < a.x),
              bitsOf(i < j, i <= j, i == j, i != j, i >= j, j < i), bitsOf(UInt(i) < UInt(j), UInt(i) >= UInt(j)),
              bitsOf(isnan(a.x), isinf(a.x))};
    case Function::Integers:
      return vec4(ivec4(i * j - abs(i), (i & j) + (i | 5) + (~i ^ j), (i << (j & 7)) + (i >> (j & 3)),
                        Int(max(UInt(i), UInt(j)) >> 9) + clamp(i, -9, 9)));
    case Function::Measures: return {dot(a, b), length(a.xyz()), distance(a.xy(), b.xy()), dot(a.xyz().xz(), b.zw())};
    case Function::Cross: return {cross(a.xyz(), b.xyz()), 0};
    case Function::Normalize: return normalize(a);
    case Function::Reflect: return {reflect(a.xyz(), b.xyz()), 0};
    case Function::Refract: return {refract(a.xyz(), b.xyz(), c.x), 0};
    case Function::FaceForward: return {faceforward(a.xyz(), b.xyz(), c.xyz()), 0};
    case Function::Matrices:
      return (gather<mat4>(u.matrices, i) * b.x + mat4(b, c, b, c)) * c + u.matrices[0] * b +
             vec4(glm::mat3(u.matrices[1]) * (mat3(c.xyz(), b.xyz(), c.xyz()) * b.xyz()), 0);
    case Function::MatrixAlgebra: return matrixAlgebra(gather<mat4>(u.matrices, i), u.matrices[0], b);
    case Function::Quotients: {
      const Int m = floatBitsToInt(a.x), n = floatBitsToInt(b.x);
      return {intBitsToFloat(m / n), intBitsToFloat(m % n), uintBitsToFloat(UInt(m) / UInt(n)),
              uintBitsToFloat(UInt(m) % UInt(n))};
    }
    case Function::Unsigned: return {Float(floatBitsToUint(a.x)), uintBitsToFloat(UInt(b.x)), 0, 0};
    case Function::IntegerVectors:
      return vec4(((abs(ivec4(a)) << 3 | 1) ^ (-ivec4(b) & 255)) / 3 + (~ivec4(b) >> 1) % 5);
    case Function::Gather: return {gather<vec3>(u.table, i), 0};
    case Function::MaskedLoop: return collatz(i);
    default: return laneByLane(a, j, lanes);
  }
}

vec4 textureFunction(Function function, SampledTexture texture, const vec4& a, const vec4& b, const vec4& c) {
  switch (function) {
    case Function::Lod2: return textureLod(texture, a.xy(), a.w);
    case Function::Lod3: return textureLod(texture, a.xyz(), a.w);
    case Function::Grad2: return textureGrad(texture, a.xy(), b.xy(), c.xy());
    case Function::Grad3: return textureGrad(texture, a.xyz(), b.xyz(), c.xyz());
    case Function::BiasedGrad2: return textureGrad(texture, a.xy(), b.xy(), c.xy(), a.w);
    case Function::Compare2: return vec4(textureCompare(texture, a.xy(), b.x));
    case Function::Compare3: return vec4(textureCompare(texture, a.xyz(), b.x, a.w));
    case Function::Fetch2: return texelFetch(texture, ivec2(a.xy()), Int(a.w));
    case Function::Fetch3: return texelFetch(texture, ivec3(a.xyz()), Int(a.w));
    default: return glm::vec4(textureSize(texture), textureLevels(texture));
  }
}

struct FlatColor {
  struct {
    vec4 color;
  } flat;
};

struct FunctionProbe {
  using Uniforms = FunctionUniforms;
  using Varyings = FlatColor;

  static vec4 vertex(const Uniforms& u, Vertex<FunctionProbe>& in, Varyings& out) {
    const auto a = in.attribute<vec4>(0), b = in.attribute<vec4>(1), c = in.attribute<vec4>(2);
    out.flat.color = u.function <= Function::Fma          ? vec4(scalarFunction(u.function, a.x, b.x, c.x))
                     : u.function <= Function::LaneByLane ? vectorFunction(u, a, b, c, in.liveLanes())
                                                          : textureFunction(u.function, in.sampler(0), a, b, c);
    return {(Float(in.vertexId()) + 0.5F) / u.width * 2 - 1, 0, 0, 1};
  }
  static vec4 fragment(const Uniforms& /*u*/, const Varyings& in, Fragment<FunctionProbe>& /*f*/) {
    return in.flat.color;
  }
};

struct FragmentProbe {
  using Uniforms = NoUniforms;
  struct Varyings {
    vec2 first, second;
  };
  struct Outputs {
    vec4 color[8];
  };

  static vec4 vertex(const Uniforms& /*u*/, Vertex<FragmentProbe>& in, Varyings& out) {
    out = {in.attribute<vec4>(1).xy(), in.attribute<vec4>(1).zw()};
    return in.attribute<vec4>(0);
  }
  static Outputs fragment(const Uniforms& /*u*/, const Varyings& in, Fragment<FragmentProbe>& f) {
    const auto join = [](const vec2& a, const vec2& b) { return vec4(a, b.x, b.y); };
    const vec2 ddx = f.dFdx(&Varyings::first), ddy = f.dFdy(&Varyings::first);
    return {{f.fragCoord(), join(ddx, ddy), join(f.fwidth(&Varyings::first), f.fwidth(&Varyings::second)),
             f.texture(0, &Varyings::first), f.texture(0, &Varyings::second), f.texture(1, &Varyings::first),
             textureGrad(f.sampler(0), in.first, ddx, ddy), f.texture(0, &Varyings::first, 1.0F)}};
  }
};

struct PointEmitting {
  using Uniforms = glm::vec2;
  using Varyings = FlatColor;
  static constexpr int maxEmitted = limits::emittedPrimitives;
  static constexpr auto emits = Topology::Points;

  static vec4 vertex(const Uniforms& /*u*/, Vertex<PointEmitting>& in, Varyings& /*out*/) {
    return in.attribute<vec4>(0);
  }
  static void primitive(const Uniforms& size, Primitive<PointEmitting>& p) {
    const Float row(p.primitiveId() + p.instanceId() * 64);
    Corner<PointEmitting> point = p.corner(0);
    const Float count = point.position.z;
    for (Float i = 0; any(i < count); i += 1) {
      point.position = {(i + 0.5F) / size.x * 2 - 1, 1 - (row + 0.5F) / size.y * 2, 0, 1};
      point.varyings.flat.color = {i, Float(p.primitiveId()), p.corner(1).position.x, p.corner(2).position.x};
      p.emitPoint(point, i < count);
    }
  }
  static vec4 fragment(const Uniforms& /*u*/, const Varyings& in, Fragment<PointEmitting>& /*f*/) {
    return in.flat.color;
  }
};

struct LineEmitting {
  using Uniforms = NoUniforms;
  struct Varyings {};
  static constexpr int maxEmitted = 3;
  static constexpr auto emits = Topology::Lines;

  static vec4 vertex(const Uniforms& /*u*/, Vertex<LineEmitting>& in, Varyings& /*out*/) {
    return in.attribute<vec4>(0);
  }
  static void primitive(const Uniforms& /*u*/, Primitive<LineEmitting>& p) {
    for (std::uint32_t i = 0; i < 3; ++i) p.emitLine(p.corner(i), p.corner((i + 1) % 3));
  }
  static vec4 fragment(const Uniforms& /*u*/, const Varyings& /*in*/, Fragment<LineEmitting>& /*f*/) { return vec4(1); }
};

struct Growing {
  using Uniforms = NoUniforms;
  struct Varyings {
    vec4 values[limits::varyings / 4];
  };
  static constexpr int maxEmitted = limits::emittedPrimitives;

  static vec4 vertex(const Uniforms& /*u*/, Vertex<Growing>& /*in*/, Varyings& /*out*/) { return {-1, -1, 0, 1}; }
  static void primitive(const Uniforms& /*u*/, Primitive<Growing>& p) {
    Corner<Growing> corners[] = {p.corner(0), p.corner(0), p.corner(0)};
    corners[1].position.x = corners[2].position.y = 3;
    const Int count = Int(40) << (p.primitiveId() >> 4);
    for (Int i = 0; any(i < count); i += 1) p.emitTriangle(corners[0], corners[1], corners[2], i < count);
  }
  static vec4 fragment(const Uniforms& /*u*/, const Varyings& in, Fragment<Growing>& /*f*/) {
    return in.values[15] + 1;
  }
};

TILERAST_SHADERS_END

TILERAST_EXPORT_SHADER(functionShader, FunctionProbe)
TILERAST_EXPORT_SHADER(fragmentProbeShader, FragmentProbe)
TILERAST_EXPORT_SHADER(pointEmittingShader, PointEmitting)
TILERAST_EXPORT_SHADER(growingShader, Growing)
TILERAST_EXPORT_SHADER(lineEmittingShader, LineEmitting)

}  // namespace tilerast::test
