// Writes the survivors' vertices to the bins, and hands their triangles to the bin writer.
#pragma once

#include "frontend/culling.hpp"
#include "frontend/emitted_vertices.hpp"
#include "frontend/shapes.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

/// Writes whole vectors of vertices, from vertex `first` on.
inline void storeVertices(const SegmentContext& context, const Mesh& mesh, std::uint32_t first, std::uint32_t vectors,
                          std::byte* records) {
  const ShaderLayout& shader = *context.rules.shader;
  const std::uint32_t recordCount = context.rules.vertexRecords;
  const ScreenVertex* screen = context.scratch.screen.data() + first;
  if (recordCount == 1) {
    std::memcpy(records, screen, vectors * kLanes * kRecordBytes);
    return;
  }
  const std::size_t stride = recordCount * kRecordBytes;
  const Row* rows = mesh.shaded + first / kLanes * shader.vertexRows();
  for (; vectors > 0; --vectors, screen += kLanes, rows += shader.vertexRows(), records += kLanes * stride) {
    for (std::uint32_t lane = 0; lane < kLanes; ++lane)
      std::memcpy(records + lane * stride, screen + lane, kRecordBytes);
    for (std::uint32_t record = 1; record < recordCount; ++record) {
      storeRecords(Strided<std::byte>{records + record * kRecordBytes, stride}, varyingRecord(shader, rows, record));
    }
  }
}

/// Bins a vector of survivors at once, if none needs clipping or spans more than 2x2 tiles.
inline bool binSmallTriangles(const SegmentContext& context, std::uint32_t first, std::uint32_t count,
                              RecordIndex vertex0) {
  const Survivors& survivors = context.scratch.survivors;
  const Bool live = lanesOf(firstLanes(count));
  const UInt flags = load(&survivors.flags[first]);
  const UInt firstTile = load(&survivors.firstTile[first]);
  const UInt extent = load(&survivors.lastTile[first]) - firstTile;
  if (any(live && ((extent & ~0x10001U) | (flags & Survivors::kMustClip)) != 0)) return false;
  const std::optional<BinWriter::Window> window = context.scratch.writer.openWindow();
  if (!window) return false;

  Words entry;
  TILERAST_UNROLL
  for (int i = 0; i < 3; ++i)
    entry.word[i] = uintBitsToFloat(load(&survivors.vertex[i][first]) * context.rules.vertexRecords + vertex0);
  entry.word[3] = uintBitsToFloat(flags + 2 * context.segment.drawIndex);
  storeRecords(Strided<BinEntry>{window->entries, 1}, entry);

  const Box& tiles = context.framebuffer.tiles;
  const Int tile = (Int(firstTile >> 16) - tiles.top) * tiles.width() + Int(firstTile & 0xFFFF) - tiles.left;
  const Int pair = (tile << BinWriter::kEntryBits) + laneIndex() + window->firstEntry;
  if (!any(live && extent != 0)) {
    store(window->pairs, UInt(pair));
    context.scratch.writer.closeWindow(count, count);
    return true;
  }

  // Transposed, each triangle's four candidates stand together, so packing them keeps the draw order.
  const Bool wide = live && (extent & 1) != 0;
  const Bool tall = live && (extent >> 16) != 0;
  const Int right = 1 << BinWriter::kEntryBits;
  const Int down = tiles.width() << BinWriter::kEntryBits;
  const Int none = -1;
  Row candidates[4];
  storeRecords(Strided<float>{candidates[0].lane, 4},
               {{intBitsToFloat(select(live, pair, none)), intBitsToFloat(select(wide, pair + right, none)),
                 intBitsToFloat(select(tall, pair + down, none)),
                 intBitsToFloat(select(wide && tall, pair + right + down, none))}});
  std::uint32_t pairs = 0;
  for (const Row& row : candidates) {
    const LaneBits real = bitsOf(loadInt(row) > none);
    storePacked(window->pairs + pairs, loadInt(row), real);
    pairs += countBits(real);
  }
  context.scratch.writer.closeWindow(count, pairs);
  return true;
}

inline void binOneTriangle(const SegmentContext& context, const Mesh& mesh, std::uint32_t index, RecordIndex vertex0) {
  const Survivors& survivors = context.scratch.survivors;
  const std::uint32_t vertex[3] = {survivors.vertex[0][index], survivors.vertex[1][index], survivors.vertex[2][index]};
  if (survivors.flags[index] == Survivors::kMustClip)
    return drawPolygon(context, mesh, {vertex[0], vertex[1], vertex[2]});

  const std::uint32_t records = context.rules.vertexRecords;
  const auto first = static_cast<std::int32_t>(survivors.firstTile[index]);
  const auto last = static_cast<std::int32_t>(survivors.lastTile[index]);
  context.scratch.writer.addTriangle(
      {{vertex0 + vertex[0] * records, vertex0 + vertex[1] * records, vertex0 + vertex[2] * records},
       2 * context.segment.drawIndex + survivors.flags[index]},
      {first & 0xFFFF, first >> 16, (last & 0xFFFF) + 1, (last >> 16) + 1});
}

inline void outputTriangles(const SegmentContext& context, const Mesh& mesh, const CullResult& culled) {
  BinWriter& writer = context.scratch.writer;
  std::optional<BinWriter::Vertices> vertices;
  RecordIndex vertex0 = 0;  // Where vertex 0 would be; it may wrap around.
  if (culled.lowestVertex <= culled.highestVertex && context.rules.shader->maxEmissions != 0) {
    const std::uint32_t records = context.rules.vertexRecords;
    vertices = writer.allocateVertices(BinWriter::Pool::Segment, 3 * culled.count * records, records);
    if (!vertices) return;
    storeEmittedVertices(context, mesh, culled, writer.bins().record<std::byte>(vertices->first));
    vertex0 = vertices->first;
  } else if (culled.lowestVertex <= culled.highestVertex) {
    const std::uint32_t first = culled.lowestVertex / kLanes * kLanes;
    const std::uint32_t count = culled.highestVertex + 1 - first;
    const std::uint32_t vectors = vectorsFor(count);
    const std::uint32_t records = context.rules.vertexRecords;
    vertices = writer.allocateVertices(BinWriter::Pool::Segment, count * records, (vectors * kLanes - count) * records);
    if (!vertices) return;
    storeVertices(context, mesh, first, vectors, writer.bins().record<std::byte>(vertices->first));
    vertex0 = vertices->first - first * context.rules.vertexRecords;
  }
  for (std::uint32_t first = 0; first < culled.count; first += kLanes) {
    const std::uint32_t count = std::min(kLanes, culled.count - first);
    if (binSmallTriangles(context, first, count, vertex0)) continue;
    for (std::uint32_t i = 0; i < count; ++i) binOneTriangle(context, mesh, first + i, vertex0);
  }
  if (vertices) writer.releaseIfUnused(*vertices);
}

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
