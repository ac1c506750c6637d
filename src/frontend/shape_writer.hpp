// Bins the filled outlines that one primitive turns into.
#pragma once

#include <cstdint>

#include "frontend/clipper.hpp"

namespace tilerast::detail {

struct ShapeSource {
  const SegmentContext& context;
  const Mesh& mesh;
  Span<const std::uint32_t> corners;
  std::uint32_t provokingVertex;
  bool backFacing;
};

/// Positive if the outline runs clockwise in the image.
std::int64_t signedArea(Span<const BlendedVertex> outline);

/// Fills an outline of either winding. A point's outline has four vertices, clockwise from the top left.
void fillOutline(const ShapeSource& source, Span<const BlendedVertex> outline, bool isPoint = false);

}  // namespace tilerast::detail
