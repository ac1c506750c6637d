// -p and --stats.
#pragma once

#include <cstdint>
#include <functional>

#include <tilerast/stats.hpp>

namespace tilerast::cli {

/// Draws a frame, and fills the figures if it is given any.
using DrawFrame = std::function<void(Stats*)>;

double secondsPerFrame(const DrawFrame& draw, std::uint32_t frames);

/// Prints the figures of the frame with the median time.
void printStats(const DrawFrame& draw, std::uint32_t frames);

}  // namespace tilerast::cli
