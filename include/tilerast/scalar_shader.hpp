// Scalar shaders: one vertex or fragment a call, with glm types, in any source file. They run on the same threaded
// rasterizer as SIMD shaders, several times slower. See docs/shaders.md.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>

#include <glm/glm.hpp>

#include <tilerast/detail/scalar_entries.hpp>
#include <tilerast/pipeline.hpp>

namespace tilerast {
namespace detail {

/// What both scalar stages offer. The members mean what the functions of shader/textures.hpp mean.
class ScalarStage {
 public:
  explicit ScalarStage(const DrawInputs& draw) : draw_(draw) {}

  [[nodiscard]] std::uint32_t drawId() const { return draw_.drawId; }

  /// `Coord` is glm::vec2 for a flat texture and glm::vec3 for the others.
  template <class Coord>
  [[nodiscard]] glm::vec4 textureLod(std::uint32_t slot, const Coord& coord, float lod) const {
    SampleRequest request;
    fill(&request.lod, lod);
    return sample<LevelSource::Explicit>(slot, request, coord);
  }
  template <class Coord>
  [[nodiscard]] glm::vec4 textureGrad(std::uint32_t slot, const Coord& coord, const Coord& ddx,
                                      const Coord& ddy) const {
    SampleRequest request;
    fill(request.ddx, ddx);
    fill(request.ddy, ddy);
    return sample<LevelSource::Gradients>(slot, request, coord);
  }
  template <class Coord>
  [[nodiscard]] float textureCompare(std::uint32_t slot, const Coord& coord, float reference, float lod = 0) const {
    SampleRequest request;
    fill(&request.lod, lod);
    fill(&request.reference, reference);
    return sample<LevelSource::Explicit>(slot, request, coord, true).x;
  }
  /// `Texel` is glm::ivec2 or glm::ivec3.
  template <class Texel>
  [[nodiscard]] glm::vec4 texelFetch(std::uint32_t slot, const Texel& texel, std::int32_t level = 0) const {
    SampleRequest request;
    fill(&request.lod, level);
    return sample<LevelSource::Fetch>(slot, request, texel);
  }
  [[nodiscard]] glm::ivec3 textureSize(std::uint32_t slot) const {
    const BoundTexture& texture = draw_.texture(slot);
    return {texture.size[0], texture.size[1], texture.size[2]};
  }
  [[nodiscard]] int textureLevels(std::uint32_t slot) const { return draw_.texture(slot).levels; }

 private:
  template <class T>
  static void fill(Row* rows, const T& value) {
    for (std::uint32_t lane = 0; lane < kLanes; ++lane) writeLane(rows, lane, value);
  }
  template <LevelSource source, class Coord>
  glm::vec4 sample(std::uint32_t slot, SampleRequest& request, const Coord& coord, bool compare = false) const {
    using Component = std::conditional_t<source == LevelSource::Fetch, std::int32_t, float>;
    static_assert(std::is_same_v<typename Coord::value_type, Component>,
                  "texelFetch takes ints, and the others floats");
    static_assert(Coord::length() == 2 || Coord::length() == 3, "texture coordinates have 2 or 3 components");
    fill(request.coord, coord);
    request.dimensions = Coord::length();
    request.source = source;
    request.compare = compare;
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

/// The shader of a struct like those of shader.hpp, written with glm types, ScalarVertex and ScalarFragment.
template <class S>
Shader scalarShader() {
  static constexpr detail::ShaderCode code = detail::scalarCode<S>();
  return Shader(code);
}

}  // namespace tilerast
