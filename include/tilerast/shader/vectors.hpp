// GLSL's vectors over lanes. A glm vector converts to one, with the same value in every lane.
#pragma once

#include <tilerast/shader/lanes.hpp>

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA {

template <class T>
struct Vector3;
template <class T>
struct Vector4;

template <class T>
struct Vector2 {
  Lanes<T> x, y;

  Vector2() = default;
  TILERAST_INLINE explicit Vector2(const Lanes<T>& each) : x(each), y(each) {}
  TILERAST_INLINE Vector2(const Lanes<T>& first, const Lanes<T>& second) : x(first), y(second) {}
  TILERAST_INLINE Vector2(const glm::vec<2, T>& v) : x(v.x), y(v.y) {}
  template <class Other>
  TILERAST_INLINE explicit Vector2(const Vector2<Other>& v) : x(v.x), y(v.y) {}
  template <class Other>
  TILERAST_INLINE explicit Vector2(const Vector3<Other>& v) : x(v.x), y(v.y) {}
  template <class Other>
  TILERAST_INLINE explicit Vector2(const Vector4<Other>& v) : x(v.x), y(v.y) {}

  TILERAST_INLINE Lanes<T>& operator[](int i) { return i == 0 ? x : y; }
  TILERAST_INLINE const Lanes<T>& operator[](int i) const { return i == 0 ? x : y; }
  [[nodiscard]] TILERAST_INLINE Vector2<T> yx() const { return {y, x}; }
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
  template <class Other>
  TILERAST_INLINE explicit Vector3(const Vector4<Other>& v) : x(v.x), y(v.y), z(v.z) {}

  TILERAST_INLINE Lanes<T>& operator[](int i) { return i == 0 ? x : i == 1 ? y : z; }
  TILERAST_INLINE const Lanes<T>& operator[](int i) const { return i == 0 ? x : i == 1 ? y : z; }
  [[nodiscard]] TILERAST_INLINE Vector2<T> xy() const { return {x, y}; }
  [[nodiscard]] TILERAST_INLINE Vector2<T> xz() const { return {x, z}; }
  [[nodiscard]] TILERAST_INLINE Vector2<T> yz() const { return {y, z}; }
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
  TILERAST_INLINE Vector4(const Vector2<T>& a, const Vector2<T>& b) : x(a.x), y(a.y), z(b.x), w(b.y) {}
  TILERAST_INLINE Vector4(const Vector3<T>& v, const Lanes<T>& fourth) : x(v.x), y(v.y), z(v.z), w(fourth) {}
  TILERAST_INLINE Vector4(const glm::vec<4, T>& v) : x(v.x), y(v.y), z(v.z), w(v.w) {}
  template <class Other>
  TILERAST_INLINE explicit Vector4(const Vector4<Other>& v) : x(v.x), y(v.y), z(v.z), w(v.w) {}

  TILERAST_INLINE Lanes<T>& operator[](int i) { return i == 0 ? x : i == 1 ? y : i == 2 ? z : w; }
  TILERAST_INLINE const Lanes<T>& operator[](int i) const { return i == 0 ? x : i == 1 ? y : i == 2 ? z : w; }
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

}  // namespace tilerast::TILERAST_ISA
TILERAST_SIMD_END
