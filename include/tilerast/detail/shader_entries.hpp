// Wraps the functions of a SIMD shader in the batch calls of shader_code.hpp.
#pragma once

#include <tilerast/shader/fragment.hpp>
#include <tilerast/shader/primitive.hpp>
#include <tilerast/shader/vertex.hpp>

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::simd {

template <class S>
TILERAST_FLATTEN void runVertices(const detail::VertexBatch& batch) {
  constexpr detail::ShaderLayout kShader = kLayout<S>;
  const auto& uniforms = detail::uniformsOf<S>(*batch.draw);
  const std::uint32_t vectors = detail::vectorsFor(batch.count);
  Row* shaded = batch.shaded;
  for (std::uint32_t vector = 0; vector < vectors; ++vector, shaded += kShader.vertexRows()) {
    for (std::uint32_t row = kShader.pointSizeRow(); row < kShader.vertexRows(); ++row) store(shaded[row], Float(1));
    Vertex<S> vertex(batch, vector, shaded);
    typename S::Varyings varyings{};
    storeRows(shaded, vec4(S::vertex(uniforms, vertex, varyings)));
    if constexpr (kShader.varyings > 0) storeRows(shaded + detail::kPositionRows, varyings);
  }
}

template <class S>
TILERAST_FLATTEN void runPrimitives(detail::PrimitiveBatch& batch) {
  Primitive<S> primitive(batch);
  S::primitive(detail::uniformsOf<S>(*batch.draw), primitive);
}

template <class S>
TILERAST_FLATTEN void runFragments(const detail::FragmentBatch& batch) {
  using Varyings = typename S::Varyings;
  constexpr detail::ShaderLayout kShader = kLayout<S>;
  const auto& uniforms = detail::uniformsOf<S>(*batch.draw);
  const detail::FragmentBatch local = batch;  // A copy, which stores to the outputs cannot alias.
  for (std::uint32_t vector = 0; vector < detail::vectorsFor(local.count); ++vector) {
    const Row* const inputs = local.inputs + vector * kShader.inputRows();
    Row* const outputs = local.outputs + vector;
    Fragment<S> fragment(local, vector);
    if constexpr (kShader.mayDiscard) store(outputs[detail::kKeepRow], Int(-1));
    if constexpr (kShader.writesDepth) fragment.setDepth(fragment.fragCoord().z);
    // Native vectors may alias any memory, so the rows are the varyings.
    const auto& varyings = *reinterpret_cast<const Varyings*>(inputs + detail::kFirstVaryingRow);
    if constexpr (kShader.colorOutputs > 0) {
      storeRows(outputs + detail::kFirstColorRow, S::fragment(uniforms, varyings, fragment), detail::kOutputStride);
    } else {
      S::fragment(uniforms, varyings, fragment);
    }
  }
}

}  // namespace tilerast::TILERAST_ISA::simd
TILERAST_SIMD_END

// Outside the target pragma: this runs on every CPU.
namespace tilerast::TILERAST_ISA::simd {
template <class S>
constexpr detail::ShaderEntries entriesOf() {
  detail::ShaderEntries entries;
  entries.vertex = &runVertices<S>;
  if constexpr (detail::hasPrimitiveStage<S>) entries.primitive = &runPrimitives<S>;
  if constexpr (detail::FragmentStage<S>::present) entries.fragment = &runFragments<S>;
  return entries;
}
}  // namespace tilerast::TILERAST_ISA::simd
