// Replaces the program's operator new, to count the allocations of all threads and to make them fail.
#pragma once

#include <cstddef>

namespace tilerast::test {

/// How many times operator new has been called.
std::size_t allocationCount();

/// The memory that was allocated and not yet freed.
std::size_t liveBytes();

/// Makes the allocation that would bring allocationCount() to `count` fail.
void failAllocation(std::size_t count);

/// Makes every larger allocation fail.
void setLargestAllocation(std::size_t bytes);

}  // namespace tilerast::test
