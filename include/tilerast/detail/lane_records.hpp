// Transposes between lanes and 16-byte records in memory. Plain loads and shuffles beat hardware gathers at this.
#pragma once

#include <tilerast/detail/lane_access.hpp>

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::simd {

/// Lane i's record is at `base + i * stride`.
template <class Byte>
struct Strided {
  Byte* base;
  std::size_t stride;
  TILERAST_INLINE Byte* operator()(int lane) const { return base + static_cast<std::size_t>(lane) * stride; }
};

/// Lane i's record is at `base + index[i] * stride`.
struct Indexed {
  const std::byte* base;
  const std::uint32_t* index;
  std::size_t stride;
  TILERAST_INLINE const std::byte* operator()(int lane) const { return base + index[lane] * stride; }
};

/// Lanes in memory, for use as scalars.
struct alignas(64) Spilled {
  std::uint32_t lane[kLanes];

  template <class T>
  TILERAST_INLINE explicit Spilled(const Lanes<T>& lanes) {
    store(lane, reinterpret<std::uint32_t>(lanes));
    // Stops the compiler from replacing the loads that follow with slower lane extractions.
    asm("" : "+m"(lane));
  }
};

/// Transposes each 4x4 block of the four vectors.
TILERAST_INLINE void transposeBlocks(Native<float> (&v)[4]) {
  const Tag<float> floats;
  const Tag<double> pairs;
  const auto low01 = hn::BitCast(pairs, hn::InterleaveLower(floats, v[0], v[1]));
  const auto low23 = hn::BitCast(pairs, hn::InterleaveLower(floats, v[2], v[3]));
  const auto high01 = hn::BitCast(pairs, hn::InterleaveUpper(floats, v[0], v[1]));
  const auto high23 = hn::BitCast(pairs, hn::InterleaveUpper(floats, v[2], v[3]));
  v[0] = hn::BitCast(floats, hn::InterleaveLower(pairs, low01, low23));
  v[1] = hn::BitCast(floats, hn::InterleaveUpper(pairs, low01, low23));
  v[2] = hn::BitCast(floats, hn::InterleaveLower(pairs, high01, high23));
  v[3] = hn::BitCast(floats, hn::InterleaveUpper(pairs, high01, high23));
}

/// The records of `lane`, `lane + 4` and so on, one a 128-bit block.
template <class Address>
TILERAST_INLINE Native<float> loadBlocks(const Address& address, int lane) {
  const auto* first = reinterpret_cast<const float*>(address(lane));
#if defined(TILERAST_TARGET_AVX512)
  __m512 v = _mm512_maskz_broadcast_f32x4(0xFFFF, _mm_loadu_ps(first));
  v = _mm512_mask_broadcast_f32x4(v, 0x00F0, _mm_loadu_ps(reinterpret_cast<const float*>(address(lane + 4))));
  v = _mm512_mask_broadcast_f32x4(v, 0x0F00, _mm_loadu_ps(reinterpret_cast<const float*>(address(lane + 8))));
  return {_mm512_mask_broadcast_f32x4(v, 0xF000, _mm_loadu_ps(reinterpret_cast<const float*>(address(lane + 12))))};
#elif defined(TILERAST_TARGET_AVX2)
  return {_mm256_loadu2_m128(reinterpret_cast<const float*>(address(lane + 4)), first)};
#else
  return hn::LoadU(Tag<float>(), first);
#endif
}

template <class Address>
TILERAST_INLINE void storeBlocks(const Address& address, int lane, Native<float> v) {
  auto* first = reinterpret_cast<float*>(address(lane));
#if defined(TILERAST_TARGET_AVX512)
  _mm_storeu_ps(first, _mm512_maskz_extractf32x4_ps(0xFF, v.raw, 0));
  _mm_storeu_ps(reinterpret_cast<float*>(address(lane + 4)), _mm512_maskz_extractf32x4_ps(0xFF, v.raw, 1));
  _mm_storeu_ps(reinterpret_cast<float*>(address(lane + 8)), _mm512_maskz_extractf32x4_ps(0xFF, v.raw, 2));
  _mm_storeu_ps(reinterpret_cast<float*>(address(lane + 12)), _mm512_maskz_extractf32x4_ps(0xFF, v.raw, 3));
#elif defined(TILERAST_TARGET_AVX2)
  _mm256_storeu2_m128(reinterpret_cast<float*>(address(lane + 4)), first, v.raw);
#else
  hn::StoreU(v, Tag<float>(), first);
#endif
}

/// The four words of one record a lane.
struct Words {
  Float word[4];
};

template <class Address>
TILERAST_INLINE Words loadRecords(const Address& address) {
  Words result;
  TILERAST_UNROLL
  for (int p = 0; p < kParts; ++p) {
    const int lane = p * kWidth;
    Native<float> v[4] = {loadBlocks(address, lane), loadBlocks(address, lane + 1), loadBlocks(address, lane + 2),
                          loadBlocks(address, lane + 3)};
    transposeBlocks(v);
    TILERAST_UNROLL
    for (int i = 0; i < 4; ++i) result.word[i].part[p] = v[i];
  }
  return result;
}

template <class Address>
TILERAST_INLINE void storeRecords(const Address& address, const Words& words) {
  TILERAST_UNROLL
  for (int p = 0; p < kParts; ++p) {
    Native<float> v[4] = {words.word[0].part[p], words.word[1].part[p], words.word[2].part[p], words.word[3].part[p]};
    transposeBlocks(v);
    TILERAST_UNROLL
    for (int i = 0; i < 4; ++i) storeBlocks(address, p * kWidth + i, v[i]);
  }
}

}  // namespace tilerast::TILERAST_ISA::simd
TILERAST_SIMD_END
