#include "state/pages.hpp"

#include <cstdint>

#if defined(__linux__)
#include <sys/mman.h>
#endif

namespace tilerast::detail {

void Pages::reserve(std::size_t bytes) {
  if (bytes <= size_) return;
  constexpr std::size_t kCacheLine = 64;
  constexpr std::size_t kHugePage = std::size_t{2} << 20;
  const std::size_t alignment = bytes >= kHugePage ? kHugePage : kCacheLine;

  *this = Pages();
  block_.reset(new std::byte[bytes + alignment]);  // NOLINT(modernize-make-unique): that would touch every page
  data_ = block_.get() + (alignment - reinterpret_cast<std::uintptr_t>(block_.get()) % alignment) % alignment;
  size_ = bytes;
#if defined(MADV_HUGEPAGE)
  // Bins and texels are read all over, which small pages punish with TLB misses. Only advice, so it may fail.
  if (alignment == kHugePage) madvise(data_, bytes, MADV_HUGEPAGE);
#endif
}

}  // namespace tilerast::detail
