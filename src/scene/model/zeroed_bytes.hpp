#pragma once

#include <sys/mman.h>
#include <unistd.h>

#include <cstddef>
#include <memory>
#include <vector>

namespace tilerast::scene::loader {

/// Faulting fresh memory in a page at a time can take longer than filling it, so this maps it all at once.
inline std::vector<std::byte> zeroedBytes(std::size_t size) {
  std::vector<std::byte> bytes;
  bytes.reserve(size);
#if defined(MADV_POPULATE_WRITE)
  const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  void* first = bytes.data();
  std::size_t rest = size;
  if (std::align(page, page, first, rest) != nullptr) {
    // Only advice, so it may fail.
    for (const int advice : {MADV_HUGEPAGE, MADV_POPULATE_WRITE}) madvise(first, rest / page * page, advice);
  }
#endif
  bytes.resize(size);
  return bytes;
}

}  // namespace tilerast::scene::loader
