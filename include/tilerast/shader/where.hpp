// Assignment in some lanes only: what a shader writes in place of `if`.
#pragma once

#include <tilerast/shader/vector_math.hpp>

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA {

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
  TILERAST_INLINE void operator/=(const T& value) const { *this = variable / value; }
};
}  // namespace simd

/// `where(condition, x) = value` changes x only in the lanes where the condition holds; so do +=, -=, *= and /=.
template <class T>
TILERAST_INLINE simd::Masked<T> where(const Bool& condition, T& variable) {
  return {condition, variable};
}

}  // namespace tilerast::TILERAST_ISA
TILERAST_SIMD_END
