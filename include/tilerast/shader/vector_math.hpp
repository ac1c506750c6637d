// GLSL's operators and functions on vectors. Those of math.hpp apply to each component.
#pragma once

#include <tilerast/shader/math.hpp>
#include <tilerast/shader/vectors.hpp>

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA {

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
  TILERAST_OPERATOR(V, S, EACH, /, /=)                        \
  TILERAST_BINARY(V, S, EACH, min)                            \
  TILERAST_BINARY(V, S, EACH, max)                            \
  TILERAST_TERNARY(V, EACH, clamp, V, V, V, PART, PART, PART) \
  TILERAST_TERNARY(V, EACH, clamp, V, S, S, PART, SAME, SAME) \
  TILERAST_TERNARY(V, EACH, select, Bool, V, V, SAME, PART, PART)

#define TILERAST_INTEGER_VECTOR(V, S, EACH) \
  TILERAST_ANY_VECTOR(V, S, EACH)           \
  TILERAST_OPERATOR(V, S, EACH, %, %=)      \
  TILERAST_OPERATOR(V, S, EACH, &, &=)      \
  TILERAST_OPERATOR(V, S, EACH, |, |=)      \
  TILERAST_OPERATOR(V, S, EACH, ^, ^=)      \
  TILERAST_OPERATOR(V, S, EACH, <<, <<=)    \
  TILERAST_OPERATOR(V, S, EACH, >>, >>=)    \
  TILERAST_UNARY(V, EACH, operator~)

#define TILERAST_VECTORS(N, EACH)                                                            \
  TILERAST_INTEGER_VECTOR(ivec##N, Int, EACH)                                                \
  TILERAST_UNARY(ivec##N, EACH, operator-)                                                   \
  TILERAST_UNARY(ivec##N, EACH, abs)                                                         \
  TILERAST_INTEGER_VECTOR(uvec##N, UInt, EACH)                                               \
  TILERAST_ANY_VECTOR(vec##N, Float, EACH)                                                   \
  TILERAST_BINARY(vec##N, Float, EACH, atan)                                                 \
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
  TILERAST_UNARY(vec##N, EACH, asin)                                                         \
  TILERAST_UNARY(vec##N, EACH, acos)                                                         \
  TILERAST_UNARY(vec##N, EACH, atan)                                                         \
  TILERAST_UNARY(vec##N, EACH, sinh)                                                         \
  TILERAST_UNARY(vec##N, EACH, cosh)                                                         \
  TILERAST_UNARY(vec##N, EACH, tanh)                                                         \
  TILERAST_UNARY(vec##N, EACH, radians)                                                      \
  TILERAST_UNARY(vec##N, EACH, degrees)                                                      \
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
#undef TILERAST_INTEGER_VECTOR
#undef TILERAST_ANY_VECTOR
#undef TILERAST_TERNARY
#undef TILERAST_OPERATOR
#undef TILERAST_BINARY
#undef TILERAST_UNARY
#undef TILERAST_CALL3
#undef TILERAST_CALL2
#undef TILERAST_CALL1
#undef TILERAST_EACH4
#undef TILERAST_EACH3
#undef TILERAST_EACH2
#undef TILERAST_SAME
#undef TILERAST_PART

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

}  // namespace tilerast::TILERAST_ISA
TILERAST_SIMD_END
