#pragma once

#include "cli/model_job.hpp"
#include "harness/harness.hpp"

namespace tilerast::bench {

/// The job's Lambert frame on llvmpipe. The job must outlive the result.
Contender lambertOnLlvmpipe(const cli::ModelJob& job, scene::TextureFilter filter);

}  // namespace tilerast::bench
