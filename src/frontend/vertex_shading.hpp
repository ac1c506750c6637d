// Fetches attributes into rows and runs the vertex shader on them.
#pragma once

#include "frontend/assembly.hpp"
#include "shading/channel_codec.hpp"
#include "state/prefetch.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

/// Component `index` of a value whose components have `bits` each, extended to 32 bits.
TILERAST_INLINE Int narrowComponent(const Words& words, int index, int bits, bool isSigned) {
  const Int atTop = floatBitsToInt(words.word[index * bits / 32]) << (32 - bits - index * bits % 32);
  return isSigned ? atTop >> (32 - bits) : shiftRightLogical(atTop, 32 - bits);
}

inline Float decodeComponent(const Words& words, int index, ComponentType type) {
  switch (type) {
    case ComponentType::Float16: return halfToFloat(narrowComponent(words, index, 16, false));
    case ComponentType::Unorm8: return Float(narrowComponent(words, index, 8, false)) / 255;
    case ComponentType::Snorm8: return max(Float(narrowComponent(words, index, 8, true)) / 127, -1);
    case ComponentType::Unorm16: return Float(narrowComponent(words, index, 16, false)) / 65535;
    case ComponentType::Snorm16: return max(Float(narrowComponent(words, index, 16, true)) / 32767, -1);
    case ComponentType::Uint8: return intBitsToFloat(narrowComponent(words, index, 8, false));
    case ComponentType::Sint8: return intBitsToFloat(narrowComponent(words, index, 8, true));
    case ComponentType::Uint16: return intBitsToFloat(narrowComponent(words, index, 16, false));
    case ComponentType::Sint16: return intBitsToFloat(narrowComponent(words, index, 16, true));
    default: return words.word[index];
  }
}

TILERAST_INLINE void storeAttribute(const AttributeStream& stream, const Words& words, Row* rows) {
  if (stream.type == ComponentType::Float32) {
    storeRows(rows, words);
  } else {
    const Words inMemory = words;
    for (int i = 0; i < stream.components; ++i) store(rows[i], decodeComponent(inMemory, i, stream.type));
  }
  if (stream.components < 2) store(rows[1], Float(0));
  if (stream.components < 3) store(rows[2], Float(0));
  if (stream.components < 4) store(rows[3], stream.type >= ComponentType::Uint8 ? intBitsToFloat(1) : Float(1));
}

/// Values are read as 16 bytes. Those that start within the stream's last 16 are read from a padded copy instead.
class PaddedStream {
 public:
  PaddedStream(const AttributeStream& stream, const std::uint32_t* ids)
      : stream_(stream), ids_(ids), tailStart_(stream.size - std::min(stream.size, kRecordBytes)) {
    if (stream.size >= kRecordBytes) {
      std::memcpy(tail_, stream.data + tailStart_, kRecordBytes);
    } else {
      std::memcpy(tail_, stream.data, stream.size);
    }
  }
  TILERAST_INLINE const std::byte* operator()(int lane) const {
    const std::size_t offset = ids_[lane] * stream_.stride;
    return offset < tailStart_ ? stream_.data + offset : tail_ + (offset - tailStart_);
  }

 private:
  const AttributeStream& stream_;
  const std::uint32_t* ids_;
  std::size_t tailStart_;
  std::byte tail_[2 * kRecordBytes] = {};
};

inline void fetchPerVertex(const AttributeStream& stream, const std::uint32_t* ids, std::uint32_t vectors,
                           bool consecutive, Row* rows) {
  for (; vectors > 0; --vectors, ids += kLanes, rows += 4) {
    const std::size_t last = consecutive ? std::size_t{ids[0]} + kLanes - 1 : largestLane(load(ids));
    if (last * stream.stride + kRecordBytes > stream.size) {
      storeAttribute(stream, loadRecords(PaddedStream(stream, ids)), rows);
    } else if (consecutive && ids[kLanes - 1] == last) {
      constexpr std::size_t kLead = 8 * kLanes;  // Vertices; the next segment usually goes on where this one ends.
      prefetchBytes(stream.data, (ids[0] + kLead) * stream.stride, kLanes * std::min(stream.stride, sizeof(Row)));
      storeAttribute(stream, loadRecords(Strided<const std::byte>{stream.data + ids[0] * stream.stride, stream.stride}),
                     rows);
    } else {
      storeAttribute(stream, loadRecords(Indexed{stream.data, ids, stream.stride}), rows);
    }
  }
}

inline void fetchPerInstance(const AttributeStream& stream, std::uint32_t element, std::uint32_t vectors, Row* rows) {
  std::int32_t value[4];
  std::memcpy(value, PaddedStream(stream, &element)(0), sizeof value);
  const Words words{
      {intBitsToFloat(value[0]), intBitsToFloat(value[1]), intBitsToFloat(value[2]), intBitsToFloat(value[3])}};
  for (; vectors > 0; --vectors, rows += 4) storeAttribute(stream, words, rows);
}

/// (0, 0, 0, 1) for every vector.
struct UnusedAttribute {
  Row rows[4 * FrontEndScratch::kFetchVectors];
};
constexpr UnusedAttribute makeUnusedAttribute() {
  UnusedAttribute unused{};
  for (std::uint32_t vector = 0; vector < FrontEndScratch::kFetchVectors; ++vector) {
    for (float& lane : unused.rows[4 * vector + 3].lane) lane = 1;
  }
  return unused;
}
inline constexpr UnusedAttribute kUnusedAttribute = makeUnusedAttribute();

/// Scattered vertices miss the cache, so the next batch's are requested while this one is shaded.
TILERAST_INLINE void prefetchScattered(const AttributeStream& stream, const std::uint32_t* ids, std::uint32_t count) {
  const std::byte* const data = stream.data;
  const std::size_t stride = stream.stride;
  for (const std::uint32_t id : Span<const std::uint32_t>(ids, count)) __builtin_prefetch(data + id * stride);
}

inline void shadeVertices(const Segment& segment, const Assembly& assembly, FrontEndScratch& scratch) {
  constexpr std::uint32_t kFetchLanes = FrontEndScratch::kFetchVectors * kLanes;
  const DrawCall& draw = *segment.draw;
  VertexBatch batch;
  batch.draw = &draw.inputs;
  batch.instanceId = draw.firstInstance + segment.instance;
  for (const Row*& rows : batch.attributes) rows = kUnusedAttribute.rows;

  for (std::uint32_t first = 0; first < assembly.vertexCount; first += kFetchLanes) {
    batch.count = std::min(kFetchLanes, assembly.vertexCount - first);
    batch.vertexIds = scratch.vertexIds.data() + first;
    batch.shaded = scratch.shaded.as<Row>() + first / kLanes * draw.rules->shader->vertexRows();
    for (const AttributeStream& stream : draw.attributes->streams) {
      Row* const rows = scratch.attributes[stream.location];
      batch.attributes[stream.location] = rows;
      if (stream.instanceDivisor == 0) {
        fetchPerVertex(stream, batch.vertexIds, vectorsFor(batch.count), assembly.consecutive, rows);
        if (!assembly.consecutive) {
          prefetchScattered(stream, batch.vertexIds + batch.count,
                            std::min(kFetchLanes, assembly.vertexCount - first - batch.count));
        }
      } else if (first == 0) {
        fetchPerInstance(stream, draw.firstInstance + segment.instance / stream.instanceDivisor,
                         vectorsFor(batch.count), rows);
      }
    }
    draw.rules->entries->vertex(batch);
  }
}

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
