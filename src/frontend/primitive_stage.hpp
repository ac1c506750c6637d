// Runs the shader's primitive stage, and collects what it emits into meshes of bounded size.
#pragma once

#include "frontend/chunk.hpp"
#include "simd/kernel.hpp"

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
    std::uint32_t* corner = scratch.emittedCorners.data();
    for (; !done() && emissions < kEnoughEmissions && emissions + shader_.maxEmissions <= limits::emittedPrimitives;
         next_ += kLanes) {
      const std::uint32_t lanes = std::min(kLanes, input_.primitiveCount - next_);
      std::uint16_t emittedLanes[limits::emittedPrimitives];
      const std::uint32_t added =
          runVector(lanes, scratch.emitted.as<Row>() + emissions * corners * shader_.vertexRows(), emittedLanes);
      for (std::uint32_t lane = 0; lane < lanes; ++lane) {
        for (std::uint32_t i = 0; i < added; ++i) {
          const std::uint32_t vertex = (emissions + i) * corners * kLanes + lane;
          corner[0] = vertex;
          corner[1] = vertex + kLanes;
          corner[2] = vertex + 2 * kLanes;
          corner += (emittedLanes[i] >> lane & 1U) * corners;
        }
      }
      emissions += added;
    }
    std::fill_n(corner, 3 * kLanes, 0U);
    const auto count = static_cast<std::uint32_t>(corner - scratch.emittedCorners.data()) / corners;
    return {scratch.emitted.as<Row>(), scratch.emittedCorners.data(), emissions * corners * kLanes, count};
  }

 private:
  std::uint32_t runVector(std::uint32_t lanes, Row* emitted, std::uint16_t* emittedLanes) const {
    const std::uint32_t inputCorners = context_.rules.inputCorners;
    std::uint32_t vertex[3][kLanes];
    std::uint32_t ids[kLanes];
    for (std::uint32_t lane = 0; lane < kLanes; ++lane) {
      const std::uint32_t primitive = next_ + std::min(lane, lanes - 1);
      ids[lane] = context_.scratch.primitiveIds[primitive];
      for (std::uint32_t i = 0; i < 3; ++i)
        vertex[i][lane] = input_.corners[primitive * inputCorners + std::min(i, inputCorners - 1)];
    }
    Row corners[3 * (kPositionRows + limits::varyings + 1 + limits::clipDistances) + 3];
    for (std::uint32_t i = 0; i < 3; ++i) {
      for (std::uint32_t record = 0; record < recordsPerVertex_; ++record) {
        const Indexed address{context_.scratch.shadedRecords.data() + record * kRecordBytes, vertex[i],
                              recordsPerVertex_ * kRecordBytes};
        storeRows(corners + i * shader_.vertexRows() + 4 * record, loadRecords(address));
      }
    }
    const DrawCall& draw = *context_.segment.draw;
    PrimitiveBatch batch{&draw.inputs, corners,      ids, draw.firstInstance + context_.segment.instance,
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
