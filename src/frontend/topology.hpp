// Turns a draw's elements into separate points, lines or triangles.
#pragma once

#include <cstdint>

#include "frontend/chunk.hpp"

namespace tilerast::detail {

std::uint32_t cornersOf(Topology topology);
inline std::size_t bytesOfIndex(IndexType type) { return std::size_t{1} << static_cast<int>(type); }

/// Without restart a slot is a primitive. With it, slot i holds the primitive that ends at element i, if any.
std::uint64_t countSlots(Topology topology, std::uint32_t elements, bool restarts);

/// Fills DrawCall::strips for segments of the given length.
void findStrips(const DrawCall& draw, std::uint32_t segmentSlots);

/// Writes the index of each corner and the id of each primitive, and returns the count of primitives.
/// It leaves out those with an index that the attributes lack.
std::uint32_t assemblePrimitives(const Segment& segment, FrontEndScratch& scratch);

/// Lists each distinct index of the corners once in `vertexIds`, plus the base, and renumbers the corners to match.
/// Returns the count of vertices.
std::uint32_t shareVertices(std::uint32_t cornerCount, std::uint32_t baseVertex, FrontEndScratch& scratch);

}  // namespace tilerast::detail
