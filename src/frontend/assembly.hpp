// Finds a segment's primitives and the vertices that they need.
#pragma once

#include "frontend/topology.hpp"
#include "simd/words.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

struct IndexRange {
  std::uint32_t lowest, highest;
};

template <class Index>
IndexRange widenIndices(const std::byte* indices, std::uint32_t count, std::uint32_t* corners) {
  UInt lowest = UINT32_MAX;
  UInt highest = 0;
  if (count < kLanes) {
    for (std::uint32_t i = 0; i < kLanes; ++i) {
      Index index;
      std::memcpy(&index, indices + std::min(i, count - 1) * sizeof(Index), sizeof(Index));
      corners[i] = index;
    }
    lowest = highest = load(corners);
  } else {
    for (std::uint32_t next = 0; next < count; next += kLanes) {
      const std::uint32_t first = std::min(next, count - kLanes);  // The last vector overlaps the one before.
      const UInt values = loadWidened<Index>(indices + first * sizeof(Index));
      store(corners + first, values);
      lowest = min(lowest, values);
      highest = max(highest, values);
    }
  }
  return {smallestLane(lowest), largestLane(highest)};
}

inline IndexRange widenIndices(const std::byte* indices, IndexType type, std::uint32_t count, std::uint32_t* corners) {
  if (type == IndexType::Uint8) return widenIndices<std::uint8_t>(indices, count, corners);
  if (type == IndexType::Uint16) return widenIndices<std::uint16_t>(indices, count, corners);
  return widenIndices<std::uint32_t>(indices, count, corners);
}

/// Writes first, first + 1 and so on; the rest of the last vector repeats the last value.
inline void countFrom(std::uint32_t first, std::uint32_t count, std::uint32_t* values) {
  for (std::uint32_t i = 0; i < count; i += kLanes) store(values + i, min(UInt(laneIndex()) + i, count - 1) + first);
}

struct Assembly {
  std::uint32_t primitiveCount = 0;
  std::uint32_t vertexCount = 0;
  bool consecutive = false;  // The vertex ids are.
};

/// Lists need no decoding, so their indices are read a vector at a time. Empty if one of them is out of range.
inline std::optional<IndexRange> readList(const Segment& segment, FrontEndScratch& scratch) {
  const DrawCall& draw = *segment.draw;
  const std::uint32_t first = segment.firstSlot * draw.rules->inputCorners;
  const std::uint32_t count = segment.slotCount * draw.rules->inputCorners;
  if (draw.rules->shader->maxEmissions != 0)
    countFrom(segment.firstSlot, segment.slotCount, scratch.primitiveIds.data());
  if (draw.indices == nullptr) {
    countFrom(first, count, scratch.corners.data());
    return IndexRange{first, first + count - 1};
  }
  const IndexRange range =
      widenIndices(draw.indices + first * bytesOfIndex(draw.indexType), draw.indexType, count, scratch.corners.data());
  const bool inRange = draw.baseVertex + range.lowest >= 0 &&
                       static_cast<std::uint64_t>(draw.baseVertex + range.highest) < draw.attributes->vertexLimit;
  return inRange ? std::optional(range) : std::nullopt;
}

/// Fills `corners` with vertex numbers and `vertexIds` with what each number stands for.
inline Assembly assemble(const Segment& segment, FrontEndScratch& scratch) {
  const DrawCall& draw = *segment.draw;
  const Topology topology = draw.rules->desc->topology;
  const bool plainList = !draw.restarts && (topology == Topology::Triangles || topology == Topology::Lines ||
                                            topology == Topology::Points);
  std::uint32_t* const corners = scratch.corners.data();
  std::uint32_t* const ids = scratch.vertexIds.data();

  std::optional<IndexRange> range = plainList ? readList(segment, scratch) : std::nullopt;
  Assembly result;
  result.primitiveCount = range ? segment.slotCount : assemblePrimitives(segment, scratch);
  const std::uint32_t cornerCount = result.primitiveCount * draw.rules->inputCorners;
  if (cornerCount == 0) return result;
  if (!range) range = widenIndices<std::uint32_t>(bytesOf(corners), cornerCount, corners);

  const auto base = static_cast<std::uint32_t>(draw.baseVertex);
  if (!segment.sharesVertices) {
    result.vertexCount = cornerCount;
    for (std::uint32_t i = 0; i < cornerCount; ++i) ids[i] = std::exchange(corners[i], i) + base;
  } else if (range->highest - range->lowest < cornerCount) {
    // Shading a few unused vertices in between costs less than finding the used ones.
    result.vertexCount = range->highest - range->lowest + 1;
    result.consecutive = true;
    countFrom(range->lowest + base, result.vertexCount, ids);
    for (std::uint32_t i = 0; i < cornerCount; i += kLanes) store(corners + i, load(corners + i) - range->lowest);
  } else {
    result.vertexCount = shareVertices(cornerCount, base, scratch);
  }
  if (!result.consecutive) store(ids + result.vertexCount, UInt(ids[result.vertexCount - 1]));
  for (std::uint32_t i = 0; i < 3; ++i) store(corners + cornerCount + i * kLanes, UInt(0));
  return result;
}

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
