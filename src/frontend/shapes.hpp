// The one-at-a-time path: clipped triangles, lines and points. All reach the bins as triangles.
#pragma once

#include <array>
#include <cstdint>

#include "frontend/chunk.hpp"

namespace tilerast::detail {

/// Clips, culls and draws a triangle in the pipeline's polygon mode. Its provoking vertex comes first.
void drawPolygon(const SegmentContext& context, const Mesh& mesh, const std::array<std::uint32_t, 3>& corners);

/// Draws every primitive of a projected mesh, whatever its kind.
void drawShapes(const SegmentContext& context, const Mesh& mesh);

}  // namespace tilerast::detail
