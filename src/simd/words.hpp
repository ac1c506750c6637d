// Integer operations that the shader language has no use for.
#pragma once

#include "simd/kernel.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

TILERAST_INLINE Int shiftRightLogical(const Int& value, int bits) { return Int(UInt(value) >> bits); }

TILERAST_INLINE std::uint32_t smallestLane(const UInt& value) {
  auto merged = value.part[0];
  TILERAST_EACH_PART(merged = hn::Min(merged, value.part[p]))
  return hn::GetLane(hn::MinOfLanes(Tag<std::uint32_t>(), merged));
}
TILERAST_INLINE std::uint32_t largestLane(const UInt& value) { return ~smallestLane(~value); }

/// Reads 16 unsigned integers of any width, at any alignment.
template <class Narrow>
TILERAST_INLINE UInt loadWidened(const std::byte* bytes) {
  const auto* values = reinterpret_cast<const Narrow*>(bytes);
  if constexpr (sizeof(Narrow) == 4) {
    return load(values);
  } else {
    const hn::Rebind<Narrow, Tag<std::uint32_t>> narrow;
    UInt result;
    TILERAST_EACH_PART(result.part[p] = hn::PromoteTo(Tag<std::uint32_t>(), hn::LoadU(narrow, values + p * kWidth)))
    return result;
  }
}

/// Writes the lowest byte of each lane.
TILERAST_INLINE void storeLowBytes(std::byte* bytes, const UInt& words) {
  const hn::Rebind<std::uint8_t, Tag<std::int32_t>> narrow;
  const Int low(words & 0xFF);
  TILERAST_EACH_PART(
      hn::StoreU(hn::DemoteTo(narrow, low.part[p]), narrow, reinterpret_cast<std::uint8_t*>(bytes) + p * kWidth))
}

/// Splits 48 words into every third one.
TILERAST_INLINE ivec3 loadTriples(const std::uint32_t* words) {
  ivec3 result;
  const auto* values = reinterpret_cast<const std::int32_t*>(words);
  TILERAST_EACH_PART(hn::LoadInterleaved3(Tag<std::int32_t>(), values + 3 * p * kWidth, result.x.part[p],
                                          result.y.part[p], result.z.part[p]))
  return result;
}

TILERAST_INLINE void storeInterleaved(std::uint32_t* words, const ivec3& triples) {
  auto* values = reinterpret_cast<std::int32_t*>(words);
  TILERAST_EACH_PART(hn::StoreInterleaved3(triples.x.part[p], triples.y.part[p], triples.z.part[p], Tag<std::int32_t>(),
                                           values + 3 * p * kWidth))
}

/// Reads two consecutive words for each lane, at any alignment.
template <class Address>
TILERAST_INLINE ivec2 loadPairs(const Address& address) {
  ivec2 result;
  TILERAST_UNROLL
  for (int p = 0; p < kParts; ++p) {
    // Each 128-bit block of `half[h]` takes lanes 2h and 2h + 1 of its four.
    Native<float> half[2];
    TILERAST_UNROLL
    for (int h = 0; h < 2; ++h) {
      double pair[kWidth / 2];
      TILERAST_UNROLL
      for (int i = 0; i < kWidth / 2; ++i) std::memcpy(&pair[i], address(p * kWidth + i / 2 * 4 + 2 * h + i % 2), 8);
#if defined(TILERAST_TARGET_AVX512)
      __m512d v = _mm512_set1_pd(pair[0]);
      TILERAST_UNROLL
      for (int i = 1; i < 8; ++i) v = _mm512_mask_broadcastsd_pd(v, static_cast<__mmask8>(1 << i), _mm_set_sd(pair[i]));
      half[h].raw = _mm512_castpd_ps(v);
#elif defined(TILERAST_TARGET_AVX2)
      const __m256d low = _mm256_blend_pd(_mm256_set1_pd(pair[0]), _mm256_set1_pd(pair[1]), 0b0010);
      const __m256d high = _mm256_blend_pd(_mm256_set1_pd(pair[2]), _mm256_set1_pd(pair[3]), 0b1000);
      half[h].raw = _mm256_castpd_ps(_mm256_blend_pd(low, high, 0b1100));
#else
      half[h] = hn::BitCast(Tag<float>(), hn::LoadU(Tag<double>(), pair));
#endif
    }
#if defined(TILERAST_TARGET_AVX512)
    const Native<float> first{_mm512_maskz_shuffle_ps(0xFFFF, half[0].raw, half[1].raw, 0x88)};
    const Native<float> second{_mm512_maskz_shuffle_ps(0xFFFF, half[0].raw, half[1].raw, 0xDD)};
#elif defined(TILERAST_TARGET_AVX2)
    const Native<float> first{_mm256_shuffle_ps(half[0].raw, half[1].raw, 0x88)};
    const Native<float> second{_mm256_shuffle_ps(half[0].raw, half[1].raw, 0xDD)};
#else
    const Native<float> first = hn::ConcatEven(Tag<float>(), half[1], half[0]);
    const Native<float> second = hn::ConcatOdd(Tag<float>(), half[1], half[0]);
#endif
    result.x.part[p] = hn::BitCast(Tag<std::int32_t>(), first);
    result.y.part[p] = hn::BitCast(Tag<std::int32_t>(), second);
  }
  return result;
}

/// Adds the four bytes of each word, stopping at 255.
TILERAST_INLINE Int addBytes(const Int& a, const Int& b) {
  const Tag<std::uint8_t> bytes;
  Int result;
  TILERAST_EACH_PART(const auto sum = hn::SaturatedAdd(hn::BitCast(bytes, a.part[p]), hn::BitCast(bytes, b.part[p]));
                     result.part[p] = hn::BitCast(Tag<std::int32_t>(), sum))
  return result;
}

// The rest treat each word as two signed 16-bit halves.

/// a.low * b.low + a.high * b.high
TILERAST_INLINE Int dotHalves(const Int& a, const Int& b) {
  Int result;
#if defined(TILERAST_TARGET_AVX512)
  result.part[0].raw = _mm512_madd_epi16(a.part[0].raw, b.part[0].raw);
#elif defined(TILERAST_TARGET_AVX2)
  TILERAST_EACH_PART(result.part[p].raw = _mm256_madd_epi16(a.part[p].raw, b.part[p].raw))
#elif defined(TILERAST_TARGET_SSE4)
  TILERAST_EACH_PART(result.part[p].raw = _mm_madd_epi16(a.part[p].raw, b.part[p].raw))
#else
  result = ((a << 16) >> 16) * ((b << 16) >> 16) + (a >> 16) * (b >> 16);
#endif
  return result;
}

/// a + (b - a) * weight / 32768 in each half, rounded. All halves are below 32768.
TILERAST_INLINE Int mixHalves(const Int& a, const Int& b, const Int& weight) {
  const Tag<std::int16_t> halves;
  Int result;
  TILERAST_EACH_PART(const auto from = hn::BitCast(halves, a.part[p]);
                     const auto change = hn::MulFixedPoint15(hn::BitCast(halves, b.part[p]) - from,
                                                             hn::BitCast(halves, weight.part[p]));
                     result.part[p] = hn::BitCast(Tag<std::int32_t>(), from + change))
  return result;
}

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
