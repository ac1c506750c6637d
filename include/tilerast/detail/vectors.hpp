// GLSL's vectors over lanes. A glm vector converts to one, with the same value in every lane.
#pragma once

#include <tilerast/detail/lane_math.hpp>

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA {

template <class T>
struct Vector2 {
  Lanes<T> x, y;

  Vector2() = default;
  TILERAST_INLINE explicit Vector2(const Lanes<T>& each) : x(each), y(each) {}
  TILERAST_INLINE Vector2(const Lanes<T>& first, const Lanes<T>& second) : x(first), y(second) {}
  TILERAST_INLINE Vector2(const glm::vec<2, T>& v) : x(v.x), y(v.y) {}
  template <class Other>
  TILERAST_INLINE explicit Vector2(const Vector2<Other>& v) : x(v.x), y(v.y) {}
};

template <class T>
struct Vector3 {
  Lanes<T> x, y, z;

  Vector3() = default;
  TILERAST_INLINE explicit Vector3(const Lanes<T>& each) : x(each), y(each), z(each) {}
  TILERAST_INLINE Vector3(const Lanes<T>& first, const Lanes<T>& second, const Lanes<T>& third)
      : x(first), y(second), z(third) {}
  TILERAST_INLINE Vector3(const Vector2<T>& v, const Lanes<T>& third) : x(v.x), y(v.y), z(third) {}
  TILERAST_INLINE Vector3(const glm::vec<3, T>& v) : x(v.x), y(v.y), z(v.z) {}
  template <class Other>
  TILERAST_INLINE explicit Vector3(const Vector3<Other>& v) : x(v.x), y(v.y), z(v.z) {}

  [[nodiscard]] TILERAST_INLINE Vector2<T> xy() const { return {x, y}; }
  [[nodiscard]] TILERAST_INLINE Vector2<T> xz() const { return {x, z}; }
};

template <class T>
struct Vector4 {
  Lanes<T> x, y, z, w;

  Vector4() = default;
  TILERAST_INLINE explicit Vector4(const Lanes<T>& each) : x(each), y(each), z(each), w(each) {}
  TILERAST_INLINE Vector4(const Lanes<T>& first, const Lanes<T>& second, const Lanes<T>& third, const Lanes<T>& fourth)
      : x(first), y(second), z(third), w(fourth) {}
  TILERAST_INLINE Vector4(const Vector2<T>& v, const Lanes<T>& third, const Lanes<T>& fourth)
      : x(v.x), y(v.y), z(third), w(fourth) {}
  TILERAST_INLINE Vector4(const Vector3<T>& v, const Lanes<T>& fourth) : x(v.x), y(v.y), z(v.z), w(fourth) {}
  TILERAST_INLINE Vector4(const glm::vec<4, T>& v) : x(v.x), y(v.y), z(v.z), w(v.w) {}
  template <class Other>
  TILERAST_INLINE explicit Vector4(const Vector4<Other>& v) : x(v.x), y(v.y), z(v.z), w(v.w) {}

  [[nodiscard]] TILERAST_INLINE Vector2<T> xy() const { return {x, y}; }
  [[nodiscard]] TILERAST_INLINE Vector2<T> zw() const { return {z, w}; }
  [[nodiscard]] TILERAST_INLINE Vector3<T> xyz() const { return {x, y, z}; }
  [[nodiscard]] TILERAST_INLINE Vector3<T> rgb() const { return {x, y, z}; }
};

using vec2 = Vector2<float>;
using vec3 = Vector3<float>;
using vec4 = Vector4<float>;
using ivec2 = Vector2<std::int32_t>;
using ivec3 = Vector3<std::int32_t>;
using ivec4 = Vector4<std::int32_t>;
using uvec2 = Vector2<std::uint32_t>;
using uvec3 = Vector3<std::uint32_t>;
using uvec4 = Vector4<std::uint32_t>;

// Plain overloads rather than templates, so that numbers and glm vectors convert in every argument.
// In each definition V is the vector type, S its lane type, and EACH(f, a, b) applies f to every component,
// where an argument is written PART(vector) or SAME(scalar).
// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and function names
#define TILERAST_PART(v, component) v.component
#define TILERAST_SAME(v, component) v
#define TILERAST_EACH2(CALL, ...) \
  { CALL(x, __VA_ARGS__), CALL(y, __VA_ARGS__) }
#define TILERAST_EACH3(CALL, ...) \
  { CALL(x, __VA_ARGS__), CALL(y, __VA_ARGS__), CALL(z, __VA_ARGS__) }
#define TILERAST_EACH4(CALL, ...) \
  { CALL(x, __VA_ARGS__), CALL(y, __VA_ARGS__), CALL(z, __VA_ARGS__), CALL(w, __VA_ARGS__) }
#define TILERAST_CALL1(i, f) f(a.i)
#define TILERAST_CALL2(i, f, A, B) f(TILERAST_##A(a, i), TILERAST_##B(b, i))
#define TILERAST_CALL3(i, f, A, B, C) f(TILERAST_##A(a, i), TILERAST_##B(b, i), TILERAST_##C(c, i))

#define TILERAST_UNARY(V, EACH, f) \
  TILERAST_INLINE V f(const V& a) { return EACH(TILERAST_CALL1, f); }
#define TILERAST_BINARY(V, S, EACH, f)                                                        \
  TILERAST_INLINE V f(const V& a, const V& b) { return EACH(TILERAST_CALL2, f, PART, PART); } \
  TILERAST_INLINE V f(const V& a, const S& b) { return EACH(TILERAST_CALL2, f, PART, SAME); } \
  TILERAST_INLINE V f(const S& a, const V& b) { return EACH(TILERAST_CALL2, f, SAME, PART); }
#define TILERAST_OPERATOR(V, S, EACH, OP, ASSIGN)                             \
  TILERAST_BINARY(V, S, EACH, operator OP)                                    \
  TILERAST_INLINE V& operator ASSIGN(V& a, const V& b) { return a = a OP b; } \
  TILERAST_INLINE V& operator ASSIGN(V& a, const S& b) { return a = a OP b; }
#define TILERAST_TERNARY(V, EACH, f, TA, TB, TC, A, B, C) \
  TILERAST_INLINE V f(const TA& a, const TB& b, const TC& c) { return EACH(TILERAST_CALL3, f, A, B, C); }

#define TILERAST_ANY_VECTOR(V, S, EACH)                       \
  TILERAST_OPERATOR(V, S, EACH, +, +=)                        \
  TILERAST_OPERATOR(V, S, EACH, -, -=)                        \
  TILERAST_OPERATOR(V, S, EACH, *, *=)                        \
  TILERAST_BINARY(V, S, EACH, min)                            \
  TILERAST_BINARY(V, S, EACH, max)                            \
  TILERAST_TERNARY(V, EACH, clamp, V, V, V, PART, PART, PART) \
  TILERAST_TERNARY(V, EACH, clamp, V, S, S, PART, SAME, SAME) \
  TILERAST_TERNARY(V, EACH, select, Bool, V, V, SAME, PART, PART)

#define TILERAST_VECTORS(N, EACH)                                                            \
  TILERAST_ANY_VECTOR(ivec##N, Int, EACH)                                                    \
  TILERAST_ANY_VECTOR(uvec##N, UInt, EACH)                                                   \
  TILERAST_ANY_VECTOR(vec##N, Float, EACH)                                                   \
  TILERAST_OPERATOR(vec##N, Float, EACH, /, /=)                                              \
  TILERAST_BINARY(vec##N, Float, EACH, mod)                                                  \
  TILERAST_BINARY(vec##N, Float, EACH, pow)                                                  \
  TILERAST_BINARY(vec##N, Float, EACH, step)                                                 \
  TILERAST_TERNARY(vec##N, EACH, mix, vec##N, vec##N, vec##N, PART, PART, PART)              \
  TILERAST_TERNARY(vec##N, EACH, mix, vec##N, vec##N, Float, PART, PART, SAME)               \
  TILERAST_TERNARY(vec##N, EACH, fma, vec##N, vec##N, vec##N, PART, PART, PART)              \
  TILERAST_TERNARY(vec##N, EACH, fma, vec##N, Float, vec##N, PART, SAME, PART)               \
  TILERAST_TERNARY(vec##N, EACH, smoothstep, vec##N, vec##N, vec##N, PART, PART, PART)       \
  TILERAST_TERNARY(vec##N, EACH, smoothstep, Float, Float, vec##N, SAME, SAME, PART)         \
  TILERAST_UNARY(vec##N, EACH, operator-)                                                    \
  TILERAST_UNARY(vec##N, EACH, abs)                                                          \
  TILERAST_UNARY(vec##N, EACH, sign)                                                         \
  TILERAST_UNARY(vec##N, EACH, floor)                                                        \
  TILERAST_UNARY(vec##N, EACH, ceil)                                                         \
  TILERAST_UNARY(vec##N, EACH, round)                                                        \
  TILERAST_UNARY(vec##N, EACH, trunc)                                                        \
  TILERAST_UNARY(vec##N, EACH, fract)                                                        \
  TILERAST_UNARY(vec##N, EACH, sqrt)                                                         \
  TILERAST_UNARY(vec##N, EACH, inversesqrt)                                                  \
  TILERAST_UNARY(vec##N, EACH, exp)                                                          \
  TILERAST_UNARY(vec##N, EACH, exp2)                                                         \
  TILERAST_UNARY(vec##N, EACH, log)                                                          \
  TILERAST_UNARY(vec##N, EACH, log2)                                                         \
  TILERAST_UNARY(vec##N, EACH, sin)                                                          \
  TILERAST_UNARY(vec##N, EACH, cos)                                                          \
  TILERAST_UNARY(vec##N, EACH, tan)                                                          \
  TILERAST_UNARY(vec##N, EACH, linearToSrgb)                                                 \
  TILERAST_UNARY(vec##N, EACH, srgbToLinear)                                                 \
  TILERAST_INLINE Float length(const vec##N& v) { return sqrt(dot(v, v)); }                  \
  TILERAST_INLINE Float distance(const vec##N& a, const vec##N& b) { return length(a - b); } \
  TILERAST_INLINE vec##N normalize(const vec##N& v) { return v * inversesqrt(dot(v, v)); }   \
  TILERAST_INLINE vec##N reflect(const vec##N& incident, const vec##N& normal) {             \
    return fma(normal, dot(normal, incident) * -2, incident);                                \
  }
// NOLINTEND(bugprone-macro-parentheses)

TILERAST_INLINE Float dot(const vec2& a, const vec2& b) { return fma(a.y, b.y, a.x * b.x); }
TILERAST_INLINE Float dot(const vec3& a, const vec3& b) { return fma(a.z, b.z, dot(a.xy(), b.xy())); }
TILERAST_INLINE Float dot(const vec4& a, const vec4& b) { return fma(a.w, b.w, dot(a.xyz(), b.xyz())); }

TILERAST_VECTORS(2, TILERAST_EACH2)
TILERAST_VECTORS(3, TILERAST_EACH3)
TILERAST_VECTORS(4, TILERAST_EACH4)

#undef TILERAST_VECTORS
#undef TILERAST_ANY_VECTOR
#undef TILERAST_TERNARY
#undef TILERAST_OPERATOR
#undef TILERAST_BINARY
#undef TILERAST_UNARY

TILERAST_INLINE vec3 cross(const vec3& a, const vec3& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
TILERAST_INLINE vec3 faceforward(const vec3& normal, const vec3& incident, const vec3& reference) {
  return select(dot(reference, incident) < 0, normal, -normal);
}
/// The zero vector on total internal reflection.
TILERAST_INLINE vec3 refract(const vec3& incident, const vec3& normal, const Float& eta) {
  const Float cosine = dot(normal, incident);
  const Float k = 1 - eta * eta * (1 - cosine * cosine);
  return select(k < 0, vec3(0), incident * eta - normal * fma(eta, cosine, sqrt(max(k, 0))));
}

/// Column-major matrices that may differ between lanes. Uniform ones stay glm::mat3 and glm::mat4.
struct mat3 {
  vec3 column[3];
};
struct mat4 {
  vec4 column[4];
};

namespace simd {
TILERAST_INLINE vec4 addScaled(const vec4& column, const Float& scale, const vec4& sum) {
  return {preciseFma(column.x, scale, sum.x), preciseFma(column.y, scale, sum.y), preciseFma(column.z, scale, sum.z),
          preciseFma(column.w, scale, sum.w)};
}
}  // namespace simd

TILERAST_INLINE vec3 operator*(const mat3& m, const vec3& v) {
  return fma(m.column[2], v.z, fma(m.column[1], v.y, m.column[0] * v.x));
}
TILERAST_INLINE vec4 operator*(const mat4& m, const vec4& v) {
  return simd::addScaled(m.column[2], v.z,
                         simd::addScaled(m.column[1], v.y, simd::addScaled(m.column[0], v.x, m.column[3] * v.w)));
}
TILERAST_INLINE vec3 operator*(const glm::mat3& m, const vec3& v) {
  return fma(vec3(m[2]), v.z, fma(vec3(m[1]), v.y, vec3(m[0]) * v.x));
}
TILERAST_INLINE vec4 operator*(const glm::mat4& m, const vec4& v) { return mat4{{m[0], m[1], m[2], m[3]}} * v; }
TILERAST_INLINE mat4 operator*(const mat4& m, const Float& s) {
  return {{m.column[0] * s, m.column[1] * s, m.column[2] * s, m.column[3] * s}};
}
TILERAST_INLINE mat4 operator+(const mat4& a, const mat4& b) {
  return {{a.column[0] + b.column[0], a.column[1] + b.column[1], a.column[2] + b.column[2], a.column[3] + b.column[3]}};
}

namespace simd {
template <class T>
struct Masked {
  Bool condition;
  T& variable;

  // NOLINTNEXTLINE(misc-unconventional-assign-operator): it assigns to the variable
  TILERAST_INLINE void operator=(const T& value) const { variable = select(condition, value, variable); }
  TILERAST_INLINE void operator+=(const T& value) const { *this = variable + value; }
  TILERAST_INLINE void operator-=(const T& value) const { *this = variable - value; }
  TILERAST_INLINE void operator*=(const T& value) const { *this = variable * value; }
};
}  // namespace simd

/// `where(condition, x) = value` changes x only in the lanes where the condition holds; so do +=, -= and *=.
template <class T>
TILERAST_INLINE simd::Masked<T> where(const Bool& condition, T& variable) {
  return {condition, variable};
}

}  // namespace tilerast::TILERAST_ISA
TILERAST_SIMD_END
