// How SIMD shaders read arrays, and reach single lanes.
#pragma once

#include <tilerast/detail/lane_records.hpp>
#include <tilerast/detail/lane_rows.hpp>
#include <tilerast/shader/vectors.hpp>

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA {

/// Lane i reads array[index[i]], as in `gather<mat4>(u.bones, joint)`. The index is clamped to the array, and an
/// empty array gives zeros. `Value` has the components of the element.
template <class Value, class Array>
TILERAST_INLINE Value gather(const Array& array, const Int& index) {
  constexpr std::size_t kWords = simd::kComponents<Value>;
  static_assert(sizeof(*std::data(array)) == kWords * 4, "Value must have as many components as an element");
  if (std::size(array) == 0) return Value{};
  const auto* base = reinterpret_cast<const std::byte*>(std::data(array));
  const Int safe = clamp(index, 0, std::min<std::size_t>(std::size(array), INT32_MAX / kWords) - 1);
  simd::Row rows[kWords];
  if constexpr (kWords % 4 == 0) {
    const simd::Spilled elements(safe);
    TILERAST_UNROLL
    for (std::size_t i = 0; i < kWords; i += 4) {
      simd::storeRows(rows + i, simd::loadRecords(simd::Indexed{base + 4 * i, elements.lane, 4 * kWords}));
    }
  } else {
    TILERAST_UNROLL
    for (std::size_t i = 0; i < kWords; ++i) simd::store(rows[i], simd::gatherWords(base + 4 * i, safe * kWords));
  }
  return simd::loadRows<Value>(rows);
}

/// One plain value for each lane: the way to call code that takes one value at a time.
template <class T>
using PerLane = std::array<T, simd::kLanes>;

TILERAST_INLINE PerLane<std::int32_t> unpackLanes(const Int& lanes) {
  PerLane<std::int32_t> values;
  simd::store(values.data(), lanes);
  return values;
}
TILERAST_INLINE PerLane<glm::vec4> unpackLanes(const vec4& lanes) {
  PerLane<glm::vec4> values;
  simd::storeRecords(simd::Strided<glm::vec4>{values.data(), 1}, {{lanes.x, lanes.y, lanes.z, lanes.w}});
  return values;
}
TILERAST_INLINE Int packLanes(const PerLane<std::int32_t>& values) { return simd::load(values.data()); }
TILERAST_INLINE vec4 packLanes(const PerLane<glm::vec4>& values) {
  const simd::Words words = simd::loadRecords(simd::Strided<const glm::vec4>{values.data(), 1});
  return {words.word[0], words.word[1], words.word[2], words.word[3]};
}

}  // namespace tilerast::TILERAST_ISA
TILERAST_SIMD_END
