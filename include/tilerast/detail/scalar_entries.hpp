// Wraps the functions of a scalar shader in the batch calls of shader_code.hpp.
#pragma once

#include <algorithm>
#include <cstring>

#include <glm/vec4.hpp>

#include <tilerast/detail/shader_traits.hpp>

namespace tilerast {
template <class S>
class ScalarVertex;
template <class S>
class ScalarFragment;
}  // namespace tilerast

namespace tilerast::detail {

template <class S>
inline constexpr ShaderLayout kScalarLayout = describeShader<S, sizeof(float)>();

template <class T>
T readLane(const Row* rows, std::uint32_t lane) {
  T value{};
  if constexpr (payloadBytes<T>() > 0) {
    for (std::size_t i = 0; i < sizeof(T) / 4; ++i)
      std::memcpy(reinterpret_cast<std::byte*>(&value) + 4 * i, &rows[i].lane[lane], 4);
  }
  return value;
}
template <class T>
void writeLane(Row* rows, std::uint32_t lane, const T& value, std::size_t stride = 1) {
  if constexpr (payloadBytes<T>() > 0) {
    for (std::size_t i = 0; i < sizeof(T) / 4; ++i)
      std::memcpy(&rows[i * stride].lane[lane], reinterpret_cast<const std::byte*>(&value) + 4 * i, 4);
  }
}

template <class S>
void runScalarVertices(const VertexBatch& batch) {
  constexpr ShaderLayout kShader = kScalarLayout<S>;
  const auto& uniforms = uniformsOf<S>(*batch.draw);
  for (std::uint32_t first = 0; first < batch.count; first += kLanes) {
    Row* shaded = batch.shaded + first / kLanes * kShader.vertexRows();
    const std::uint32_t lanes = std::min(kLanes, batch.count - first);
    for (std::uint32_t lane = 0; lane < lanes; ++lane) {
      for (std::uint32_t row = kShader.pointSizeRow(); row < kShader.vertexRows(); ++row) shaded[row].lane[lane] = 1;
      ScalarVertex<S> vertex(batch, first + lane, shaded);
      typename S::Varyings varyings{};
      writeLane(shaded, lane, glm::vec4(S::vertex(uniforms, vertex, varyings)));
      writeLane(shaded + kPositionRows, lane, varyings);
    }
    for (std::uint32_t row = 0; lanes < kLanes && row < kShader.vertexRows(); ++row) {
      std::fill(shaded[row].lane + lanes, shaded[row].lane + kLanes, shaded[row].lane[0]);
    }
  }
}

template <class S>
void runScalarFragments(const FragmentBatch& batch) {
  constexpr ShaderLayout kShader = kScalarLayout<S>;
  const auto& uniforms = uniformsOf<S>(*batch.draw);
  const Row* inputs = batch.inputs;
  Row* outputs = batch.outputs;
  for (std::uint32_t first = 0; first < batch.count; first += kLanes) {
    if constexpr (kShader.mayDiscard) std::memset(&outputs[kKeepRow], 0xFF, sizeof(Row));
    for (std::uint32_t lane = 0, lanes = std::min(kLanes, batch.count - first); lane < lanes; ++lane) {
      ScalarFragment<S> fragment(batch, first / kLanes, lane);
      if constexpr (kShader.writesDepth) fragment.setDepth(fragment.fragCoord().z);
      const auto varyings = readLane<typename S::Varyings>(inputs + kFirstVaryingRow, lane);
      if constexpr (kShader.colorOutputs > 0) {
        writeLane(outputs + kFirstColorRow, lane, S::fragment(uniforms, varyings, fragment), kOutputStride);
      } else {
        S::fragment(uniforms, varyings, fragment);
      }
    }
    inputs += kShader.inputRows();
    ++outputs;
  }
}

template <class S>
constexpr ShaderCode scalarCode() {
  static_assert(!hasPrimitiveStage<S> && !usesQuadsOf<S>, "the primitive stage and quads need a SIMD shader");
  ShaderEntries entries;
  entries.vertex = &runScalarVertices<S>;
  if constexpr (FragmentStage<S>::present) entries.fragment = &runScalarFragments<S>;
  return {kScalarLayout<S>, entries, entries, entries, entries};
}

}  // namespace tilerast::detail
