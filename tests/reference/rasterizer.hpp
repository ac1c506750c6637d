// A plain, slow rasterizer: every sample of the image against every primitive, in order, in doubles.
// It reads no textures. It also notes where a correct rasterizer may give another answer.
#pragma once

#include "reference/shapes.hpp"

namespace tilerast::test::reference {

struct PixelDoubt {
  /// A sample lies on the edge of a cut primitive or a line, or two depths are within rounding of each other.
  bool everything = false;
  /// The colour changes so fast that rounding the corners' positions would show.
  bool color = false;
  int blendedLayers = 0;  ///< Each may add its own rounding.
  double depthError = 0;
};

struct Drawing {
  Frame frame;
  std::vector<PixelDoubt> doubts;              ///< Row by row.
  std::vector<std::uint64_t> doubtfulSamples;  ///< By how much each draw's query may be off.
  std::uint64_t coveredSamples = 0;
  std::uint64_t passedSamples = 0;
  std::uint64_t cutShapes = 0;
};

Drawing draw(const Scene& scene, Rules rules = Rules::Tilerast);

}  // namespace tilerast::test::reference
