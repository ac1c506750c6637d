// The course's settings as the fixed-function state of a pipeline.
#pragma once

#include <tilerast/izg.hpp>
#include <tilerast/pipeline.hpp>

#include "gpu/targets.hpp"

namespace tilerast::izg::detail {

/// All but the shader. Fails if a setting is unknown, or an image that a draw would touch is unusable.
Result<PipelineDesc> fixedStateOf(const GPUMemory& memory, const Targets& targets);

inline bool writesColor(const PipelineDesc& desc) { return desc.targets[0].writeMask.red; }

}  // namespace tilerast::izg::detail
