#include "tiles/merger.hpp"

#include "tiles/sample_tests.hpp"
#include "tiles/target_writer.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {
namespace {

/// Leaves in each stamp the samples that the shader kept and that pass the tests.
/// With `plain`, the shader only discards, the test is the default Less, and there is no query.
template <std::uint32_t samples, bool plain>
void runLateTests(const Tile& tile, const DrawCall& draw, const Group& group, Span<Stamp> stamps) {
  const DrawRules& rules = *draw.rules;
  const SampleTests tests(tile, draw);
  const bool writesDepth = rules.writesDepth;
  Row* const depths = tile.planeOf(kDepthAttachment);
  const auto* values = reinterpret_cast<const float*>(tile.scratch.outputs);
  std::uint64_t passedCount = 0;
  for (Stamp& stamp : stamps) {
    const DepthPlane<samples> plane(tile.scratch.setup, stamp.triangle);
    const std::uint32_t block = stamp.block;
    const LaneBits lanes = stamp.lanes;
    const Bool kept = plain || rules.shader->mayDiscard
                          ? floatBitsToInt(loadSpread(values + kKeepRow * kLanes, lanes)) < 0
                          : Bool(true);
    TILERAST_UNROLL
    for (std::uint32_t s = 0; s < samples; ++s) {
      const std::uint32_t row = block * samples + s;
      Bool passed = kept && lanesOf(stamp.samples[s]);
      if constexpr (plain) {
        passed &= plane.at(block, s) < load(depths[row]);
        if (writesDepth) storeWhere(passed, depths[row], plane.at(block, s));
      } else {
        if (rules.alphaToCoverage) {
          passed &= loadSpread(values + (kFirstColorRow + 3 * kOutputStride) * kLanes, lanes) >
                    (static_cast<float>(s) + 0.5F) / samples;
        }
        const Float depth =
            rules.shader->writesDepth ? loadSpread(values + kDepthRow * kLanes, lanes) : plane.at(block, s);
        passed = tests.run(TestEffects::All, tests.faceOf(group.entries[stamp.triangle]), row, passed, depth);
        passedCount += countBits(bitsOf(passed));
      }
      stamp.samples[s] = static_cast<std::uint16_t>(bitsOf(passed));
    }
    values += countBits(lanes);
  }
  countSamples(draw, passedCount);
}

/// The deferred triangles that showed in these samples need no shading any more.
template <std::uint32_t samples>
void hideDeferred(const Tile& tile, Span<const Stamp> stamps) {
  Row* const ids = tile.scratch.ids;
  for (const Stamp& stamp : stamps) {
    TILERAST_UNROLL
    for (std::uint32_t s = 0; s < samples; ++s)
      storeWhere(lanesOf(stamp.samples[s]), ids[stamp.block * samples + s], Int(0));
  }
}

template <std::uint32_t samples>
void merge(const Tile& tile, const DrawCall& draw, const Group& group, Span<Stamp> stamps, std::uint32_t vectors) {
  const DrawRules& rules = *draw.rules;
  if (rules.lateTests) {
    const bool plain = rules.plainDepth && !rules.alphaToCoverage && draw.samplesPassed == nullptr;
    plain ? runLateTests<samples, true>(tile, draw, group, stamps)
          : runLateTests<samples, false>(tile, draw, group, stamps);
  }
  if (rules.path == TilePath::Ordered && rules.overwritesPixels) hideDeferred<samples>(tile, stamps);
  for (const TargetWrite& target : Span<const TargetWrite>(rules.targets.data(), rules.targetCount)) {
    if ((target.replaces || target.addsBytes) && rules.desc->rounding != Rounding::Dither) {
      PlainWriter<samples>(tile, rules, target).write(stamps, vectors);
    } else {
      MixingWriter<samples>(tile, rules, target).write(stamps);
    }
  }
}

}  // namespace

void mergeBatch(const Tile& tile, const DrawCall& draw, const Group& group, Span<Stamp> stamps, std::uint32_t vectors) {
  tile.framebuffer.samples == 1 ? merge<1>(tile, draw, group, stamps, vectors)
                                : merge<4>(tile, draw, group, stamps, vectors);
}

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
