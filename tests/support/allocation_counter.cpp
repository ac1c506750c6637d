#include "support/allocation_counter.hpp"

#include <malloc.h>

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <cstdlib>
#include <new>

namespace {

std::atomic<std::size_t> allocations = 0;
std::atomic<std::size_t> live = 0;
std::atomic<std::size_t> failing = 0;
std::atomic<std::size_t> largest = SIZE_MAX;

void* tryAllocate(std::size_t bytes, std::size_t alignment = 0) {
  void* block = nullptr;
  if (++allocations == failing || bytes > largest) return nullptr;
  if (posix_memalign(&block, std::max(alignment, alignof(std::max_align_t)), bytes) != 0) return nullptr;
  live += malloc_usable_size(block);
  return block;
}

void* allocate(std::size_t bytes, std::align_val_t alignment = {}) {
  if (void* block = tryAllocate(bytes, static_cast<std::size_t>(alignment))) return block;
  throw std::bad_alloc();
}

void release(void* block) {
  live -= malloc_usable_size(block);
  std::free(block);
}

}  // namespace

std::size_t tilerast::test::allocationCount() { return allocations; }
std::size_t tilerast::test::liveBytes() { return live; }
void tilerast::test::failAllocation(std::size_t count) { failing = count; }
void tilerast::test::setLargestAllocation(std::size_t bytes) { largest = bytes; }

// Every form, since a sanitizer's own do not forward to one another.
void* operator new(std::size_t bytes) { return allocate(bytes); }
void* operator new[](std::size_t bytes) { return allocate(bytes); }
void* operator new(std::size_t bytes, std::align_val_t alignment) { return allocate(bytes, alignment); }
void* operator new[](std::size_t bytes, std::align_val_t alignment) { return allocate(bytes, alignment); }
void* operator new(std::size_t bytes, const std::nothrow_t&) noexcept { return tryAllocate(bytes); }
void* operator new[](std::size_t bytes, const std::nothrow_t&) noexcept { return tryAllocate(bytes); }
void operator delete(void* block) noexcept { release(block); }
void operator delete[](void* block) noexcept { release(block); }
void operator delete(void* block, std::size_t) noexcept { release(block); }
void operator delete[](void* block, std::size_t) noexcept { release(block); }
void operator delete(void* block, std::align_val_t) noexcept { release(block); }
void operator delete[](void* block, std::align_val_t) noexcept { release(block); }
void operator delete(void* block, std::size_t, std::align_val_t) noexcept { release(block); }
void operator delete[](void* block, std::size_t, std::align_val_t) noexcept { release(block); }
