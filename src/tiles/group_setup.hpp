// Sets up the edge and depth functions of a group for one tile.
#pragma once

#include "tiles/group_corners.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

/// An edge function in sub-pixels needs 50 bits. But samples are whole pixels apart, so its value divided by
/// kSubpixels, rounded down, has the same sign everywhere; and one too large for 31 bits keeps its sign over the tile.
struct EdgeValue {
  Int pixels;     // The quotient, limited to +-kFitsInWord.
  Int remainder;  // 0 to 255.
};

/// The edge function at `offset` from the edge's start, for small triangles: it fits a word.
TILERAST_INLINE EdgeValue nearEdgeValue(const Edge& edge, const ivec2& offset) {
  const Int value = edge.stepX * offset.x + edge.stepY * offset.y + edge.bias;
  return {value >> kSubpixelBits, value & (kSubpixels - 1)};
}

/// The same for any triangle, by long multiplication. Products wrap around, which a float estimate detects.
TILERAST_INLINE EdgeValue farEdgeValue(const Edge& edge, const ivec2& offset) {
  const Int fractionX = offset.x & (kSubpixels - 1);
  const Int fractionY = offset.y & (kSubpixels - 1);
  const Int low = (edge.stepX & (kSubpixels - 1)) * fractionX + (edge.stepY & (kSubpixels - 1)) * fractionY + edge.bias;
  const Int wrapped = edge.stepX * (offset.x >> kSubpixelBits) + edge.stepY * (offset.y >> kSubpixelBits) +
                      (edge.stepX >> kSubpixelBits) * fractionX + (edge.stepY >> kSubpixelBits) * fractionY +
                      (low >> kSubpixelBits);
  const Float estimate =
      fma(Float(edge.stepX), Float(offset.x), Float(edge.stepY) * Float(offset.y)) * (1.0F / kSubpixels);
  return {select(abs(estimate) < kFitsInWord, wrapped, Int(clamp(estimate, -kFitsInWord, kFitsInWord))),
          low & (kSubpixels - 1)};
}

/// The blocks between two pixels of a tile, both included, as the two halves of BlockBits.
TILERAST_INLINE void storeBlockBounds(const PixelBounds& bounds, GroupSetup& setup) {
  const Bool empty = bounds.first.x > bounds.last.x || bounds.first.y > bounds.last.y;
  const ivec2 first = clamp(ivec2(bounds.first.x >> 2, bounds.first.y >> 2), 0, 7);
  const ivec2 last = clamp(ivec2(bounds.last.x >> 2, bounds.last.y >> 2), 0, 7);
  const Int columns = select(empty, Int(0), (Int(2) << last.x) - (Int(1) << first.x));
  const Int rows = (Int(2) << last.y) - (Int(1) << first.y);
  constexpr std::int32_t kBitsToBytes = 1 | 1 << 7 | 1 << 14 | 1 << 21;  // Copies bit i of four to bit 8i.
  store(setup.blocksLow, (((rows & 15) * kBitsToBytes) & 0x01010101) * columns);
  store(setup.blocksHigh, (((rows >> 4) * kBitsToBytes) & 0x01010101) * columns);
}

template <std::uint32_t samples>
void setUpGroup(const Tile& tile, const DrawRules& rules, const Box& clip, const Group& group) {
  GroupSetup& setup = tile.scratch.setup;
  const GroupCorners corners(tile.bins, group);
  ScreenCorner corner[3] = {screenCorner(corners, 0), screenCorner(corners, 1), screenCorner(corners, 2)};
  const ivec2 origin(tile.x * kSubpixels, tile.y * kSubpixels);
  TILERAST_UNROLL
  for (ScreenCorner& each : corner) each.position -= origin;

  const PixelBounds bounds =
      pixelBounds(corner[0].position, corner[1].position, corner[2].position, sampleReach(samples));
  storeBlockBounds(clipBounds(bounds, clip), setup);
  // Then steps fit 16 bits, and with offsets of at most 96 pixels the edge functions fit a word.
  constexpr std::int32_t kSmallPixels = 60;
  const Bool small = max(bounds.last.x - bounds.first.x, bounds.last.y - bounds.first.y) < kSmallPixels;
  const bool allSmall = all(small);
  setup.small = bitsOf(small);

  Int anyOutside = allSmall ? -1 : 0;
  TILERAST_UNROLL
  for (int i = 0; i < 3; ++i) {
    const Edge edge = edgeBetween(corner[i].position, corner[(i + 1) % 3].position);
    const ivec2 offset(-corner[i].position.x, -corner[i].position.y);
    const EdgeValue value = allSmall ? nearEdgeValue(edge, offset) : farEdgeValue(edge, offset);
    GroupSetup::EdgeRows& rows = setup.edges[i];
    store(rows.stepX, edge.stepX);
    store(rows.stepY, edge.stepY);
    store(rows.steps, (edge.stepX & 0xFFFF) | (edge.stepY << 16));
    const Int worstCorner = (min(edge.stepX, 0) + min(edge.stepY, 0)) * (kTileSize - 1);
    TILERAST_UNROLL
    for (std::uint32_t s = 0; s < samples; ++s) {
      Int atSample = value.pixels;
      if constexpr (samples > 1) {
        atSample += ((value.remainder >> (kSubpixelBits - 3)) + edge.stepX * kSampleOffsets[s].x +
                     edge.stepY * kSampleOffsets[s].y) >>
                    3;
      }
      store(rows.atOrigin[s], atSample);
      anyOutside |= atSample + worstCorner;
    }
  }
  setup.coversTile = bitsOf(anyOutside > -1);

  const vec2 slope = WeightSlopes(corner[0].position, corner[1].position, corner[2].position)
                         .of(corner[0].depth, corner[1].depth, corner[2].depth);
  const vec2 toOrigin = vec2(corner[0].position) * (-1.0F / kSubpixels);
  Float depth = preciseFma(slope.y, toOrigin.y, preciseFma(slope.x, toOrigin.x, corner[0].depth));
  if (rules.biasesDepth) depth += depthBiasOf(rules.desc->raster.depthBias, slope, corner);
  store(setup.depthX, slope.x);
  store(setup.depthY, slope.y);
  TILERAST_UNROLL
  for (std::uint32_t s = 0; s < samples; ++s) {
    const float x = static_cast<float>(kSampleOffsets[s].x) / 8;
    const float y = static_cast<float>(kSampleOffsets[s].y) / 8;
    store(setup.depthAtOrigin[s], samples == 1 ? depth : depth + preciseFma(slope.y, y, slope.x * x));
  }
}

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
