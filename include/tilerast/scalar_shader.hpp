// Scalar shaders: one vertex or fragment a call, with glm types, in any source file. They run on the same threaded
// rasterizer as SIMD shaders, several times slower. See docs/shaders.md.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>

#include <glm/glm.hpp>

#include <tilerast/detail/shader_traits.hpp>
#include <tilerast/pipeline.hpp>

namespace tilerast {
namespace detail {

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

class ScalarStage {
 public:
  explicit ScalarStage(const DrawInputs& draw) : draw_(draw) {}

  [[nodiscard]] std::uint32_t drawId() const { return draw_.drawId; }

  /// `Coord` is glm::vec2 for a flat texture and glm::vec3 for the others.
  template <class Coord>
  [[nodiscard]] glm::vec4 textureLod(std::uint32_t slot, const Coord& coord, float lod) const {
    SampleRequest request;
    fill(&request.lod, glm::vec1(lod));
    return sample(slot, request, coord, LevelSource::Explicit);
  }
  template <class Coord>
  [[nodiscard]] glm::vec4 textureGrad(std::uint32_t slot, const Coord& coord, const Coord& ddx,
                                      const Coord& ddy) const {
    SampleRequest request;
    fill(request.ddx, ddx);
    fill(request.ddy, ddy);
    return sample(slot, request, coord, LevelSource::Gradients);
  }

 private:
  template <class Vector>
  static void fill(Row* rows, const Vector& value) {
    for (int i = 0; i < Vector::length(); ++i) std::fill_n(rows[i].lane, kLanes, value[i]);
  }
  template <class Coord>
  glm::vec4 sample(std::uint32_t slot, SampleRequest& request, const Coord& coord, LevelSource source) const {
    static_assert(Coord::length() == 2 || Coord::length() == 3, "texture coordinates have 2 or 3 components");
    fill(request.coord, coord);
    request.dimensions = Coord::length();
    request.source = source;
    request.compare = false;
    Row rgba[4];
    draw_.texture(slot).sample(draw_.texture(slot), {&request, 1}, rgba);
    return readLane<glm::vec4>(rgba, 0);
  }

  const DrawInputs& draw_;
};

}  // namespace detail

/// The members mean what those of the SIMD `Vertex` mean.
template <class S>
class ScalarVertex : public detail::ScalarStage {
 public:
  ScalarVertex(const detail::VertexBatch& batch, std::uint32_t index, detail::Row* shaded)
      : ScalarStage(*batch.draw), batch_(batch), index_(index), shaded_(shaded) {}

  template <class T>
  [[nodiscard]] T attribute(std::uint32_t location) const {
    static_assert(sizeof(T) % 4 == 0 && sizeof(T) <= 16, "an attribute has 1 to 4 components of 32 bits");
    return detail::readLane<T>(batch_.attributes[location % limits::attributes] + index_ / detail::kLanes * 4, lane());
  }
  [[nodiscard]] std::uint32_t vertexId() const { return batch_.vertexIds[index_]; }
  [[nodiscard]] std::uint32_t instanceId() const { return batch_.instanceId; }

  void setPointSize(float pixels) {
    static_assert(detail::writesPointSizeOf<S>, "declare `static constexpr bool writesPointSize = true;`");
    shaded_[detail::kScalarLayout<S>.pointSizeRow()].lane[lane()] = pixels;
  }
  void setClipDistance(std::uint32_t plane, float distance) {
    static_assert(detail::clipDistancesOf<S> > 0, "declare `static constexpr int clipDistances = N;`");
    if (plane < detail::clipDistancesOf<S>)
      shaded_[detail::kScalarLayout<S>.firstClipRow() + plane].lane[lane()] = distance;
  }

 private:
  [[nodiscard]] std::uint32_t lane() const { return index_ % detail::kLanes; }

  const detail::VertexBatch& batch_;
  std::uint32_t index_;
  detail::Row* shaded_;
};

/// The members mean what those of the SIMD `Fragment` mean.
template <class S>
class ScalarFragment : public detail::ScalarStage {
  using Varyings = typename S::Varyings;
  using Slope = detail::TrianglePlanes::Slope;

 public:
  ScalarFragment(const detail::FragmentBatch& batch, std::uint32_t vector, std::uint32_t lane)
      : ScalarStage(*batch.draw),
        batch_(batch),
        planes_(*batch.triangles),
        inputs_(batch.inputs + vector * detail::kScalarLayout<S>.inputRows()),
        outputs_(batch.outputs + vector),
        vector_(vector),
        lane_(lane) {}

