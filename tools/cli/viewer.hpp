#pragma once

#include "job.hpp"

namespace tilerast::cli {

/// Shows the job in a window until it is closed. Throws std::runtime_error.
void runViewer(Job& job, Device& device, const Options& options);

}  // namespace tilerast::cli
