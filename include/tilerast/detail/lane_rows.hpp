// Moves structs of lane types to and from rows.
#pragma once

#include <tilerast/detail/lane_access.hpp>

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::simd {

template <class T>
inline constexpr std::size_t kComponents = sizeof(T) / sizeof(Row);

/// Copies a struct of lane types from or to consecutive rows.
template <class T>
TILERAST_INLINE T loadRows(const Row* rows) {
  T value;
  TILERAST_UNROLL
  for (std::size_t i = 0; i < kComponents<T>; ++i) {
    store(reinterpret_cast<float*>(&value) + i * kLanes, load(rows[i]));
  }
  return value;
}
template <class T>
TILERAST_INLINE void storeRows(Row* rows, const T& value, std::size_t stride = 1) {
  TILERAST_UNROLL
  for (std::size_t i = 0; i < kComponents<T>; ++i) {
    store(rows[i * stride], load(reinterpret_cast<const float*>(&value) + i * kLanes));
  }
}

}  // namespace tilerast::TILERAST_ISA::simd
TILERAST_SIMD_END
