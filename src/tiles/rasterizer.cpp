#include "tiles/rasterizer.hpp"

#include "tiles/coverage.hpp"
#include "tiles/group_setup.hpp"
#include "tiles/sample_tests.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {
namespace {

/// With `plain`, the tests are the default Less, the clip box is whole blocks, and there is no query.
template <std::uint32_t samples, TilePath path, bool plain>
class GroupRasterizer {
 public:
  TILERAST_INLINE GroupRasterizer(const Tile& tile, const DrawCall& draw, const Box& clip, bool clipsBlocks)
      : setup_(tile.scratch.setup),
        tests_(tile, draw),
        depths_(tile.planeOf(kDepthAttachment)),
        ids_(tile.scratch.ids),
        stamp_(tile.scratch.orderedStamps.data()),
        clip_(clip),
        clipsBlocks_(clipsBlocks),
        counts_(draw.samplesPassed != nullptr && draw.rules->earlyTests == TestEffects::All),
        writesDepth_(draw.rules->writesDepth && draw.rules->earlyTests == TestEffects::All),
        effects_(draw.rules->earlyTests) {}

  TILERAST_INLINE void run(Group& group) {
    constexpr std::uint32_t kFewBlocks = 6;  // Up to here, visiting empty blocks costs less than finding them.
    const std::uint32_t count = group.count;
    BlockBits visited = 0;
    for (std::uint32_t triangle = 0; triangle < count; ++triangle) {
      BlockBits blocks = BlockBits{static_cast<std::uint32_t>(intAt(setup_.blocksHigh, triangle))} << 32 |
                         static_cast<std::uint32_t>(intAt(setup_.blocksLow, triangle));
      if (countBits(blocks) <= kFewBlocks && (setup_.small >> triangle & 1) != 0) {
        visit(group, triangle, blocks, SmallCoverage<samples>(setup_, triangle));
      } else if ((setup_.coversTile >> triangle & 1) != 0) {
        visit(group, triangle, blocks, FullCoverage());
      } else {
        BlockEdges edges;
        const LargeCoverage<samples> coverage(setup_, triangle, edges, blocks);
        visit(group, triangle, blocks, coverage);
      }
      visited |= blocks;
    }
    group.blocks = visited;
  }

  [[nodiscard]] const Stamp* endOfStamps() const { return stamp_; }
  [[nodiscard]] std::uint64_t samplesPassed() const { return samplesPassed_; }

 private:
  template <class Coverage>
  TILERAST_INLINE void visit(const Group& group, std::uint32_t triangle, BlockBits blocks, const Coverage& coverage) {
    const DepthPlane<samples> depth(setup_, triangle);
    const FaceTest face = tests_.faceOf(group.entries[triangle]);
    const Int id = group.firstId + triangle;
    for (; blocks != 0; blocks &= blocks - 1) {
      const std::uint32_t block = lowestBit(blocks);
      Bool covered[samples];
      Float depths[samples];
      TILERAST_UNROLL
      for (std::uint32_t s = 0; s < samples; ++s) {
        covered[s] = coverage.covers(block, s);
        depths[s] = depth.at(block, s);
      }
      LaneBits lanes = 0;
      TILERAST_UNROLL
      for (std::uint32_t s = 0; s < samples; ++s) {
        const Bool passed = test(face, block, s, covered[s], depths[s]);
        if constexpr (path == TilePath::Deferred) storeWhere(passed, ids_[block * samples + s], id);
        if constexpr (path == TilePath::Ordered)
          lanes |= stamp_->samples[s] = static_cast<std::uint16_t>(bitsOf(passed));
      }
      if constexpr (path == TilePath::Ordered) {
        // Written in any case and kept if it has a sample, since a branch here would be unpredictable.
        stamp_->lanes = static_cast<std::uint16_t>(lanes);
        stamp_->block = static_cast<std::uint8_t>(block);
        stamp_->triangle = static_cast<std::uint8_t>(triangle);
        stamp_ += lanes != 0 ? 1 : 0;
      }
    }
  }

  TILERAST_INLINE Bool test(const FaceTest& face, std::uint32_t block, std::uint32_t sample, Bool covered,
                            const Float& depth) {
    const std::uint32_t row = block * samples + sample;
    if constexpr (plain) {
      // A minimum keeps the comparison out of the chain from one triangle's depths to the next one's.
      const Float stored = load(depths_[row]);
      if (path == TilePath::TestsOnly || writesDepth_) store(depths_[row], select(covered, min(depth, stored), stored));
      return covered && depth < stored;
    } else {
      if (clipsBlocks_) covered &= pixelsWithin(block, clip_);
      const Bool passed = tests_.run(effects_, face, row, covered, depth);
      if (counts_) samplesPassed_ += countBits(bitsOf(passed));
      return passed;
    }
  }

  const GroupSetup& setup_;
  SampleTests tests_;
  Row* depths_;
  Row* ids_;
  Stamp* stamp_;
  Box clip_;
  bool clipsBlocks_, counts_, writesDepth_;
  TestEffects effects_;
  std::uint64_t samplesPassed_ = 0;
};

template <std::uint32_t samples, TilePath path, bool plain>
__attribute__((noinline)) std::uint32_t rasterizeWith(const Tile& tile, const DrawCall& draw, const Box& clip,
                                                      bool clipsBlocks, Group& group) {
  GroupRasterizer<samples, path, plain> rasterizer(tile, draw, clip, clipsBlocks);
  rasterizer.run(group);
  countSamples(draw, rasterizer.samplesPassed());
  return static_cast<std::uint32_t>(rasterizer.endOfStamps() - tile.scratch.orderedStamps.data());
}

template <std::uint32_t samples, TilePath path>
std::uint32_t rasterizeOnPath(const Tile& tile, const DrawCall& draw, const Box& clip, Group& group) {
  const bool clipsBlocks = (clip.left | clip.top | clip.right | clip.bottom) % kBlockSize != 0;
  const bool plain = draw.rules->plainDepth && !clipsBlocks && draw.samplesPassed == nullptr;
  return plain ? rasterizeWith<samples, path, true>(tile, draw, clip, false, group)
               : rasterizeWith<samples, path, false>(tile, draw, clip, clipsBlocks, group);
}

template <std::uint32_t samples>
std::uint32_t rasterize(const Tile& tile, const DrawCall& draw, Group& group) {
  const Box clip = tile.local(draw.view->pixels);
  setUpGroup<samples>(tile, *draw.rules, clip, group);
  switch (draw.rules->path) {
    case TilePath::TestsOnly: return rasterizeOnPath<samples, TilePath::TestsOnly>(tile, draw, clip, group);
    case TilePath::Deferred: return rasterizeOnPath<samples, TilePath::Deferred>(tile, draw, clip, group);
    default: return rasterizeOnPath<samples, TilePath::Ordered>(tile, draw, clip, group);
  }
}

}  // namespace

std::uint32_t rasterizeGroup(const Tile& tile, const DrawCall& draw, Group& group) {
  return tile.framebuffer.samples == 1 ? rasterize<1>(tile, draw, group) : rasterize<4>(tile, draw, group);
}

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
