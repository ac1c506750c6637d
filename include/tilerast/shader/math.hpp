// GLSL's scalar functions. Built from exactly rounded operations, so every instruction set agrees.
#pragma once

#include <tilerast/detail/lane_access.hpp>
#include <tilerast/shader/lanes.hpp>

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA {
namespace simd {

inline constexpr float kPi = 3.14159265358979324F;
inline constexpr float kLn2 = 0.69314718055994531F;
inline constexpr float kInfinity = std::numeric_limits<float>::infinity();

TILERAST_INLINE Int roundToInt(const Float& x) {
  Int result;
  TILERAST_EACH_PART(result.part[p] = nearest(x.part[p]))
  return result;
}

/// fma for positions and depths, where the last bit can decide which triangle a pixel shows. SSE4 has no fused form, so
/// there it goes through doubles, which hold the product exactly.
TILERAST_INLINE Float preciseFma(const Float& a, const Float& b, const Float& c) {
#if defined(TILERAST_TARGET_SSE4)
  Float result;
  TILERAST_UNROLL
  for (int p = 0; p < kParts; ++p) {
    const __m128 x = a.part[p].raw, y = b.part[p].raw, z = c.part[p].raw;
    const __m128d low = _mm_cvtps_pd(x) * _mm_cvtps_pd(y) + _mm_cvtps_pd(z);
    const __m128d high =
        _mm_cvtps_pd(_mm_movehl_ps(x, x)) * _mm_cvtps_pd(_mm_movehl_ps(y, y)) + _mm_cvtps_pd(_mm_movehl_ps(z, z));
    result.part[p].raw = _mm_movelh_ps(_mm_cvtpd_ps(low), _mm_cvtpd_ps(high));
  }
  return result;
#else
  return fma(a, b, c);
#endif
}

/// first + x * (second + x * (...))
template <class... Rest>
TILERAST_INLINE Float polynomial(const Float& x, float first, Rest... rest) {
  if constexpr (sizeof...(rest) == 0) {
    return first;
  } else {
    return fma(polynomial(x, rest...), x, first);
  }
}

/// sin(x - turns * pi), negated where `parity` is odd. Pi is split so that the first products are exact.
TILERAST_INLINE Float reducedSine(const Float& x, const Float& turns, const Int& parity) {
  const Float r = fma(turns, -6.2783295730096e-7F, fma(turns, -9.670257568359375e-4F, fma(turns, -3.140625F, x)));
  const Float series = polynomial(r * r, 1.0F, -1.0F / 6, 1.0F / 120, -1.0F / 5040, 1.0F / 362880, -1.0F / 39916800.0F);
  return intBitsToFloat(floatBitsToInt(r * series) ^ (parity << 31));
}

/// No instruction set divides integers in vectors. Doubles do it exactly.
template <class T>
TILERAST_INLINE Lanes<T> quotient(const Lanes<T>& a, const Lanes<T>& b) {
  T values[kLanes], divisors[kLanes];
  store(values, select(b == 0, Lanes<T>(0), a));
  store(divisors, select(b == 0, Lanes<T>(1), b));
  for (std::uint32_t i = 0; i < kLanes; ++i)
    values[i] = static_cast<T>(static_cast<std::int64_t>(static_cast<double>(values[i]) / divisors[i]));
  return load(values);
}

}  // namespace simd

// Integer division rounds towards 0, as in C++. `a / 0` is 0 and `a % 0` is a. Shifts and masks are many times faster.
TILERAST_INLINE Int operator/(const Int& a, const Int& b) { return simd::quotient(a, b); }
TILERAST_INLINE UInt operator/(const UInt& a, const UInt& b) { return simd::quotient(a, b); }
TILERAST_INLINE Int operator%(const Int& a, const Int& b) { return a - a / b * b; }
TILERAST_INLINE UInt operator%(const UInt& a, const UInt& b) { return a - a / b * b; }
TILERAST_INLINE Int& operator/=(Int& a, const Int& b) { return a = a / b; }
TILERAST_INLINE UInt& operator/=(UInt& a, const UInt& b) { return a = a / b; }
TILERAST_INLINE Int& operator%=(Int& a, const Int& b) { return a = a % b; }
TILERAST_INLINE UInt& operator%=(UInt& a, const UInt& b) { return a = a % b; }

TILERAST_INLINE Float radians(const Float& x) { return x * (simd::kPi / 180); }
TILERAST_INLINE Float degrees(const Float& x) { return x * (180 / simd::kPi); }
TILERAST_INLINE Float sign(const Float& x) { return select(x > 0, Float(1), select(x < 0, Float(-1), Float(0))); }
TILERAST_INLINE Float fract(const Float& x) { return x - floor(x); }
TILERAST_INLINE Float mod(const Float& x, const Float& y) { return fma(-y, floor(x / y), x); }
TILERAST_INLINE Float inversesqrt(const Float& x) { return 1 / sqrt(x); }
TILERAST_INLINE Float mix(const Float& a, const Float& b, const Float& t) { return fma(b - a, t, a); }
TILERAST_INLINE Float step(const Float& edge, const Float& x) { return select(x < edge, Float(0), Float(1)); }
TILERAST_INLINE Float smoothstep(const Float& low, const Float& high, const Float& x) {
  const Float t = clamp((x - low) / (high - low), 0, 1);
  return t * t * fma(t, -2, 3);
}
TILERAST_INLINE Bool isnan(const Float& x) { return (floatBitsToInt(x) & 0x7FFFFFFF) > 0x7F800000; }
TILERAST_INLINE Bool isinf(const Float& x) { return abs(x) == simd::kInfinity; }

/// Results below 2^-126 are 0, and those above 2^127.5 are infinite.
TILERAST_INLINE Float exp2(const Float& x) {
  const Float limited = clamp(x, -127, 128);
  const Float whole = round(limited);
  const Float series = simd::polynomial((limited - whole) * simd::kLn2, 1.0F, 1.0F, 1.0F / 2, 1.0F / 6, 1.0F / 24,
                                        1.0F / 120, 1.0F / 720);
  return series * intBitsToFloat((Int(whole) + 127) << 23);
}

/// Minus infinity for x below 2^-126, negative x included.
TILERAST_INLINE Float log2(const Float& x) {
  constexpr std::int32_t kBitsOfSqrtHalf = 0x3F3504F3;
  const Int exponent = (floatBitsToInt(x) - kBitsOfSqrtHalf) >> 23;
  const Float mantissa = intBitsToFloat(floatBitsToInt(x) - (exponent << 23));
  const Float s = (mantissa - 1) / (mantissa + 1);  // ln(m) = 2 atanh(s)
  const Float series = simd::polynomial(s * s, 1.0F, 1.0F / 3, 1.0F / 5, 1.0F / 7, 1.0F / 9);
  return select(x >= 0x1p-126F, fma(s * (2 / simd::kLn2), series, Float(exponent)), Float(-simd::kInfinity));
}

TILERAST_INLINE Float exp(const Float& x) { return exp2(x * (1 / simd::kLn2)); }
TILERAST_INLINE Float log(const Float& x) { return log2(x) * simd::kLn2; }
/// A base of 0 or less gives 0 for a positive exponent.
TILERAST_INLINE Float pow(const Float& base, const Float& exponent) { return exp2(log2(base) * exponent); }

TILERAST_INLINE Float sin(const Float& x) {
  const Float turns = round(x * (1 / simd::kPi));
  return simd::reducedSine(x, turns, Int(turns));
}
TILERAST_INLINE Float cos(const Float& x) {
  const Float below = floor(x * (1 / simd::kPi));
  return simd::reducedSine(x, below + 0.5F, ~Int(below));
}
TILERAST_INLINE Float tan(const Float& x) { return sin(x) / cos(x); }

/// The angle of the point (x, y), from -pi to pi.
TILERAST_INLINE Float atan(const Float& y, const Float& x) {
  const Float small = min(abs(x), abs(y));
  const Float large = max(max(abs(x), abs(y)), 0x1p-126F);
  const Bool pastSixteenthTurn = small > large * 0.41421356F;
  const Float t = select(pastSixteenthTurn, small - large, small) / select(pastSixteenthTurn, small + large, large);
  const Float series =
      simd::polynomial(t * t, 1.0F, -1.0F / 3, 1.0F / 5, -1.0F / 7, 1.0F / 9, -1.0F / 11, 1.0F / 13, -1.0F / 15);
  Float angle = fma(t, series, select(pastSixteenthTurn, Float(simd::kPi / 4), Float(0)));
  angle = select(abs(y) > abs(x), simd::kPi / 2 - angle, angle);
  angle = select(x < 0, simd::kPi - angle, angle);
  return select(y < 0, -angle, angle);
}
TILERAST_INLINE Float atan(const Float& x) { return atan(x, Float(1)); }
TILERAST_INLINE Float asin(const Float& x) { return atan(x, sqrt(max((1 - x) * (1 + x), 0))); }
TILERAST_INLINE Float acos(const Float& x) { return atan(sqrt(max((1 - x) * (1 + x), 0)), x); }
TILERAST_INLINE Float sinh(const Float& x) { return (exp(x) - exp(-x)) * 0.5F; }
TILERAST_INLINE Float cosh(const Float& x) { return (exp(x) + exp(-x)) * 0.5F; }
TILERAST_INLINE Float tanh(const Float& x) { return 1 - 2 / (exp(x * 2) + 1); }

/// The sRGB curve, for values from 0 to 1.
TILERAST_INLINE Float linearToSrgb(const Float& x) {
  return select(x <= 0.0031308F, x * 12.92F, fma(pow(x, 1 / 2.4F), 1.055F, -0.055F));
}
TILERAST_INLINE Float srgbToLinear(const Float& x) {
  return select(x <= 0.04045F, x * (1 / 12.92F), pow((x + 0.055F) * (1 / 1.055F), 2.4F));
}

}  // namespace tilerast::TILERAST_ISA
TILERAST_SIMD_END
