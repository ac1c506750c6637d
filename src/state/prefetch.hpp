#pragma once

#include <cstddef>
#include <cstdint>

namespace tilerast::detail {

enum class Intent : std::uint8_t { Read, Write };

/// Asks for the cache lines of `bytes` bytes at `offset` from `base`. They need not exist, since a prefetch never
/// faults.
template <Intent intent = Intent::Read>
inline void prefetchBytes(const std::byte* base, std::size_t offset, std::size_t bytes) {
  constexpr std::size_t kCacheLine = 64;
  const std::uintptr_t first = reinterpret_cast<std::uintptr_t>(base) + offset;
  for (std::uintptr_t address = first; address < first + bytes; address += kCacheLine) {
#if defined(__x86_64__)
    // The built-in asks for ownership only under a compiler flag. CPUs without the instruction ignore it.
    if constexpr (intent == Intent::Write) {
      asm volatile("prefetchw (%0)" : : "r"(address));
      continue;
    }
#endif
    // NOLINTNEXTLINE(performance-no-int-to-ptr): as a pointer, the address could be out of bounds
    __builtin_prefetch(reinterpret_cast<const void*>(address), intent == Intent::Write ? 1 : 0);
  }
}

}  // namespace tilerast::detail
