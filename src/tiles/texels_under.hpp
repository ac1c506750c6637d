// Reads the texels under a batch of fragments a block at a time, which spares a gather for each vector.
#pragma once

#include "shading/texel_fetch.hpp"
#include "simd/packing.hpp"
#include "tiles/blocks.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

/// Fills the slot's results for the batch. False if the texture is no view of packed words under all stamps.
inline bool readBlocksUnder(BatchTexels& batch, const TextureLayout& layout, std::uint32_t slot) {
  const Surface surface = layout.source;
  if (layout.storage != TexelStorage::View || surface.pixelStep != 4 || !isPlainWord(surface.format)) return false;

  if (batch.tileX < 0 || batch.tileY < 0 || batch.tileX >= surface.width || batch.tileY >= surface.height) return false;
  const std::byte* const topLeft = surface.pixel(batch.tileX, batch.tileY);
  if (std::exchange(batch.prefetchedFrom[slot], topLeft) != topLeft) prefetchNextTile(topLeft, surface.rowStep);
  const std::int32_t width = surface.width - batch.tileX;
  const std::int32_t height = surface.height - batch.tileY;

  alignas(64) std::uint32_t words[TileScratch::kBatchFragments + kLanes];
  std::uint32_t count = 0;
  for (const Stamp& stamp : batch.stamps) {
    const std::int32_t x = static_cast<std::int32_t>(stamp.block % kBlocksAcross) * kBlockSize;
    const std::int32_t y = static_cast<std::int32_t>(stamp.block / kBlocksAcross) * kBlockSize;
    if (x + kBlockSize > width || y + kBlockSize > height) return false;
    storePacked(words + count, floatBitsToInt(loadBlock(topLeft + y * surface.rowStep + 4 * x, surface.rowStep)),
                stamp.lanes);
    count += countBits(stamp.lanes);
  }
  store(words + count, UInt(words[count - 1]));
  Row* rgba = batch.rgba[slot];
  for (std::uint32_t first = 0; first < count; first += kLanes, rgba += 4)
    storeRows(rgba, decodePlainWord(Int(load(words + first)), surface.format));
  return true;
}

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
