// Packs chosen lanes together and spreads them out again.
#pragma once

#include "simd/kernel.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

#if !defined(TILERAST_TARGET_AVX512)
/// For each mask of a native vector, the shuffle that packs it and the one that undoes that.
struct ShuffleTables {
  static constexpr int kEntriesPerLane = kWidth == 4 ? 4 : 1;  // 128-bit vectors shuffle bytes.
  using Table = std::uint8_t[1 << kWidth][kWidth * kEntriesPerLane];
  Table pack, spread;
};

constexpr ShuffleTables makeShuffleTables() {
  constexpr int kEntries = ShuffleTables::kEntriesPerLane;
  ShuffleTables tables{};
  for (int mask = 0; mask < 1 << kWidth; ++mask) {
    for (int lane = 0, packed = 0; lane < kWidth; ++lane) {
      if ((mask >> lane & 1) == 0) continue;
      for (int i = 0; i < kEntries; ++i) {
        tables.pack[mask][packed * kEntries + i] = static_cast<std::uint8_t>(lane * kEntries + i);
        tables.spread[mask][lane * kEntries + i] = static_cast<std::uint8_t>(packed * kEntries + i);
      }
      ++packed;
    }
  }
  return tables;
}
inline constexpr ShuffleTables kShuffles = makeShuffleTables();

TILERAST_INLINE Native<std::uint32_t> shuffled(Native<std::uint32_t> v, const std::uint8_t* pattern) {
#if defined(TILERAST_TARGET_AVX2)
  return {_mm256_permutevar8x32_epi32(
      v.raw, _mm256_cvtepu8_epi32(_mm_loadl_epi64(reinterpret_cast<const __m128i*>(pattern))))};
#else
  const Tag<std::uint8_t> bytes;
  return hn::BitCast(Tag<std::uint32_t>(), hn::TableLookupBytes(hn::BitCast(bytes, v), hn::LoadU(bytes, pattern)));
#endif
}

TILERAST_INLINE LaneBits partBits(LaneBits bits, int part) { return bits >> (part * kWidth) & ((1U << kWidth) - 1); }
#endif

/// Writes the chosen lanes to consecutive words. It may overwrite all 16.
TILERAST_INLINE void storePacked(std::uint32_t* words, const Int& value, LaneBits chosen) {
#if defined(TILERAST_TARGET_AVX512)
  // Packing in a register is several times faster than the store form on AMD.
  _mm512_storeu_si512(words, _mm512_maskz_compress_epi32(static_cast<__mmask16>(chosen), value.part[0].raw));
#else
  const UInt bits(value);
  TILERAST_EACH_PART(
      hn::StoreU(shuffled(bits.part[p], kShuffles.pack[partBits(chosen, p)]), Tag<std::uint32_t>(), words);
      words += countBits(partBits(chosen, p)))
#endif
}

/// Reads consecutive values into the chosen lanes; the others are arbitrary. It may read all 16.
TILERAST_INLINE Float loadSpread(const float* values, LaneBits chosen) {
  Float result;
#if defined(TILERAST_TARGET_AVX512)
  result.part[0].raw = _mm512_maskz_expand_ps(static_cast<__mmask16>(chosen), _mm512_loadu_ps(values));
#else
  TILERAST_EACH_PART(const auto packed = hn::BitCast(Tag<std::uint32_t>(), hn::LoadU(Tag<float>(), values));
                     result.part[p] =
                         hn::BitCast(Tag<float>(), shuffled(packed, kShuffles.spread[partBits(chosen, p)]));
                     values += countBits(partBits(chosen, p)))
#endif
  return result;
}

template <class T>
TILERAST_INLINE void storeWhere(const Bool& condition, Row& row, const Lanes<T>& value) {
  store(row, select(condition, reinterpret<float>(value), load(row)));
}

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
