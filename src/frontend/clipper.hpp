// Cuts one primitive at the near, far, user and guard-band planes.
#pragma once

#include <array>
#include <cstdint>

#include "frontend/chunk.hpp"

namespace tilerast::detail {

/// A vertex of a clipped primitive, as a blend of the original's corners.
struct BlendedVertex {
  ScreenVertex screen;
  std::array<float, 3> weight;
};

/// Each plane can add one vertex to a convex polygon; the rest is room for rounding.
inline constexpr std::size_t kMaxPolygonVertices = 24;

struct Polygon {
  std::array<BlendedVertex, kMaxPolygonVertices> vertices;
  std::uint32_t count = 0;
};

inline float shadedValue(const Mesh& mesh, const ShaderLayout& shader, std::uint32_t vertex, std::uint32_t row) {
  return mesh.shaded[vertex / kLanes * shader.vertexRows() + row].lane[vertex % kLanes];
}

/// What is left of a point, line or triangle; empty if nothing is.
/// Primitives that share an edge cut it at the very same vertices, so the result stays watertight.
Polygon clipPrimitive(const SegmentContext& context, const Mesh& mesh, Span<const std::uint32_t> corners);

}  // namespace tilerast::detail
