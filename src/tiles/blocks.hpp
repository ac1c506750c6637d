// The pixel coordinates of a block's lanes within its tile.
#pragma once

#include "simd/kernel.hpp"
#include "state/prefetch.hpp"
#include "tiles/tile_scratch.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

struct alignas(64) BlockTables {
  std::int32_t packed[kBlocks][kLanes];  // x in the low half, y in the high half.
  float x[kBlocksAcross][kLanes];
  float y[kBlocksAcross][kLanes];
};

constexpr BlockTables makeBlockTables() {
  BlockTables tables{};
  for (std::uint32_t block = 0; block < kBlocks; ++block) {
    for (std::uint32_t lane = 0; lane < kLanes; ++lane) {
      const std::int32_t x = static_cast<std::int32_t>(block % kBlocksAcross) * kBlockSize + columnOfLane(lane);
      const std::int32_t y = static_cast<std::int32_t>(block / kBlocksAcross) * kBlockSize + rowOfLane(lane);
      tables.packed[block][lane] = x | y << 16;
      tables.x[block % kBlocksAcross][lane] = static_cast<float>(x);
      tables.y[block / kBlocksAcross][lane] = static_cast<float>(y);
    }
  }
  return tables;
}
inline constexpr BlockTables kBlockTables = makeBlockTables();

TILERAST_INLINE Int packedPixels(std::uint32_t block) { return load(kBlockTables.packed[block]); }
TILERAST_INLINE Float pixelX(std::uint32_t block) { return load(kBlockTables.x[block % kBlocksAcross]); }
TILERAST_INLINE Float pixelY(std::uint32_t block) { return load(kBlockTables.y[block / kBlocksAcross]); }

TILERAST_INLINE Bool pixelsWithin(std::uint32_t block, const Box& box) {
  return pixelX(block) >= box.left && pixelX(block) < box.right && pixelY(block) >= box.top &&
         pixelY(block) < box.bottom;
}

/// Reads 4x4 words of an image, at any alignment, in a block's order of lanes.
TILERAST_INLINE Float loadBlock(const std::byte* topLeft, std::ptrdiff_t rowStep) {
  struct RowOfLane {
    const std::byte* topLeft;
    std::ptrdiff_t rowStep;
    TILERAST_INLINE const std::byte* operator()(int lane) const { return topLeft + lane / kBlockSize * rowStep; }
  };
  Float block;
  TILERAST_EACH_PART(block.part[p] = loadBlocks(RowOfLane{topLeft, rowStep}, p * kWidth))
  // Two rows of two pairs each become two quads.
#if defined(TILERAST_TARGET_AVX512)
  block.part[0].raw = _mm512_castpd_ps(_mm512_maskz_permutex_pd(0xFF, _mm512_castps_pd(block.part[0].raw), 0xD8));
#elif defined(TILERAST_TARGET_AVX2)
  TILERAST_EACH_PART(block.part[p].raw =
                         _mm256_castpd_ps(_mm256_permute4x64_pd(_mm256_castps_pd(block.part[p].raw), 0xD8)))
#else
  const Float rows = block;
  TILERAST_EACH_PART(block.part[p] = p % 2 == 0
                                         ? hn::ConcatLowerLower(Tag<float>(), rows.part[p | 1], rows.part[p & ~1])
                                         : hn::ConcatUpperUpper(Tag<float>(), rows.part[p | 1], rows.part[p & ~1]))
#endif
  return block;
}

/// Fetches the next tile's part of an image of words. The processor does not foresee rows that are this short.
TILERAST_INLINE void prefetchNextTile(const std::byte* tileTopLeft, std::ptrdiff_t rowStep) {
  constexpr std::size_t kRowBytes = 4 * kTileSize;
  for (std::int32_t y = 0; y < kTileSize; ++y) prefetchBytes(tileTopLeft, y * rowStep + kRowBytes, kRowBytes);
}

/// One lane of a row of integers.
TILERAST_INLINE std::int32_t intAt(const Row& row, std::uint32_t lane) {
  std::int32_t value;
  std::memcpy(&value, &row.lane[lane], sizeof value);
  return value;
}

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
