#include "frontend/topology.hpp"

#include <cstring>
#include <initializer_list>

namespace tilerast::detail {
namespace {

std::uint32_t indexAt(const DrawCall& draw, std::uint32_t element) {
  if (draw.indices == nullptr) return element;
  if (draw.indexType == IndexType::Uint8) return std::to_integer<std::uint32_t>(draw.indices[element]);
  if (draw.indexType == IndexType::Uint16) {
    std::uint16_t index;
    std::memcpy(&index, draw.indices + std::size_t{2} * element, 2);
    return index;
  }
  std::uint32_t index;
  std::memcpy(&index, draw.indices + std::size_t{4} * element, 4);
  return index;
}

/// The element past the last also ends a strip.
bool endsStrip(const DrawCall& draw, std::uint32_t element) {
  if (element == draw.elementCount) return true;
  return draw.restarts && indexAt(draw, element) == ~0U >> (32 - 8 * bytesOfIndex(draw.indexType));
}

bool isList(Topology topology) {
  return topology == Topology::Points || topology == Topology::Lines || topology == Topology::Triangles;
}

/// The strip that follows the one that ends before the element.
Strip stripAfter(const DrawCall& draw, const Strip& strip, std::uint32_t end) {
  const std::uint64_t primitives = countSlots(draw.rules->desc->topology, end - strip.start, false);
  return {end + 1, strip.firstPrimitive + static_cast<std::uint32_t>(primitives)};
}

class Assembler {
 public:
  Assembler(const DrawCall& draw, FrontEndScratch& scratch)
      : draw_(draw), desc_(*draw.rules->desc), scratch_(scratch) {}

  /// Adds the primitive that ends at `last`, if one does, in the strip.
  void addEndingAt(std::uint32_t last, const Strip& strip) {
    const std::uint32_t start = strip.start;
    const std::uint32_t before = last - start;
    const std::uint32_t corners = draw_.rules->inputCorners;
    id_ = strip.firstPrimitive + (isList(desc_.topology) ? before / corners : before + 1 - corners);
    // Rotations keep the winding and put the provoking vertex first or last.
    const bool firstProvokes = desc_.raster.provokingVertex == ProvokingVertex::First;
    switch (desc_.topology) {
      case Topology::Points: return add({last});
      case Topology::Lines: return before % 2 == 1 ? add({last - 1, last}) : void();
      case Topology::LineStrip:
      case Topology::LineLoop: return before >= 1 ? add({last - 1, last}) : void();
      case Topology::Triangles: return before % 3 == 2 ? add({last - 2, last - 1, last}) : void();
      case Topology::TriangleStrip:
        if (before < 2) return;
        if (before % 2 == 0) return add({last - 2, last - 1, last});
        return firstProvokes ? add({last - 2, last, last - 1}) : add({last - 1, last - 2, last});
      case Topology::TriangleFan:
        if (before < 2) return;
        return firstProvokes ? add({last - 1, last, start}) : add({start, last - 1, last});
    }
  }

  void endStrip(std::uint32_t end, const Strip& strip) {
    id_ = strip.firstPrimitive + (end - strip.start - 1);
    if (desc_.topology == Topology::LineLoop && end - strip.start >= 2) add({end - 1, strip.start});
  }

  [[nodiscard]] std::uint32_t count() const { return count_; }

 private:
  void add(std::initializer_list<std::uint32_t> elements) {
    std::uint32_t* corner = scratch_.corners.data() + count_ * elements.size();
    for (const std::uint32_t element : elements) {
      const std::uint32_t index = indexAt(draw_, element);
      if (static_cast<std::uint64_t>(draw_.baseVertex + index) >= draw_.attributes->vertexLimit) return;
      *corner++ = index;
    }
    scratch_.primitiveIds[count_++] = id_;
  }

