// Float, Int, UInt and Bool: one value for each of 16 lanes, held in as many native vectors as that takes.
// A fixed width lets every instruction set run the same algorithm, and so give the same bytes.
#pragma once

#include <tilerast/detail/simd_target.hpp>

// Runs the statement for each native vector `p`.
#define TILERAST_EACH_PART(...)            \
  TILERAST_UNROLL                          \
  for (int p = 0; p < simd::kParts; ++p) { \
    __VA_ARGS__;                           \
  }

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA {
namespace simd {

namespace hn = hwy::HWY_NAMESPACE;

template <class T>
using Tag = hn::ScalableTag<T>;
template <class T>
using Native = hn::Vec<Tag<T>>;

inline constexpr int kWidth = HWY_LANES(float);
inline constexpr int kParts = static_cast<int>(detail::kLanes) / kWidth;

// Out-of-range values and NaN become INT_MIN, as on x86.
#if defined(TILERAST_TARGET_AVX512)
TILERAST_INLINE Native<std::int32_t> truncate(Native<float> v) { return {_mm512_maskz_cvttps_epi32(0xFFFF, v.raw)}; }
TILERAST_INLINE Native<std::int32_t> nearest(Native<float> v) { return {_mm512_maskz_cvtps_epi32(0xFFFF, v.raw)}; }
#elif defined(TILERAST_TARGET_AVX2)
TILERAST_INLINE Native<std::int32_t> truncate(Native<float> v) { return {_mm256_cvttps_epi32(v.raw)}; }
TILERAST_INLINE Native<std::int32_t> nearest(Native<float> v) { return {_mm256_cvtps_epi32(v.raw)}; }
#elif defined(TILERAST_TARGET_SSE4)
TILERAST_INLINE Native<std::int32_t> truncate(Native<float> v) { return {_mm_cvttps_epi32(v.raw)}; }
TILERAST_INLINE Native<std::int32_t> nearest(Native<float> v) { return {_mm_cvtps_epi32(v.raw)}; }
#else
TILERAST_INLINE Native<std::int32_t> truncate(Native<float> v) {
  const Tag<std::int32_t> ints;
  const auto fits = hn::RebindMask(ints, hn::Abs(v) < hn::Set(Tag<float>(), 0x1p31F));
  return hn::IfThenElse(fits, hn::ConvertTo(ints, v), hn::Set(ints, INT32_MIN));
}
TILERAST_INLINE Native<std::int32_t> nearest(Native<float> v) { return truncate(hn::Round(v)); }
#endif

/// Both halves convert exactly, so their sum is the only rounding.
TILERAST_INLINE Native<float> fromUnsigned(Native<std::uint32_t> v) {
  const Tag<float> floats;
  const Tag<std::int32_t> ints;
  const auto high = hn::ConvertTo(floats, hn::BitCast(ints, hn::ShiftRight<16>(v)));
  const auto low = hn::ConvertTo(floats, hn::And(hn::BitCast(ints, v), hn::Set(ints, 0xFFFF)));
  return hn::MulAdd(high, hn::Set(floats, 0x1p16F), low);
}
/// Values from 2^31 on have the bits of the Int that is 2^32 less.
TILERAST_INLINE Native<std::uint32_t> toUnsigned(Native<float> v) {
  const Tag<float> floats;
  const auto wraps = hn::And(v >= hn::Set(floats, 0x1p31F), v < hn::Set(floats, 0x1p32F));
  return hn::BitCast(Tag<std::uint32_t>(), truncate(hn::IfThenElse(wraps, v - hn::Set(floats, 0x1p32F), v)));
}

}  // namespace simd

/// Uninitialized by default, like a number. Integers wrap around, and shift counts must be 0 to 31.
template <class T>
struct Lanes {
  simd::Native<T> part[simd::kParts];  // Not part of the API.

  Lanes() = default;
  /// The same value in every lane.
  template <class Scalar, class = std::enable_if_t<std::is_integral_v<Scalar> ||
                                                   (std::is_floating_point_v<Scalar> && std::is_floating_point_v<T>)>>
  TILERAST_INLINE Lanes(Scalar value) {
    TILERAST_EACH_PART(part[p] = simd::hn::Set(simd::Tag<T>(), static_cast<T>(value)))
  }
  /// Converts as a C++ cast does. A Float that is NaN or out of range gives the bits 0x80000000; as a UInt, a negative
  /// one wraps around.
  template <class Other>
  TILERAST_INLINE explicit Lanes(const Lanes<Other>& other) {
    namespace hn = simd::hn;
    if constexpr (std::is_floating_point_v<T> && std::is_unsigned_v<Other>) {
      TILERAST_EACH_PART(part[p] = simd::fromUnsigned(other.part[p]))
    } else if constexpr (std::is_unsigned_v<T> && std::is_floating_point_v<Other>) {
      TILERAST_EACH_PART(part[p] = simd::toUnsigned(other.part[p]))
    } else if constexpr (std::is_floating_point_v<T>) {
      TILERAST_EACH_PART(part[p] = hn::ConvertTo(simd::Tag<T>(), other.part[p]))
    } else if constexpr (std::is_floating_point_v<Other>) {
      TILERAST_EACH_PART(part[p] = simd::truncate(other.part[p]))
    } else {
      TILERAST_EACH_PART(part[p] = hn::BitCast(simd::Tag<T>(), other.part[p]))
    }
  }
};

using Float = Lanes<float>;
using Int = Lanes<std::int32_t>;
using UInt = Lanes<std::uint32_t>;

/// The result of a comparison. Use it with select, where, any and all.
struct Bool {
  simd::hn::Mask<simd::Tag<std::int32_t>> part[simd::kParts];

  Bool() = default;
  template <class Scalar, class = std::enable_if_t<std::is_same_v<Scalar, bool>>>
  TILERAST_INLINE Bool(Scalar value) {
    const simd::Tag<std::int32_t> ints;
    TILERAST_EACH_PART(part[p] = simd::hn::MaskFromVec(simd::hn::Set(ints, value ? -1 : 0)))
  }
};

// Defines a function whose result is EXPRESSION for each native vector.
#define TILERAST_LANEWISE(Result, SIGNATURE, EXPRESSION) \
  TILERAST_INLINE Result SIGNATURE {                     \
    namespace hn = simd::hn;                             \
    Result result;                                       \
    TILERAST_EACH_PART(result.part[p] = (EXPRESSION))    \
    return result;                                       \
  }
#define TILERAST_BINARY(T, NAME, OPERATION) \
  TILERAST_LANEWISE(T, NAME(const T& a, const T& b), OPERATION(a.part[p], b.part[p]))
#define TILERAST_COMPARISON(T, NAME, EXPRESSION) \
  TILERAST_LANEWISE(Bool, NAME(const T& a, const T& b), hn::RebindMask(simd::Tag<std::int32_t>(), EXPRESSION))

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types
#define TILERAST_ARITHMETIC(T, Scalar)                                                                               \
  TILERAST_BINARY(T, operator+, hn::Add)                                                                             \
  TILERAST_BINARY(T, operator-, hn::Sub)                                                                             \
  TILERAST_BINARY(T, operator*, hn::Mul)                                                                             \
  TILERAST_COMPARISON(T, operator==, hn::Eq(a.part[p], b.part[p]))                                                   \
  TILERAST_COMPARISON(T, operator!=, hn::Not(hn::Eq(a.part[p], b.part[p])))                                          \
  TILERAST_COMPARISON(T, operator<, hn::Lt(a.part[p], b.part[p]))                                                    \
  TILERAST_COMPARISON(T, operator>, hn::Gt(a.part[p], b.part[p]))                                                    \
  TILERAST_LANEWISE(T, select(const Bool& condition, const T& yes, const T& no),                                     \
                    hn::IfThenElse(hn::RebindMask(simd::Tag<Scalar>(), condition.part[p]), yes.part[p], no.part[p])) \
  TILERAST_INLINE T& operator+=(T& a, const T& b) { return a = a + b; }                                              \
  TILERAST_INLINE T& operator-=(T& a, const T& b) { return a = a - b; }                                              \
  TILERAST_INLINE T& operator*=(T& a, const T& b) { return a = a * b; }

#define TILERAST_INTEGER(T, Scalar)                                                                         \
  TILERAST_BINARY(T, operator&, hn::And)                                                                    \
  TILERAST_BINARY(T, operator|, hn::Or)                                                                     \
  TILERAST_BINARY(T, operator^, hn::Xor)                                                                    \
  TILERAST_BINARY(T, operator<<, hn::Shl)                                                                   \
  TILERAST_BINARY(T, operator>>, hn::Shr)                                                                   \
  TILERAST_BINARY(T, min, hn::Min)                                                                          \
  TILERAST_BINARY(T, max, hn::Max)                                                                          \
  TILERAST_COMPARISON(T, operator<=, hn::Not(hn::Gt(a.part[p], b.part[p])))                                 \
  TILERAST_COMPARISON(T, operator>=, hn::Not(hn::Lt(a.part[p], b.part[p])))                                 \
  TILERAST_LANEWISE(T, operator~(const T& a), hn::Xor(a.part[p], hn::Set(simd::Tag<Scalar>(), ~Scalar{0}))) \
  TILERAST_LANEWISE(T, operator<<(const T& a, int bits), hn::ShiftLeftSame(a.part[p], bits))                \
  TILERAST_LANEWISE(T, operator>>(const T& a, int bits), hn::ShiftRightSame(a.part[p], bits))               \
  TILERAST_INLINE T clamp(const T& x, const T& low, const T& high) { return min(max(x, low), high); }       \
  TILERAST_INLINE T& operator<<=(T& a, const T& b) { return a = a << b; }                                   \
  TILERAST_INLINE T& operator>>=(T& a, const T& b) { return a = a >> b; }                                   \
  TILERAST_INLINE T& operator&=(T& a, const T& b) { return a = a & b; }                                     \
  TILERAST_INLINE T& operator|=(T& a, const T& b) { return a = a | b; }                                     \
  TILERAST_INLINE T& operator^=(T& a, const T& b) { return a = a ^ b; }
// NOLINTEND(bugprone-macro-parentheses)

TILERAST_ARITHMETIC(Float, float)
TILERAST_ARITHMETIC(Int, std::int32_t)
TILERAST_ARITHMETIC(UInt, std::uint32_t)
TILERAST_INTEGER(Int, std::int32_t)
TILERAST_INTEGER(UInt, std::uint32_t)

TILERAST_LANEWISE(Int, operator-(const Int& a), hn::Neg(a.part[p]))
TILERAST_LANEWISE(Int, abs(const Int& a), hn::Abs(a.part[p]))

TILERAST_BINARY(Float, operator/, hn::Div)
TILERAST_INLINE Float& operator/=(Float& a, const Float& b) { return a = a / b; }
TILERAST_COMPARISON(Float, operator<=, hn::Le(a.part[p], b.part[p]))
TILERAST_COMPARISON(Float, operator>=, hn::Ge(a.part[p], b.part[p]))
TILERAST_LANEWISE(Float, operator-(const Float& a), hn::Neg(a.part[p]))
TILERAST_LANEWISE(Float, abs(const Float& a), hn::Abs(a.part[p]))
TILERAST_LANEWISE(Float, sqrt(const Float& a), hn::Sqrt(a.part[p]))
TILERAST_LANEWISE(Float, floor(const Float& a), hn::Floor(a.part[p]))
TILERAST_LANEWISE(Float, ceil(const Float& a), hn::Ceil(a.part[p]))
TILERAST_LANEWISE(Float, trunc(const Float& a), hn::Trunc(a.part[p]))
/// Halves go to the even neighbour.
TILERAST_LANEWISE(Float, round(const Float& a), hn::Round(a.part[p]))
/// a * b + c, rounded once (twice on SSE4).
TILERAST_LANEWISE(Float, fma(const Float& a, const Float& b, const Float& c),
                  hn::MulAdd(a.part[p], b.part[p], c.part[p]))

// If either argument is NaN the result is b, as on x86.
#if defined(TILERAST_TARGET_NEON)
TILERAST_INLINE Float min(const Float& a, const Float& b) { return select(a < b, a, b); }
TILERAST_INLINE Float max(const Float& a, const Float& b) { return select(a > b, a, b); }
#else
TILERAST_BINARY(Float, min, hn::Min)
TILERAST_BINARY(Float, max, hn::Max)
#endif
/// NaN becomes `low`.
TILERAST_INLINE Float clamp(const Float& x, const Float& low, const Float& high) { return min(max(x, low), high); }

TILERAST_LANEWISE(Int, floatBitsToInt(const Float& a), hn::BitCast(simd::Tag<std::int32_t>(), a.part[p]))
TILERAST_LANEWISE(UInt, floatBitsToUint(const Float& a), hn::BitCast(simd::Tag<std::uint32_t>(), a.part[p]))
TILERAST_LANEWISE(Float, intBitsToFloat(const Int& a), hn::BitCast(simd::Tag<float>(), a.part[p]))
TILERAST_LANEWISE(Float, uintBitsToFloat(const UInt& a), hn::BitCast(simd::Tag<float>(), a.part[p]))

// Both sides of && and || are always evaluated.
TILERAST_BINARY(Bool, operator&&, hn::And)
TILERAST_BINARY(Bool, operator||, hn::Or)
TILERAST_BINARY(Bool, operator!=, hn::Xor)
TILERAST_LANEWISE(Bool, operator!(const Bool& a), hn::Not(a.part[p]))
TILERAST_INLINE Bool operator==(const Bool& a, const Bool& b) { return !(a != b); }
TILERAST_INLINE Bool& operator&=(Bool& a, const Bool& b) { return a = a && b; }
TILERAST_INLINE Bool& operator|=(Bool& a, const Bool& b) { return a = a || b; }

/// Whether the condition holds in any lane. Use it to skip work, never to choose a result.
TILERAST_INLINE bool any(const Bool& condition) {
  auto merged = condition.part[0];
  TILERAST_EACH_PART(merged = simd::hn::Or(merged, condition.part[p]))
  return !simd::hn::AllFalse(simd::Tag<std::int32_t>(), merged);
}
TILERAST_INLINE bool all(const Bool& condition) {
  auto merged = condition.part[0];
  TILERAST_EACH_PART(merged = simd::hn::And(merged, condition.part[p]))
  return simd::hn::AllTrue(simd::Tag<std::int32_t>(), merged);
}

#undef TILERAST_INTEGER
#undef TILERAST_ARITHMETIC
#undef TILERAST_COMPARISON
#undef TILERAST_BINARY

}  // namespace tilerast::TILERAST_ISA
TILERAST_SIMD_END
