#include "allocation_counter.hpp"

#include <atomic>
#include <cstdint>
#include <cstdlib>
#include <new>

namespace {
thread_local std::size_t allocations = 0;
thread_local std::size_t failing = 0;
std::atomic<std::size_t> largest = SIZE_MAX;
}  // namespace

std::size_t tilerast::test::allocationCount() { return allocations; }
void tilerast::test::failAllocation(std::size_t count) { failing = count; }
void tilerast::test::setLargestAllocation(std::size_t bytes) { largest = bytes; }

void* operator new(std::size_t size, const std::nothrow_t&) noexcept {
  return ++allocations == failing || size > largest ? nullptr : std::malloc(size != 0 ? size : 1);
}
void* operator new(std::size_t size) {
  if (void* memory = operator new(size, std::nothrow)) return memory;
  throw std::bad_alloc();
}
void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t) noexcept { std::free(memory); }
