// Moves lanes to and from memory, and between lanes. Not part of the shader language.
#pragma once

#include <tilerast/shader/lanes.hpp>

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::simd {

using detail::kLanes;
using detail::Row;

/// One bit for each lane.
using LaneBits = std::uint32_t;
inline constexpr LaneBits kAllLanes = 0xFFFF;

template <class T>
TILERAST_INLINE Lanes<T> load(const T* values) {
  Lanes<T> result;
  TILERAST_EACH_PART(result.part[p] = hn::LoadU(Tag<T>(), values + p * kWidth))
  return result;
}
template <class T>
TILERAST_INLINE void store(T* values, const Lanes<T>& lanes) {
  TILERAST_EACH_PART(hn::StoreU(lanes.part[p], Tag<T>(), values + p * kWidth))
}

template <class To, class From>
TILERAST_INLINE Lanes<To> reinterpret(const Lanes<From>& lanes) {
  Lanes<To> result;
  TILERAST_EACH_PART(result.part[p] = hn::BitCast(Tag<To>(), lanes.part[p]))
  return result;
}

TILERAST_INLINE Float load(const Row& row) { return load(row.lane); }
TILERAST_INLINE Int loadInt(const Row& row) { return floatBitsToInt(load(row)); }
template <class T>
TILERAST_INLINE void store(Row& row, const Lanes<T>& lanes) {
  store(row.lane, reinterpret<float>(lanes));
}

TILERAST_INLINE Int laneIndex() {
  alignas(64) static constexpr std::int32_t kIndices[kLanes] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  return load(kIndices);
}

TILERAST_INLINE LaneBits bitsOf(const Bool& condition) {
#if defined(TILERAST_TARGET_AVX512)
  return condition.part[0].raw;
#else
  LaneBits bits = 0;
  TILERAST_EACH_PART(std::uint8_t bytes[8]; hn::StoreMaskBits(Tag<std::int32_t>(), condition.part[p], bytes);
                     bits |= LaneBits{bytes[0]} << (p * kWidth))
  return bits;
#endif
}

TILERAST_INLINE Bool lanesOf(LaneBits bits) {
#if defined(TILERAST_TARGET_AVX512)
  Bool result;
  result.part[0].raw = static_cast<__mmask16>(bits);
  return result;
#else
  alignas(64) static constexpr std::uint32_t kBits[kLanes] = {1,   2,   4,    8,    16,   32,   64,    128,
                                                              256, 512, 1024, 2048, 4096, 8192, 16384, 32768};
  return (UInt(bits) & load(kBits)) == load(kBits);
#endif
}

/// Lane i reads table[index[i]], for indices of 0 to 15. With `entries` of 8, indices must be below 8.
template <int entries = 16>
TILERAST_INLINE Float lookUp(const Row& table, const Int& index) {
  Float result;
#if defined(TILERAST_TARGET_AVX512)
  result.part[0].raw = _mm512_maskz_permutexvar_ps(0xFFFF, index.part[0].raw, _mm512_load_ps(table.lane));
#elif defined(TILERAST_TARGET_AVX2)
  TILERAST_EACH_PART(result.part[p].raw = _mm256_permutevar8x32_ps(_mm256_load_ps(table.lane), index.part[p].raw))
  if constexpr (entries > 8) {
    TILERAST_EACH_PART(const __m256 high = _mm256_permutevar8x32_ps(_mm256_load_ps(table.lane + 8), index.part[p].raw);
                       const __m256 isHigh = _mm256_castsi256_ps(_mm256_slli_epi32(index.part[p].raw, 28));
                       result.part[p].raw = _mm256_blendv_ps(result.part[p].raw, high, isHigh))
  }
#else
  TILERAST_EACH_PART(result.part[p] = hn::GatherIndex(Tag<float>(), table.lane, index.part[p]))
#endif
  return result;
}

/// Lane i reads the 32-bit word at `base + scale * index[i]`, at any alignment.
template <int scale = 4>
TILERAST_INLINE Int gatherWords(const std::byte* base, const Int& index) {
  static_assert(scale == 1 || scale == 4);
#if defined(TILERAST_TARGET_AVX512)  // The gathers of AVX2 are slow on many CPUs, and wrong under qemu 7.
  Int result;
  const auto* words = reinterpret_cast<const std::int32_t*>(base);
  TILERAST_EACH_PART(result.part[p] = scale == 4 ? hn::GatherIndex(Tag<std::int32_t>(), words, index.part[p])
                                                 : hn::GatherOffset(Tag<std::int32_t>(), words, index.part[p]))
  return result;
#else
  std::int32_t values[kLanes];
  store(values, index);
  for (std::int32_t& value : values) std::memcpy(&value, base + std::ptrdiff_t{scale} * value, 4);
  return load(values);
#endif
}

// Each run of four lanes is a quad: top left, top right, bottom left, bottom right.
TILERAST_INLINE Float quadDifferenceX(const Float& value) {
  Float result;
  TILERAST_EACH_PART(result.part[p] = hn::DupOdd(value.part[p]) - hn::DupEven(value.part[p]))
  return result;
}
TILERAST_INLINE Float quadDifferenceY(const Float& value) {
  Float result;
  TILERAST_EACH_PART(const auto pairs = hn::BitCast(Tag<std::uint64_t>(), value.part[p]);
                     result.part[p] =
                         hn::BitCast(Tag<float>(), hn::DupOdd(pairs)) - hn::BitCast(Tag<float>(), hn::DupEven(pairs)))
  return result;
}

}  // namespace tilerast::TILERAST_ISA::simd
TILERAST_SIMD_END
