// Three ways to find the samples of a block that a triangle covers.
#pragma once

#include "simd/words.hpp"
#include "tiles/blocks.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

/// The triangle covers the whole tile.
struct FullCoverage {
  [[nodiscard]] TILERAST_INLINE static Bool covers(std::uint32_t /*block*/, std::uint32_t /*sample*/) { return true; }
};

/// For a triangle of a few blocks: no set-up, and one multiplication an edge.
template <std::uint32_t samples>
class SmallCoverage {
 public:
  TILERAST_INLINE SmallCoverage(const GroupSetup& setup, std::uint32_t triangle) {
    TILERAST_UNROLL
    for (int i = 0; i < 3; ++i) {
      steps_[i] = intAt(setup.edges[i].steps, triangle);
      TILERAST_UNROLL
      for (std::uint32_t s = 0; s < samples; ++s) atOrigin_[i][s] = intAt(setup.edges[i].atOrigin[s], triangle);
    }
  }
  [[nodiscard]] TILERAST_INLINE Bool covers(std::uint32_t block, std::uint32_t sample) const {
    const Int pixels = packedPixels(block);
    return ((dotHalves(steps_[0], pixels) + atOrigin_[0][sample]) |
            (dotHalves(steps_[1], pixels) + atOrigin_[1][sample]) |
            (dotHalves(steps_[2], pixels) + atOrigin_[2][sample])) > -1;
  }

 private:
  Int steps_[3], atOrigin_[3][samples];
};

/// The edge functions at the first pixel of every block.
struct BlockEdges {
  alignas(64) std::int32_t value[3][kBlocks];
};

/// Evaluates the edges at all blocks at once, and drops the blocks that lie outside one.
template <std::uint32_t samples>
class LargeCoverage {
 public:
  TILERAST_INLINE LargeCoverage(const GroupSetup& setup, std::uint32_t triangle, BlockEdges& edges, BlockBits& blocks)
      : edges_(edges) {
    constexpr std::uint32_t kVectors = kBlocks / kLanes;
    const Int laneX = packedPixels(0) & 0xFFFF;
    const Int laneY = packedPixels(0) >> 16;
    const Int blockX = (laneIndex() & 7) * kBlockSize;
    const Int blockY = (laneIndex() >> 3) * kBlockSize;
    Int outside[kVectors] = {0, 0, 0, 0};
    TILERAST_UNROLL
    for (int i = 0; i < 3; ++i) {
      const GroupSetup::EdgeRows& rows = setup.edges[i];
      const Int stepX = intAt(rows.stepX, triangle);
      const Int stepY = intAt(rows.stepY, triangle);
      Int best = intAt(rows.atOrigin[0], triangle);
      TILERAST_UNROLL
      for (std::uint32_t s = 0; s < samples; ++s) {
        const Int atOrigin = intAt(rows.atOrigin[s], triangle);
        inBlock_[i][s] = stepX * laneX + stepY * laneY + atOrigin;
        best = max(best, atOrigin);
      }
      best += (max(stepX, 0) + max(stepY, 0)) * (kBlockSize - 1);
      Int value = stepX * blockX + stepY * blockY;
      TILERAST_UNROLL
      for (std::uint32_t vector = 0; vector < kVectors; ++vector) {
        store(edges.value[i] + vector * kLanes, value);
        outside[vector] |= value + best;
        value += stepY << 3;  // A vector is two rows of blocks.
      }
    }
    BlockBits rejected = 0;
    TILERAST_UNROLL
    for (std::uint32_t vector = 0; vector < kVectors; ++vector)
      rejected |= BlockBits{bitsOf(outside[vector] < 0)} << (vector * kLanes);
    blocks &= ~rejected;
  }

  [[nodiscard]] TILERAST_INLINE Bool covers(std::uint32_t block, std::uint32_t sample) const {
    return ((inBlock_[0][sample] + edges_.value[0][block]) | (inBlock_[1][sample] + edges_.value[1][block]) |
            (inBlock_[2][sample] + edges_.value[2][block])) > -1;
  }

 private:
  const BlockEdges& edges_;
  Int inBlock_[3][samples];
};

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