  [[nodiscard]] glm::vec4 fragCoord() const {
    const float x = input(detail::kXRow);
    const float y = input(detail::kYRow);
    const float z = own(planes_.depthAt0) + own(planes_.depth.x) * (x - own(planes_.originX)) +
                    own(planes_.depth.y) * (y - own(planes_.originY));
    return {x + 0.5F, y + 0.5F, z, 1 / input(detail::kWRow)};
  }
  [[nodiscard]] bool frontFacing() const {
    return detail::readLane<std::int32_t>(&planes_.backFacing, triangle()) == 0;
  }
  [[nodiscard]] glm::vec2 pointCoord() const {
    static_assert(detail::usesPointCoordOf<S>, "declare `static constexpr bool usesPointCoord = true;`");
    return detail::readLane<glm::vec2>(inputs_ + detail::kFirstVaryingRow + detail::kScalarLayout<S>.varyings, lane_);
  }

  void discard(bool condition = true) {
    static_assert(detail::mayDiscardOf<S>, "declare `static constexpr bool mayDiscard = true;`");
    if (condition) detail::writeLane(outputs_ + detail::kKeepRow, lane_, std::int32_t{0});
  }
  void setDepth(float depth) {
    static_assert(detail::writesDepthOf<S>, "declare `static constexpr bool writesDepth = true;`");
    outputs_[detail::kDepthRow].lane[lane_] = depth;
  }

  template <class T>
  [[nodiscard]] T dFdx(T Varyings::*varying) const {
    return derivative(varying, &Slope::x);
  }
  template <class T>
  [[nodiscard]] T dFdy(T Varyings::*varying) const {
    return derivative(varying, &Slope::y);
  }
  template <class T>
  [[nodiscard]] glm::vec4 texture(std::uint32_t slot, T Varyings::*coord) const {
    static_assert(std::is_same_v<T, glm::vec2> || std::is_same_v<T, glm::vec3>, "texture coordinates are vec2 or vec3");
    const std::uint32_t key = detail::VaryingTexels::keyOf(indexOf(coord), T::length());
    return detail::readLane<glm::vec4>(batch_.textureAt(slot, key, vector_), lane_);
  }
  [[nodiscard]] glm::vec4 texelHere(std::uint32_t slot) const {
    return detail::readLane<glm::vec4>(batch_.textureAt(slot, detail::VaryingTexels::kUnderFragment, vector_), lane_);
  }

 private:
  [[nodiscard]] float input(std::uint32_t row) const { return inputs_[row].lane[lane_]; }
  [[nodiscard]] std::uint32_t triangle() const {
    return detail::readLane<std::uint32_t>(inputs_ + detail::kTriangleRow, lane_);
  }
  [[nodiscard]] float own(const detail::Row& table) const { return table.lane[triangle()]; }
  template <class T>
  [[nodiscard]] static std::size_t indexOf(T Varyings::*varying) {
    return detail::componentIndex<sizeof(float)>(Varyings{}, varying);
  }
  template <class T>
  [[nodiscard]] T derivative(T Varyings::*varying, detail::Row Slope::*axis) const {
    const float falloff = own(planes_.inverseW.*axis);
    const float change1 = (own(planes_.weight1.*axis) - input(detail::kWeight1Row) * falloff) * input(detail::kWRow);
    const float change2 = (own(planes_.weight2.*axis) - input(detail::kWeight2Row) * falloff) * input(detail::kWRow);
    T result;
    for (std::size_t i = 0; i < sizeof(T) / 4; ++i) {
      const auto& plane = planes_.varyings[indexOf(varying) + i];
      const float change = own(plane.to1) * change1 + own(plane.to2) * change2;
      std::memcpy(reinterpret_cast<std::byte*>(&result) + 4 * i, &change, 4);
    }
    return result;
  }

  const detail::FragmentBatch& batch_;
  const detail::TrianglePlanes& planes_;
  const detail::Row* inputs_;
  detail::Row* outputs_;
  std::uint32_t vector_;
  std::uint32_t lane_;
};

namespace detail {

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

}  // namespace detail

/// The shader of a struct like those of shader.hpp, written with glm types, ScalarVertex and ScalarFragment.
template <class S>
Shader scalarShader() {
  static constexpr detail::ShaderCode code = detail::scalarCode<S>();
  return Shader(code);
}

}  // namespace tilerast
