// What the vertex stage of a SIMD shader `S` can read and write besides its varyings.
#pragma once

#include <tilerast/shader/stage.hpp>

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA {

/// The library makes one for each call of `S::vertex`.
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

  /// Clamped to 1..limits::pointSize. The default is 1.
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

}  // namespace tilerast::TILERAST_ISA
TILERAST_SIMD_END
