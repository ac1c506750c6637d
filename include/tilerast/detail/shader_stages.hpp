// What each stage of a SIMD shader `S` can read and write besides its varyings.
#pragma once

#include <tilerast/detail/shader_resources.hpp>
#include <tilerast/detail/shader_traits.hpp>

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA {
namespace simd {
template <class S>
inline constexpr detail::ShaderLayout kLayout = detail::describeShader<S, sizeof(Row)>();

/// How the interpolation weights of a vector of fragments change from one pixel to the next along an axis.
class WeightChange {
 public:
  TILERAST_INLINE WeightChange(const detail::TrianglePlanes& planes, const Row* inputs,
                               Row detail::TrianglePlanes::Slope::*axis)
      : triangle_(loadInt(inputs[detail::kTriangleRow])) {
    // The quotient rule, for weight = (weight / w) / (1 / w).
    const Float falloff = -lookUp(planes.inverseW.*axis, triangle_);
    const Float w = load(inputs[detail::kWRow]);
    change1_ = fma(load(inputs[detail::kWeight1Row]), falloff, lookUp(planes.weight1.*axis, triangle_)) * w;
    change2_ = fma(load(inputs[detail::kWeight2Row]), falloff, lookUp(planes.weight2.*axis, triangle_)) * w;
  }
  [[nodiscard]] TILERAST_INLINE Float of(const detail::TrianglePlanes::Varying& varying) const {
    return fma(lookUp(varying.to2, triangle_), change2_, lookUp(varying.to1, triangle_) * change1_);
  }

 private:
  Int triangle_;
  Float change1_, change2_;
};

class Stage {
 public:
  TILERAST_INLINE explicit Stage(const detail::DrawInputs& draw) : draw_(draw) {}

  [[nodiscard]] TILERAST_INLINE SampledTexture sampler(std::uint32_t slot) const { return {&draw_.texture(slot)}; }
  [[nodiscard]] TILERAST_INLINE std::uint32_t drawId() const { return draw_.drawId; }

 private:
  const detail::DrawInputs& draw_;
};
}  // namespace simd

template <class S>
class Vertex : public simd::Stage {
 public:
  TILERAST_INLINE Vertex(const detail::VertexBatch& batch, std::uint32_t vector, simd::Row* shaded)
      : Stage(*batch.draw), batch_(batch), vector_(vector), shaded_(shaded) {}

  /// Reads location 0 to 15 as Float or vecN, or as an integer type for an integer attribute.
  template <class T>
  [[nodiscard]] TILERAST_INLINE T attribute(std::uint32_t location) const {
    static_assert(simd::kComponents<T> >= 1 && simd::kComponents<T> <= 4, "an attribute has 1 to 4 components");
    return simd::loadRows<T>(batch_.attributes[location % limits::attributes] + 4 * vector_);
  }
  /// The index plus baseVertex, or the count from firstVertex.
  [[nodiscard]] TILERAST_INLINE Int vertexId() const {
    return Int(simd::load(batch_.vertexIds + simd::kLanes * vector_));
  }
  /// Counts from firstInstance.
  [[nodiscard]] TILERAST_INLINE Int instanceId() const { return batch_.instanceId; }
  /// How many lanes hold a vertex. The rest repeat one of them.
  [[nodiscard]] TILERAST_INLINE std::uint32_t liveLanes() const {
    return std::min(simd::kLanes, batch_.count - simd::kLanes * vector_);
  }

  TILERAST_INLINE void setPointSize(const Float& pixels) {
    static_assert(detail::writesPointSizeOf<S>, "declare `static constexpr bool writesPointSize = true;`");
    simd::store(shaded_[simd::kLayout<S>.pointSizeRow()], pixels);
  }
  /// The primitive is cut where the interpolated distance is negative.
  TILERAST_INLINE void setClipDistance(std::uint32_t plane, const Float& distance) {
    static_assert(detail::clipDistancesOf<S> > 0, "declare `static constexpr int clipDistances = N;`");
    if (plane < detail::clipDistancesOf<S>) simd::store(shaded_[simd::kLayout<S>.firstClipRow() + plane], distance);
  }

 private:
  const detail::VertexBatch& batch_;
  std::uint32_t vector_;
  simd::Row* shaded_;
};

/// A vertex as the primitive stage reads and emits it.
template <class S>
struct Corner {
  vec4 position;
  typename S::Varyings varyings;
  Float pointSize;                                                ///< Used if the shader declares writesPointSize.
  Float clipDistances[std::max(detail::clipDistancesOf<S>, 1U)];  ///< As many are used as the shader declares.
};

template <class S>
class Primitive : public simd::Stage {
 public:
  TILERAST_INLINE explicit Primitive(detail::PrimitiveBatch& batch) : Stage(*batch.draw), batch_(batch) {}

  /// Corner 0, 1 or 2, in the primitive's winding. Corners that a line or point lacks repeat its last.
  [[nodiscard]] TILERAST_INLINE Corner<S> corner(std::uint32_t index) const {
    constexpr detail::ShaderLayout kLayout = simd::kLayout<S>;
    const simd::Row* rows = batch_.corners + index % 3 * kLayout.vertexRows();
    Corner<S> result;  // Set member by member, since GCC would clear the whole of it in memory.
    result.pointSize = result.clipDistances[0] = 0;
    result.position = simd::loadRows<vec4>(rows);
    if constexpr (kLayout.varyings > 0)
      result.varyings = simd::loadRows<typename S::Varyings>(rows + detail::kPositionRows);
    if constexpr (kLayout.writesPointSize) result.pointSize = simd::load(rows[kLayout.pointSizeRow()]);
    for (std::uint32_t i = 0; i != kLayout.clipDistances; ++i) {
      result.clipDistances[i] = simd::load(rows[kLayout.firstClipRow() + i]);
    }
    return result;
  }
  /// Counts the draw's primitives within an instance; with primitive restart, its indices instead.
  [[nodiscard]] TILERAST_INLINE Int primitiveId() const { return Int(simd::load(batch_.primitiveIds)); }
  [[nodiscard]] TILERAST_INLINE Int instanceId() const { return batch_.instanceId; }

  /// Each emits one primitive in the lanes where `when` holds. Calls after the first maxEmitted are ignored.
  TILERAST_INLINE void emitTriangle(const Corner<S>& a, const Corner<S>& b, const Corner<S>& c,
                                    const Bool& when = true) {
    static_assert(detail::emitsOf<S> == Topology::Triangles, "the shader declares that it emits something else");
    emit(when, a, b, c);
  }
  TILERAST_INLINE void emitLine(const Corner<S>& a, const Corner<S>& b, const Bool& when = true) {
    static_assert(detail::emitsOf<S> == Topology::Lines, "declare `static constexpr auto emits = Topology::Lines;`");
    emit(when, a, b);
  }
  TILERAST_INLINE void emitPoint(const Corner<S>& a, const Bool& when = true) {
    static_assert(detail::emitsOf<S> == Topology::Points, "declare `static constexpr auto emits = Topology::Points;`");
    emit(when, a);
  }

 private:
  template <class... Corners>
  TILERAST_INLINE void emit(const Bool& when, const Corners&... corners) {
    if (batch_.emissions == detail::maxEmittedOf<S>) return;
    simd::Row* rows = batch_.emitted + batch_.emissions * sizeof...(corners) * simd::kLayout<S>.vertexRows();
    batch_.emittedLanes[batch_.emissions++] = static_cast<std::uint16_t>(simd::bitsOf(when));
    ((rows = write(rows, corners)), ...);
  }

  TILERAST_INLINE static simd::Row* write(simd::Row* rows, const Corner<S>& vertex) {
    constexpr detail::ShaderLayout kLayout = simd::kLayout<S>;
    simd::storeRows(rows, vertex.position);
    if constexpr (kLayout.varyings > 0) simd::storeRows(rows + detail::kPositionRows, vertex.varyings);
    if constexpr (kLayout.writesPointSize) simd::store(rows[kLayout.pointSizeRow()], vertex.pointSize);
    for (std::uint32_t i = 0; i != kLayout.clipDistances; ++i) {
      simd::store(rows[kLayout.firstClipRow() + i], vertex.clipDistances[i]);
    }
    return rows + kLayout.vertexRows();
  }

  detail::PrimitiveBatch& batch_;
};

template <class S>
class Fragment : public simd::Stage {
  using Varyings = typename S::Varyings;

 public:
  TILERAST_INLINE Fragment(const detail::FragmentBatch& batch, std::uint32_t vector)
      : Stage(*batch.draw),
        batch_(batch),
        planes_(*batch.triangles),
        vector_(vector),
        inputs_(batch.inputs + vector * simd::kLayout<S>.inputRows()),
        outputs_(batch.outputs + vector) {}

  /// How many lanes hold a fragment. The rest repeat one of them, and their results are ignored.
  [[nodiscard]] TILERAST_INLINE std::uint32_t liveLanes() const {
    return std::min(simd::kLanes, batch_.count - simd::kLanes * vector_);
  }

  /// x and y of the pixel's centre in the frame, y downwards; the depth; and 1 / w.
  [[nodiscard]] TILERAST_INLINE vec4 fragCoord() const {
    const Float x = input(detail::kXRow);
    const Float y = input(detail::kYRow);
    const Float z = fma(own(planes_.depth.y), y - own(planes_.originY),
                        fma(own(planes_.depth.x), x - own(planes_.originX), own(planes_.depthAt0)));
    return {x + 0.5F, y + 0.5F, z, 1 / input(detail::kWRow)};
  }
  [[nodiscard]] TILERAST_INLINE Bool frontFacing() const { return floatBitsToInt(own(planes_.backFacing)) == 0; }
  /// From (0, 0) at a point's top left corner to (1, 1); 0 for other primitives.
  [[nodiscard]] TILERAST_INLINE vec2 pointCoord() const {
    static_assert(detail::usesPointCoordOf<S>, "declare `static constexpr bool usesPointCoord = true;`");
    return simd::loadRows<vec2>(inputs_ + detail::kFirstVaryingRow + simd::kLayout<S>.varyings);
  }

  /// Drops the fragment in the lanes where the condition holds. The shader runs on.
  TILERAST_INLINE void discard(const Bool& condition) {
    static_assert(detail::mayDiscardOf<S>, "declare `static constexpr bool mayDiscard = true;`");
    simd::store(outputs_[detail::kKeepRow], select(condition, Int(0), simd::loadInt(outputs_[detail::kKeepRow])));
  }
  /// Replaces the depth that is tested and stored.
  TILERAST_INLINE void setDepth(const Float& depth) {
    static_assert(detail::writesDepthOf<S>, "declare `static constexpr bool writesDepth = true;`");
    simd::store(outputs_[detail::kDepthRow], depth);
  }

  /// The texel at the fragment's own pixel, as in a G-buffer: texelFetch at fragCoord(), but several times as fast.
  [[nodiscard]] TILERAST_INLINE vec4 texelHere(std::uint32_t slot) const {
    return simd::loadRows<vec4>(batch_.textureAt(slot, detail::VaryingTexels::kUnderFragment, vector_));
  }

  // Derivatives and texture reads of a varying, as in `texture(0, &Varyings::uv)`.
  // They come exactly from the triangle's planes, and need no neighbouring pixels.

  template <class T>
  [[nodiscard]] TILERAST_INLINE T dFdx(T Varyings::*varying) const {
    return derivative(varying, &detail::TrianglePlanes::Slope::x);
  }
  template <class T>
  [[nodiscard]] TILERAST_INLINE T dFdy(T Varyings::*varying) const {
    return derivative(varying, &detail::TrianglePlanes::Slope::y);
  }
  template <class T>
  [[nodiscard]] TILERAST_INLINE vec4 texture(std::uint32_t slot, T Varyings::*coord) const {
    static_assert(std::is_same_v<T, vec2> || std::is_same_v<T, vec3>, "texture coordinates are vec2 or vec3");
    const std::uint32_t key = detail::VaryingTexels::keyOf(indexOf(coord), simd::kComponents<T>);
    return simd::loadRows<vec4>(batch_.textureAt(slot, key, vector_));
  }
  template <class T, class Bias>
  [[nodiscard]] TILERAST_INLINE vec4 texture(std::uint32_t slot, T Varyings::*coord, const Bias& bias) const {
    const T value = simd::loadRows<T>(inputs_ + detail::kFirstVaryingRow + indexOf(coord));
    return textureGrad(sampler(slot), value, dFdx(coord), dFdy(coord), bias);
  }

  // The same of any value, from differences within 2x2 quads, as on a GPU.

  template <class T>
  [[nodiscard]] TILERAST_INLINE T dFdx(const T& value) const {
    return difference<true>(value);
  }
  template <class T>
  [[nodiscard]] TILERAST_INLINE T dFdy(const T& value) const {
    return difference<false>(value);
  }
  template <class T, class... Bias>
  [[nodiscard]] TILERAST_INLINE vec4 texture(std::uint32_t slot, const T& coord, const Bias&... bias) const {
    return textureGrad(sampler(slot), coord, dFdx(coord), dFdy(coord), bias...);
  }

  /// abs(dFdx) + abs(dFdy), of a varying or of any value.
  template <class T>
  [[nodiscard]] TILERAST_INLINE auto fwidth(const T& what) const {
    return abs(dFdx(what)) + abs(dFdy(what));
  }

 private:
  [[nodiscard]] TILERAST_INLINE Float input(std::uint32_t row) const { return simd::load(inputs_[row]); }
  /// Each lane's entry for its own triangle.
  [[nodiscard]] TILERAST_INLINE Float own(const simd::Row& table) const {
    return simd::lookUp(table, simd::loadInt(inputs_[detail::kTriangleRow]));
  }
  template <class T>
  [[nodiscard]] TILERAST_INLINE std::size_t indexOf(T Varyings::*varying) const {
    return detail::componentIndex<sizeof(simd::Row)>(*reinterpret_cast<const Varyings*>(inputs_), varying);
  }

  template <class T>
  [[nodiscard]] TILERAST_INLINE T derivative(T Varyings::*varying,
                                             simd::Row detail::TrianglePlanes::Slope::*axis) const {
    const simd::WeightChange change(planes_, inputs_, axis);
    simd::Row rows[simd::kComponents<T>];
    TILERAST_UNROLL
    for (std::size_t i = 0; i < simd::kComponents<T>; ++i) {
      simd::store(rows[i], change.of(planes_.varyings[indexOf(varying) + i]));
    }
    return simd::loadRows<T>(rows);
  }

  template <bool horizontal, class T>
  [[nodiscard]] TILERAST_INLINE static T difference(const T& value) {
    static_assert(detail::usesQuadsOf<S>,
                  "pass a varying as `&Varyings::name`, or declare `static constexpr bool usesQuads = true;`");
    simd::Row rows[simd::kComponents<T>];
    simd::storeRows(rows, value);
    TILERAST_UNROLL
    for (simd::Row& row : rows) {
      simd::store(row, horizontal ? simd::quadDifferenceX(simd::load(row)) : simd::quadDifferenceY(simd::load(row)));
    }
    return simd::loadRows<T>(rows);
  }

  const detail::FragmentBatch& batch_;
  const detail::TrianglePlanes& planes_;
  std::uint32_t vector_;
  const simd::Row* inputs_;
  simd::Row* outputs_;
};

}  // namespace tilerast::TILERAST_ISA
TILERAST_SIMD_END
