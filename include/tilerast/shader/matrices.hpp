// GLSL's square matrices over lanes. A glm matrix converts to one, with the same value in every lane.
#pragma once

#include <tilerast/shader/vector_math.hpp>

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA {

/// Column-major: m[c][r] is row r of column c.
template <int size>
struct Matrix {
  using Column = std::conditional_t<size == 2, vec2, std::conditional_t<size == 3, vec3, vec4>>;
  Column column[size];

  Matrix() = default;
  TILERAST_INLINE Matrix(const Column& a, const Column& b) : column{a, b} { static_assert(size == 2); }
  TILERAST_INLINE Matrix(const Column& a, const Column& b, const Column& c) : column{a, b, c} {
    static_assert(size == 3);
  }
  TILERAST_INLINE Matrix(const Column& a, const Column& b, const Column& c, const Column& d) : column{a, b, c, d} {}
  TILERAST_INLINE Matrix(const glm::mat<size, size, float>& m) {
    TILERAST_UNROLL
    for (int c = 0; c < size; ++c) column[c] = m[c];
  }
  /// The top left corner of a larger matrix.
  template <int larger, class = std::enable_if_t<(larger > size)>>
  TILERAST_INLINE explicit Matrix(const Matrix<larger>& m) {
    TILERAST_UNROLL
    for (int c = 0; c < size; ++c) column[c] = Column(m[c]);
  }

  TILERAST_INLINE Column& operator[](int index) { return column[index]; }
  TILERAST_INLINE const Column& operator[](int index) const { return column[index]; }
};

using mat2 = Matrix<2>;
using mat3 = Matrix<3>;
using mat4 = Matrix<4>;

namespace simd {
TILERAST_INLINE vec4 addScaled(const vec4& column, const Float& scale, const vec4& sum) {
  return {preciseFma(column.x, scale, sum.x), preciseFma(column.y, scale, sum.y), preciseFma(column.z, scale, sum.z),
          preciseFma(column.w, scale, sum.w)};
}

/// The 2x2 minors of a mat4's first two columns (s, u) and of its last two (t, v), for Laplace's expansion.
struct Minors {
  vec3 s, t, u, v;

  TILERAST_INLINE explicit Minors(const mat4& m)
      : s(cross(m[0].xyz(), m[1].xyz())),
        t(cross(m[2].xyz(), m[3].xyz())),
        u(m[0].xyz() * m[1].w - m[1].xyz() * m[0].w),
        v(m[2].xyz() * m[3].w - m[3].xyz() * m[2].w) {}
  [[nodiscard]] TILERAST_INLINE Float determinant() const { return dot(s, v) + dot(t, u); }
};
}  // namespace simd

TILERAST_INLINE vec2 operator*(const mat2& m, const vec2& v) { return fma(m[1], v.y, m[0] * v.x); }
TILERAST_INLINE vec3 operator*(const mat3& m, const vec3& v) { return fma(m[2], v.z, fma(m[1], v.y, m[0] * v.x)); }
TILERAST_INLINE vec4 operator*(const mat4& m, const vec4& v) {
  return simd::addScaled(m[2], v.z, simd::addScaled(m[1], v.y, simd::addScaled(m[0], v.x, m[3] * v.w)));
}

// Plain overloads rather than templates, so that glm matrices convert in every argument.
#define TILERAST_BY_COLUMN(N, SIGNATURE, COLUMN)        \
  TILERAST_INLINE mat##N SIGNATURE {                    \
    mat##N result;                                      \
    TILERAST_UNROLL                                     \
    for (int c = 0; c < (N); ++c) result[c] = (COLUMN); \
    return result;                                      \
  }
#define TILERAST_MATRICES(N)                                                            \
  TILERAST_BY_COLUMN(N, operator+(const mat##N& a, const mat##N& b), a[c] + b[c])       \
  TILERAST_BY_COLUMN(N, operator-(const mat##N& a, const mat##N& b), a[c] - b[c])       \
  TILERAST_BY_COLUMN(N, operator*(const mat##N& a, const mat##N& b), a* b[c])           \
  TILERAST_BY_COLUMN(N, operator*(const mat##N& m, const Float& s), m[c] * s)           \
  TILERAST_BY_COLUMN(N, operator*(const Float& s, const mat##N& m), m[c] * s)           \
  TILERAST_BY_COLUMN(N, outerProduct(const vec##N& a, const vec##N& b), a* b[c])        \
  TILERAST_INLINE mat##N transpose(const mat##N& m) {                                   \
    mat##N result;                                                                      \
    TILERAST_UNROLL                                                                     \
    for (int i = 0; i < (N) * (N); ++i) result[i / (N)][i % (N)] = m[i % (N)][i / (N)]; \
    return result;                                                                      \
  }                                                                                     \
  TILERAST_INLINE vec##N operator*(const vec##N& v, const mat##N& m) { return transpose(m) * v; }

TILERAST_MATRICES(2)
TILERAST_MATRICES(3)
TILERAST_MATRICES(4)
#undef TILERAST_MATRICES
#undef TILERAST_BY_COLUMN

TILERAST_INLINE Float determinant(const mat2& m) { return m[0].x * m[1].y - m[1].x * m[0].y; }
TILERAST_INLINE Float determinant(const mat3& m) { return dot(cross(m[0], m[1]), m[2]); }
TILERAST_INLINE Float determinant(const mat4& m) { return simd::Minors(m).determinant(); }

// A singular matrix gives infinities or NaN.

TILERAST_INLINE mat2 inverse(const mat2& m) {
  return mat2({m[1].y, -m[0].y}, {-m[1].x, m[0].x}) * (1 / determinant(m));
}
TILERAST_INLINE mat3 inverse(const mat3& m) {
  return transpose(mat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]))) * (1 / determinant(m));
}
TILERAST_INLINE mat4 inverse(const mat4& m) {
  const simd::Minors minors(m);
  const auto& [s, t, u, v] = minors;
  const vec3 a = m[0].xyz(), b = m[1].xyz(), c = m[2].xyz(), d = m[3].xyz();
  const mat4 rows({cross(b, v) + t * m[1].w, -dot(b, t)}, {cross(v, a) - t * m[0].w, dot(a, t)},
                  {cross(d, u) + s * m[3].w, -dot(d, s)}, {cross(u, c) - s * m[2].w, dot(c, s)});
  return transpose(rows) * (1 / minors.determinant());
}

}  // namespace tilerast::TILERAST_ISA
TILERAST_SIMD_END
