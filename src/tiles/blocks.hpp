// The pixel coordinates of a block's lanes within its tile.
#pragma once

#include "simd/kernel.hpp"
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

/// One lane of a row of integers.
TILERAST_INLINE std::int32_t intAt(const Row& row, std::uint32_t lane) {
  std::int32_t value;
  std::memcpy(&value, &row.lane[lane], sizeof value);
  return value;
}

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
