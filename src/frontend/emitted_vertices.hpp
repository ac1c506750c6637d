// The primitive stage's triangles share no vertices, so the bins take only those of the survivors, side by side.
#pragma once

#include "frontend/culling.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

/// Lane i's record goes to the vertex that `places` names.
struct PlacedRecord {
  std::byte* records;
  const std::uint32_t* places;
  std::size_t stride;
  TILERAST_INLINE std::byte* operator()(int lane) const { return records + places[lane] * stride; }
};

/// Record `record`, from 1, of a vector of shaded vertices.
TILERAST_INLINE Words varyingRecord(const ShaderLayout& shader, const Row* rows, std::uint32_t record) {
  Words words;
  TILERAST_UNROLL
  for (std::uint32_t i = 0; i < 4; ++i) {
    const std::uint32_t varying = 4 * (record - 1) + i;
    words.word[i] = varying < shader.varyings ? load(rows[kPositionRows + varying]) : Float(0);
  }
  return words;
}

/// Writes three vertices for each survivor and renumbers its corners, unless it is for the clipper. The vertex after
/// the last takes all that were culled.
inline void storeEmittedVertices(const SegmentContext& context, const Mesh& mesh, const CullResult& culled,
                                 std::byte* records) {
  Survivors& survivors = context.scratch.survivors;
  std::uint32_t* const places = context.scratch.vertexPlaces.data();
  const std::uint32_t firstVertex = culled.lowestVertex / kLanes * kLanes;
  const std::uint32_t unused = 3 * culled.count;
  for (std::uint32_t first = firstVertex; first <= culled.highestVertex; first += kLanes)
    store(places + first, UInt(unused));
  for (std::uint32_t index = 0; index < culled.count; ++index) {
    if (survivors.flags[index] == Survivors::kMustClip) continue;
    TILERAST_UNROLL
    for (std::uint32_t i = 0; i < 3; ++i)
      places[std::exchange(survivors.vertex[i][index], 3 * index + i)] = 3 * index + i;
  }

  const ShaderLayout shader = *context.rules.shader;
  const std::uint32_t recordCount = context.rules.vertexRecords;
  const std::size_t stride = recordCount * kRecordBytes;
  const ScreenVertex* const screen = context.scratch.screen.data();
  for (std::uint32_t first = firstVertex; first <= culled.highestVertex; first += kLanes) {
    if (all(load(places + first) == unused)) continue;
    const Spilled place(load(places + first));
    const PlacedRecord address{records, place.lane, stride};
    TILERAST_UNROLL
    for (int lane = 0; lane < static_cast<int>(kLanes); ++lane)
      std::memcpy(address(lane), screen + first + lane, kRecordBytes);
    for (std::uint32_t record = 1; record < recordCount; ++record) {
      storeRecords(PlacedRecord{records + record * kRecordBytes, place.lane, stride},
                   varyingRecord(shader, mesh.shaded + first / kLanes * shader.vertexRows(), record));
    }
  }
}

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
