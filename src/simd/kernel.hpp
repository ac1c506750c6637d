// The namespace of code that is compiled once for each instruction set.
#pragma once

#include <tilerast/detail/lane_records.hpp>
#include <tilerast/shader/textures.hpp>
#include <tilerast/shader/where.hpp>

#include "state/pass_state.hpp"

namespace tilerast::TILERAST_ISA::kernel {
using namespace tilerast::detail;
using namespace simd;

inline std::uint32_t countBits(std::uint64_t bits) { return static_cast<std::uint32_t>(__builtin_popcountll(bits)); }
inline std::uint32_t lowestBit(std::uint64_t bits) { return static_cast<std::uint32_t>(__builtin_ctzll(bits)); }
/// The bits of the first `count` lanes; all of them from 16 on.
inline LaneBits firstLanes(std::uint32_t count) { return count >= kLanes ? kAllLanes : (1U << count) - 1; }

template <class T>
const std::byte* bytesOf(const T* values) {
  return reinterpret_cast<const std::byte*>(values);
}
}  // namespace tilerast::TILERAST_ISA::kernel
