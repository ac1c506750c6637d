// Compares two frames of a scene wherever the reference rasterizer has no doubt.
#pragma once

#include <climits>
#include <string>

#include "reference/rasterizer.hpp"

namespace tilerast::test::reference {

/// Stencil and integers must always be equal, and depths within the rounding that the reference worked out.
struct Tolerance {
  double color = 2.0 / 255;  ///< Relative, for floats above 1.
  /// 8-bit colours are compared only where no more layers than this were blended.
  int blendedByteLayers = INT_MAX;
};

struct Comparison {
  std::string firstDifference;  ///< Empty if the frames agree.
  int attachment = 0;           ///< Where that is.
  std::uint64_t pixels = 0;
  std::uint64_t doubtfulPixels = 0;
  std::uint64_t doubtfulColors = 0;  ///< Other pixels whose colour alone was left out.
};

/// Also requires the guard bytes of `actual` to be intact.
Comparison compare(const Scene& scene, const Frame& actual, const Frame& expected, const Drawing& doubts,
                   const Tolerance& tolerance = {});

}  // namespace tilerast::test::reference
