// The stencil and depth tests of one draw in one tile.
#pragma once

#include "simd/compare.hpp"
#include "simd/packing.hpp"
#include "tiles/blocks.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

/// One triangle's depth over a tile. Early and late tests evaluate it the same way, so they agree to the bit.
template <std::uint32_t samples>
class DepthPlane {
 public:
  TILERAST_INLINE DepthPlane(const GroupSetup& setup, std::uint32_t triangle)
      : slopeX_(setup.depthX.lane[triangle]), slopeY_(setup.depthY.lane[triangle]) {
    TILERAST_UNROLL
    for (std::uint32_t s = 0; s < samples; ++s) atOrigin_[s] = setup.depthAtOrigin[s].lane[triangle];
  }
  [[nodiscard]] TILERAST_INLINE Float at(std::uint32_t block, std::uint32_t sample) const {
    if constexpr (samples == 1)
      return preciseFma(slopeY_, pixelY(block), preciseFma(slopeX_, pixelX(block), atOrigin_[0]));
    return preciseFma(slopeY_, pixelY(block), slopeX_ * pixelX(block)) + atOrigin_[sample];
  }

 private:
  Float slopeX_, slopeY_, atOrigin_[samples];
};

TILERAST_INLINE Int applyStencilOp(StencilOp op, const Int& stored, const Int& reference) {
  switch (op) {
    case StencilOp::Keep: return stored;
    case StencilOp::Zero: return 0;
    case StencilOp::Replace: return reference;
    case StencilOp::IncrementClamp: return min(stored + 1, 255);
    case StencilOp::DecrementClamp: return max(stored - 1, 0);
    case StencilOp::Invert: return ~stored;
    case StencilOp::IncrementWrap: return stored + 1;
    default: return stored - 1;
  }
}

/// Stored values from `first` on, wrapping around, so that one comparison serves every operation.
struct StencilRange {
  UInt first, count;
};

TILERAST_INLINE StencilRange passingRange(CompareOp op, std::uint32_t reference) {
  switch (op) {
    case CompareOp::Never: return {0, 0};
    case CompareOp::Less: return {reference + 1, 256};
    case CompareOp::Equal: return {reference, 1};
    case CompareOp::LessEqual: return {reference, 256};
    case CompareOp::Greater: return {0, reference};
    case CompareOp::NotEqual: return {reference + 1, UINT32_MAX};
    case CompareOp::GreaterEqual: return {0, reference + 1};
    default: return {0, 256};
  }
}

/// A face's state by value, so that a loop over blocks keeps it in registers.
struct FaceTest {
  TILERAST_INLINE FaceTest(const StencilFace& face)
      : state(face),
        passing(passingRange(face.compare, face.reference & face.compareMask)),
        compareMask(face.compareMask),
        writes(face.onFail != StencilOp::Keep || face.onDepthFail != StencilOp::Keep ||
               face.onPass != StencilOp::Keep) {}

  StencilFace state;
  StencilRange passing;
  Int compareMask;
  bool writes;
};

class SampleTests {
 public:
  TILERAST_INLINE SampleTests(const Tile& tile, const DrawCall& draw)
      : rules_(*draw.rules),
        depthCompare_(rules_.desc->depth.compare),
        testsDepth_(rules_.testsDepth),
        clampsDepth_(rules_.clampsDepth),
        testsStencil_(rules_.testsStencil),
        writesDepth_(rules_.writesDepth),
        depths_(tile.planeOf(kDepthAttachment)),
        stencils_(tile.planeOf(kStencilAttachment)),
        lowestDepth_(std::min(draw.view->minDepth, draw.view->maxDepth)),
        highestDepth_(std::max(draw.view->minDepth, draw.view->maxDepth)) {
    if (rules_.desc->raster.depthClip == DepthClip::Clamp) return;
    lowestDepth_ = std::min(lowestDepth_, 0.0F);
    highestDepth_ = std::max(highestDepth_, 1.0F);
  }

  [[nodiscard]] TILERAST_INLINE FaceTest faceOf(const BinEntry& entry) const {
    return (entry.drawAndFacing & 1) != 0 ? rules_.desc->stencil.back : rules_.desc->stencil.front;
  }

  /// Returns the covered samples of a plane's row that pass.
  [[nodiscard]] TILERAST_INLINE Bool run(TestEffects effects, const FaceTest& face, std::uint32_t row,
                                         const Bool& covered, Float depth) const {
    if (effects == TestEffects::Skip) return covered;
    Bool passed = covered;
    if (clampsDepth_) depth = clamp(depth, lowestDepth_, highestDepth_);
    if (testsDepth_) passed &= testDepth(depth, load(depths_[row]));
    if (testsStencil_) passed &= testStencil(effects, face, stencils_[row], covered, passed);
    if (writesDepth_ && effects == TestEffects::All) storeWhere(passed, depths_[row], depth);
    return passed;
  }

 private:
  /// Spares the commonest operations the jump through a table.
  [[nodiscard]] TILERAST_INLINE Bool testDepth(const Float& incoming, const Float& stored) const {
    if (__builtin_expect(depthCompare_ == CompareOp::Less, true)) return incoming < stored;
    if (__builtin_expect(depthCompare_ == CompareOp::GreaterEqual, true)) return incoming >= stored;
    if (__builtin_expect(depthCompare_ == CompareOp::LessEqual, true)) return incoming <= stored;
    return compare(depthCompare_, incoming, stored);
  }

  TILERAST_INLINE static Bool testStencil(TestEffects effects, const FaceTest& test, Row& row, const Bool& covered,
                                          const Bool& depthPassed) {
    const StencilFace& face = test.state;
    const Int stored = loadInt(row);
    const Bool passed = UInt(stored & test.compareMask) - test.passing.first < test.passing.count;
    if (effects == TestEffects::None || !test.writes) return passed;
    Int next = stored;
    if (face.onFail != StencilOp::Keep)
      where(covered && !passed, next) = applyStencilOp(face.onFail, stored, face.reference);
    if (face.onDepthFail != StencilOp::Keep)
      where(covered && passed && !depthPassed, next) = applyStencilOp(face.onDepthFail, stored, face.reference);
    if (face.onPass != StencilOp::Keep && effects == TestEffects::All)
      where(passed && depthPassed, next) = applyStencilOp(face.onPass, stored, face.reference);
    store(row, stored ^ ((stored ^ next) & face.writeMask));
    return passed;
  }

  const DrawRules& rules_;
  CompareOp depthCompare_;
  bool testsDepth_, clampsDepth_, testsStencil_, writesDepth_;
  Row* depths_;
  Row* stencils_;
  float lowestDepth_, highestDepth_;
};

inline void countSamples(const DrawCall& draw, std::uint64_t passed) {
  if (draw.samplesPassed != nullptr && passed != 0) draw.samplesPassed->fetch_add(passed, std::memory_order_relaxed);
}

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