  const DrawCall& draw_;
  const PipelineDesc& desc_;
  FrontEndScratch& scratch_;
  std::uint32_t count_ = 0;
  std::uint32_t id_ = 0;
};

}  // namespace

std::uint32_t cornersOf(Topology topology) {
  if (topology == Topology::Points) return 1;
  return topology == Topology::Lines || topology == Topology::LineStrip || topology == Topology::LineLoop ? 2 : 3;
}

std::uint64_t countSlots(Topology topology, std::uint32_t elements, bool restarts) {
  const std::uint32_t corners = cornersOf(topology);
  if (elements < corners) return 0;
  if (restarts) return std::uint64_t{elements} + 1;
  if (isList(topology)) return elements / corners;
  return topology == Topology::LineLoop ? elements : elements - corners + 1;
}

void findStrips(const DrawCall& draw, std::uint32_t segmentSlots) {
  const bool needsIds = draw.rules->shader->maxEmissions != 0;
  Strip strip = draw.strips[0] = {};
  for (std::uint64_t first = segmentSlots; first < draw.slotsPerInstance; first += segmentSlots) {
    const auto end = static_cast<std::uint32_t>(first);
    const std::uint32_t begin = end - segmentSlots;
    // Only ids depend on every restart. Without them, the latest is all that counts.
    std::uint32_t element = needsIds ? begin : end - 1;
    while (element > begin && !endsStrip(draw, element)) --element;
    for (; element < end; ++element) {
      if (!endsStrip(draw, element)) continue;
      strip = stripAfter(draw, strip, element);
      if (!needsIds) break;
    }
    draw.strips[first / segmentSlots] = strip;
  }
}

std::uint32_t assemblePrimitives(const Segment& segment, FrontEndScratch& scratch) {
  const DrawCall& draw = *segment.draw;
  const std::uint32_t corners = draw.rules->inputCorners;
  const std::uint32_t step = !draw.restarts && isList(draw.rules->desc->topology) ? corners : 1;
  const std::uint32_t firstLast = draw.restarts ? 0 : corners - 1;

  Assembler assembler(draw, scratch);
  Strip strip = segment.strip;
  for (std::uint32_t i = 0; i < segment.slotCount; ++i) {
    const std::uint32_t last = firstLast + (segment.firstSlot + i) * step;
    if (endsStrip(draw, last)) {
      assembler.endStrip(last, strip);
      strip = stripAfter(draw, strip, last);
    } else {
      assembler.addEndingAt(last, strip);
    }
  }
  return assembler.count();
}

std::uint32_t shareVertices(std::uint32_t cornerCount, std::uint32_t baseVertex, FrontEndScratch& scratch) {
  // A direct-mapped cache of ids and their numbers. Numbers go on counting from call to call, so an entry is stale if
  // its number is from before this call, and the cache needs clearing only when they would overflow.
  if (scratch.verticesNumbered > UINT32_MAX - kSegmentCorners) {
    scratch.recentVertices = {};
    scratch.verticesNumbered = 1;
  }
  const std::uint32_t first = scratch.verticesNumbered;
  std::uint32_t* const ids = scratch.vertexIds.data();
  std::uint32_t count = 0;
  for (std::uint32_t& corner : Span<std::uint32_t>(scratch.corners.data(), cornerCount)) {
    const std::uint32_t id = corner + baseVertex;
    FrontEndScratch::RecentVertex& recent = scratch.recentVertices[id % FrontEndScratch::kReuseBuckets];
    // Masks, since a branch here would be unpredictable.
    const std::uint32_t isNew = static_cast<std::uint32_t>(recent.id != id) | (recent.number < first ? 1U : 0U);
    const std::uint32_t number = recent.number ^ ((recent.number ^ (first + count)) & (0 - isNew));
    recent = {id, number};
    ids[count] = id;
    corner = number - first;
    count += isNew;
  }
  scratch.verticesNumbered += count;
  return count;
}

}  // namespace tilerast::detail
