#include "tiles/fragment_queue.hpp"

#include "simd/packing.hpp"
#include "tiles/interpolation.hpp"
#include "tiles/merger.hpp"
#include "tiles/varying_texels.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {
namespace {

/// All four lanes of each quad that has one.
LaneBits wholeQuads(LaneBits lanes) {
  const LaneBits pairs = lanes | lanes >> 1;
  return ((pairs | pairs >> 2) & 0x1111) * 0xF;
}

__attribute__((noinline)) void shadeBatch(const Tile& tile, const DrawCall& draw, const Group& group,
                                          Span<Stamp> stamps, std::uint32_t count, bool isFirst) {
  const DrawRules& rules = *draw.rules;
  TileScratch& scratch = tile.scratch;
  if (isFirst) setUpPlanes(tile, rules, group);
  store(scratch.fragments.data() + count, UInt(scratch.fragments[count - 1]));
  const std::uint32_t vectors = vectorsFor(count);
  if (kWidth == 8 && group.count <= 8) {
    interpolate<kWidth == 8 ? 8 : 16>(tile, *rules.shader, vectors);
  } else {
    interpolate<16>(tile, *rules.shader, vectors);
  }
  forgetTexels(tile, {stamps.data(), stamps.size()});
  rules.entries->fragment({&draw.inputs, &scratch.triangles, scratch.inputs, scratch.outputs, &scratch.texels,
                           rules.shader->inputRows(), count});

  tally(tile.meter, &Stats::fragmentLanes, vectors * kLanes);
  for (std::size_t i = 0; tile.meter != nullptr && i < stamps.size(); ++i) {
    const auto& samples = stamps[i].samples;
    const LaneBits covered =
        tile.framebuffer.samples == 1 ? samples[0] : samples[0] | samples[1] | samples[2] | samples[3];
    tally(tile.meter, &Stats::fragmentsShaded, countBits(covered));
  }
  mergeBatch(tile, draw, group, stamps, vectors);
}

/// Packs the fragments of a group's stamps into full vectors, whatever their triangles.
class FragmentQueue {
 public:
  TILERAST_INLINE FragmentQueue(const Tile& tile, const DrawCall& draw, const Group& group)
      : tile_(tile),
        draw_(draw),
        group_(group),
        fragments_(tile.scratch.fragments.data()),
        stamps_(tile.scratch.batchStamps.data()) {}

  /// Where to write the next stamp, before calling `add`.
  [[nodiscard]] TILERAST_INLINE Stamp& next() const { return stamps_[stampCount_]; }

  /// A stamp without lanes is dropped.
  TILERAST_INLINE void add(std::uint32_t block, LaneBits lanes, const Int& triangles) {
    next().lanes = static_cast<std::uint16_t>(lanes);
    next().block = static_cast<std::uint8_t>(block);
    storePacked(fragments_ + count_, packedPixels(block) | (triangles << kTriangleShift), lanes);
    count_ += countBits(lanes);
    stampCount_ += lanes != 0 ? 1 : 0;
    if (count_ > TileScratch::kBatchFragments - kLanes) flush();
  }

  TILERAST_INLINE void flush() {
    if (count_ == 0) return;
    shadeBatch(tile_, draw_, group_, {stamps_, stampCount_}, count_, isFirst_);
    count_ = stampCount_ = 0;
    isFirst_ = false;
  }

 private:
  const Tile& tile_;
  const DrawCall& draw_;
  const Group& group_;
  std::uint32_t* fragments_;
  Stamp* stamps_;
  std::uint32_t count_ = 0;
  std::uint32_t stampCount_ = 0;
  bool isFirst_ = true;
};

TILERAST_INLINE Bool isInGroup(const Int& triangle) { return (triangle & -static_cast<std::int32_t>(kLanes)) == 0; }

/// A pixel's samples may show several triangles, and a quad's derivatives need one triangle in all its lanes.
/// So each turn takes one triangle a pixel, or one for the block.
template <std::uint32_t samples, bool quads>
TILERAST_INLINE void queueInTurns(FragmentQueue& queue, std::uint32_t block, const Row* ids, const Int& firstId) {
  Int triangles[samples];
  Bool waiting[samples];
  Bool anyWaiting = false;
  TILERAST_UNROLL
  for (std::uint32_t s = 0; s < samples; ++s) {
    triangles[s] = loadInt(ids[s]) - firstId;
    waiting[s] = isInGroup(triangles[s]);
    anyWaiting |= waiting[s];
  }
  while (any(anyWaiting)) {
    Int chosen = triangles[0];
    TILERAST_UNROLL
    for (std::uint32_t s = 1; s < samples; ++s) where(waiting[s], chosen) = triangles[s];
    if constexpr (quads) chosen = Spilled(chosen).lane[lowestBit(bitsOf(anyWaiting))];

    LaneBits lanes = 0;
    anyWaiting = false;
    TILERAST_UNROLL
    for (std::uint32_t s = 0; s < samples; ++s) {
      const Bool taken = waiting[s] && triangles[s] == chosen;
      lanes |= queue.next().samples[s] = static_cast<std::uint16_t>(bitsOf(taken));
      waiting[s] = waiting[s] != taken;
      anyWaiting |= waiting[s];
    }
    queue.add(block, quads ? wholeQuads(lanes) : lanes, chosen);
  }
}

template <std::uint32_t samples, bool quads>
void shadeVisibleAs(const Tile& tile, const DrawCall& draw, const Group& group) {
  FragmentQueue queue(tile, draw, group);
  const Row* const ids = tile.scratch.ids;
  const Int firstId = group.firstId;
  for (BlockBits blocks = group.blocks; blocks != 0; blocks &= blocks - 1) {
    const std::uint32_t block = lowestBit(blocks);
    if constexpr (samples == 1 && !quads) {
      const Int triangles = loadInt(ids[block]) - firstId;
      const LaneBits lanes = bitsOf(isInGroup(triangles));
      queue.next().samples[0] = static_cast<std::uint16_t>(lanes);
      queue.add(block, lanes, triangles);
    } else {
      queueInTurns<samples, quads>(queue, block, ids + block * samples, firstId);
    }
  }
  queue.flush();
}

}  // namespace

void shadeOrdered(const Tile& tile, const DrawCall& draw, const Group& group, std::uint32_t stampCount) {
  FragmentQueue queue(tile, draw, group);
  const bool quads = draw.rules->shader->usesQuads;
  for (const Stamp& stamp : Span<const Stamp>(tile.scratch.orderedStamps.data(), stampCount)) {
    queue.next() = stamp;
    queue.add(stamp.block, quads ? wholeQuads(stamp.lanes) : stamp.lanes, stamp.triangle);
  }
  queue.flush();
}

void shadeVisible(const Tile& tile, const DrawCall& draw, const Group& group) {
  const bool quads = draw.rules->shader->usesQuads;
  if (tile.framebuffer.samples == 1)
    return quads ? shadeVisibleAs<1, true>(tile, draw, group) : shadeVisibleAs<1, false>(tile, draw, group);
  return quads ? shadeVisibleAs<4, true>(tile, draw, group) : shadeVisibleAs<4, false>(tile, draw, group);
}

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
