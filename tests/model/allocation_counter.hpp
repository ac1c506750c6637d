// Replaces the program's operator new, to count allocations and to make them fail.
#pragma once

#include <cstddef>

namespace tilerast::test {

/// How many times this thread has called operator new.
std::size_t allocationCount();

/// Makes the allocation of this thread that would bring allocationCount() to `count` throw std::bad_alloc.
void failAllocation(std::size_t count);

/// Makes every larger allocation of any thread throw std::bad_alloc.
void setLargestAllocation(std::size_t bytes);

}  // namespace tilerast::test
