// Chooses the library shader that stands for the course's active program.
#pragma once

#include <tilerast/command_buffer.hpp>
#include <tilerast/izg.hpp>

#include "gpu/vertex_sources.hpp"

namespace tilerast::izg::detail {

/// Sets the pipeline and the uniforms. With `allowTwins`, the model shaders run as their SIMD twins.
Status bindProgram(const GPUMemory& memory, const VertexSources& sources, PipelineDesc desc, bool allowTwins,
                   tilerast::CommandBuffer& commands);

}  // namespace tilerast::izg::detail
