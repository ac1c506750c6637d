// What the fragment stage of a SIMD shader `S` can read and write besides its varyings.
#pragma once

#include <tilerast/shader/stage.hpp>

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA {
namespace simd {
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

}  // namespace simd

/// The library makes one for each call of `S::fragment`.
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

  /// The texel at the fragment's own pixel of the attachments, as in a G-buffer. That is texelFetch at fragCoord() less
  /// PassDesc::origin, but several times as fast.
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
