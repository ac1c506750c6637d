#pragma once

#include "job.hpp"

namespace tilerast::cli {

/// Draws, times and saves the job's picture or numbered pictures, as the options say. Throws std::runtime_error.
void runBatch(Job& job, Device& device, const Options& options);

}  // namespace tilerast::cli
