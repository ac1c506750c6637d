// In the entry, this stands for the library's <tilerast/izg.hpp>: the types are the framework's own.
#pragma once

#include <solutionInterface/taskFunctions.hpp>
#include <solutionInterface/uniformLocations.hpp>

void student_GPU_run(GPUMemory& memory, const CommandBuffer& commands);
void student_prepareModel(GPUMemory& memory, CommandBuffer& commands, const Model& model);
void student_drawModel_vertexShader(OutVertex& out, const InVertex& in, const ShaderInterface& shared);
void student_drawModel_fragmentShader(OutFragment& out, const InFragment& in, const ShaderInterface& shared);

// Namesakes in namespace tilerast would hide these.
namespace tilerast::izg {
using ::CommandBuffer;
using ::IndexType;
using ::StencilOp;
using ::Texture;
}  // namespace tilerast::izg
