// Runs the shader's primitive stage, and collects what it emits into meshes of bounded size.
#pragma once

#include "frontend/chunk.hpp"
#include "simd/packing.hpp"
#include "simd/words.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

class PrimitiveStage {
 public:
  PrimitiveStage(const SegmentContext& context, const Mesh& input)
      : context_(context),
        shader_(*context.rules.shader),
        input_(input),
        recordsPerVertex_((shader_.vertexRows() + 3) / 4) {
    // As records, a corner's rows can be fetched four at a time.
    const std::size_t stride = recordsPerVertex_ * kRecordBytes;
    for (std::uint32_t vector = 0; vector < vectorsFor(input.vertexCount); ++vector) {
      for (std::uint32_t record = 0; record < recordsPerVertex_; ++record) {
        std::byte* const first =
            context.scratch.shadedRecords.data() + vector * kLanes * stride + record * kRecordBytes;
        storeRecords(Strided<std::byte>{first, stride},
                     loadRows<Words>(input.shaded + vector * shader_.vertexRows() + 4 * record));
      }
    }
  }

  [[nodiscard]] bool done() const { return next_ >= input_.primitiveCount; }

  /// The output of the next few vectors of input, in order.
  Mesh run() {
    constexpr std::uint32_t kEnoughEmissions = 8;  // Enough to share the cost of a mesh, few enough to stay cached.
    FrontEndScratch& scratch = context_.scratch;
    const std::uint32_t corners = shader_.emittedCorners;
    std::uint32_t emissions = 0;
    std::uint32_t* const firstVertices = scratch.vertexPlaces.data();
    std::uint32_t count = 0;
    std::uint16_t emittedLanes[limits::emittedPrimitives] = {};
    for (; !done() && emissions < kEnoughEmissions && emissions + shader_.maxEmissions <= limits::emittedPrimitives;
         next_ += kLanes) {
      const std::uint32_t lanes = std::min(kLanes, input_.primitiveCount - next_);
      const std::uint32_t added =
          runVector(lanes, scratch.emitted.as<Row>() + emissions * corners * shader_.vertexRows(), emittedLanes);
      count += listInOrder({emittedLanes, added}, lanes, emissions, firstVertices + count);
      emissions += added;
    }
    expandCorners(firstVertices, count, scratch.emittedCorners.data());
    return {scratch.emitted.as<Row>(), scratch.emittedCorners.data(), emissions * corners * kLanes, count};
  }

 private:
  /// Writes the first vertex of each emitted primitive, lane by lane, and returns their number.
  std::uint32_t listInOrder(Span<const std::uint16_t> emittedLanes, std::uint32_t lanes, std::uint32_t firstEmission,
                            std::uint32_t* firstVertices) const {
    const std::uint32_t step = shader_.emittedCorners * kLanes;
    const auto added = static_cast<std::uint32_t>(emittedLanes.size());
    if (added == 1) {
      const LaneBits chosen = emittedLanes[0] & firstLanes(lanes);
      storePacked(firstVertices, laneIndex() + firstEmission * step, chosen);
      return countBits(chosen);
    }
    const Int vertices = (laneIndex() + firstEmission) * step;
    std::uint32_t count = 0;
    for (std::uint32_t lane = 0; lane < lanes; ++lane) {
      for (std::uint32_t first = 0; first < added; first += kLanes) {
        const UInt masks = loadWidened<std::uint16_t>(bytesOf(emittedLanes.data() + first));
        const LaneBits chosen = bitsOf((masks & (1U << lane)) != 0) & firstLanes(added - first);
        storePacked(firstVertices + count, vertices + (first * step + lane), chosen);
        count += countBits(chosen);
      }
    }
    return count;
  }

  /// A primitive's corners are in consecutive vectors.
  void expandCorners(const std::uint32_t* firstVertices, std::uint32_t count, std::uint32_t* list) const {
    const std::uint32_t corners = shader_.emittedCorners;
    if (corners == 3) {
      for (std::uint32_t first = 0; first < count; first += kLanes) {
        const Int vertex(load(firstVertices + first));
        storeInterleaved(list + 3 * first, {vertex, vertex + kLanes, vertex + 2 * kLanes});
      }
    } else {
      for (std::uint32_t i = 0; i < count * corners; ++i) list[i] = firstVertices[i / corners] + i % corners * kLanes;
    }
    for (std::uint32_t i = 0; i < 3; ++i) store(list + count * corners + i * kLanes, UInt(0));
  }

  /// Lanes past the last repeat it.
  TILERAST_INLINE uvec4 cornersAndIds(std::uint32_t lanes) const {
    const std::uint32_t inputCorners = context_.rules.inputCorners;
    const std::uint32_t* const ids = context_.scratch.primitiveIds.data();
    if (lanes == kLanes && inputCorners == 3)
      return {uvec3(loadTriples(input_.corners + 3 * next_)), load(ids + next_)};
    std::uint32_t values[4][kLanes];
    for (std::uint32_t lane = 0; lane < kLanes; ++lane) {
      const std::uint32_t primitive = next_ + std::min(lane, lanes - 1);
      for (std::uint32_t i = 0; i < 3; ++i)
        values[i][lane] = input_.corners[primitive * inputCorners + std::min(i, inputCorners - 1)];
      values[3][lane] = ids[primitive];
    }
    return {load(values[0]), load(values[1]), load(values[2]), load(values[3])};
  }

  std::uint32_t runVector(std::uint32_t lanes, Row* emitted, std::uint16_t* emittedLanes) const {
    const uvec4 primitives = cornersAndIds(lanes);
    const UInt stride = recordsPerVertex_ * kRecordBytes;
    const Spilled offsets[3] = {Spilled(primitives.x * stride), Spilled(primitives.y * stride),
                                Spilled(primitives.z * stride)};
    const Spilled ids(primitives.w);
    Row corners[3 * (kPositionRows + limits::varyings + 1 + limits::clipDistances) + 3];
    for (std::uint32_t i = 0; i < 3; ++i) {
      for (std::uint32_t record = 0; record < recordsPerVertex_; ++record) {
        const Indexed address{context_.scratch.shadedRecords.data() + record * kRecordBytes, offsets[i].lane, 1};
        storeRows(corners + i * shader_.vertexRows() + 4 * record, loadRecords(address));
      }
    }
    const DrawCall& draw = *context_.segment.draw;
    PrimitiveBatch batch{&draw.inputs, corners,      ids.lane, draw.firstInstance + context_.segment.instance,
                         emitted,      emittedLanes, 0};
    context_.rules.entries->primitive(batch);
    return batch.emissions;
  }

  const SegmentContext& context_;
  const ShaderLayout& shader_;
  Mesh input_;
  std::uint32_t recordsPerVertex_;
  std::uint32_t next_ = 0;
};

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
