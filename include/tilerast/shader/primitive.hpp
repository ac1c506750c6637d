// The primitive stage of a SIMD shader `S`: a geometry shader.
#pragma once

#include <tilerast/shader/stage.hpp>

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA {

/// A vertex as the primitive stage reads and emits it.
template <class S>
struct Corner {
  vec4 position;  ///< In clip space.
  typename S::Varyings varyings;
  Float pointSize;                                                ///< Used if the shader declares writesPointSize.
  Float clipDistances[std::max(detail::clipDistancesOf<S>, 1U)];  ///< As many are used as the shader declares.
};

/// The library makes one for each call of `S::primitive`.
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
  /// Counts the draw's primitives within an instance, through primitive restarts.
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

}  // namespace tilerast::TILERAST_ISA
TILERAST_SIMD_END
