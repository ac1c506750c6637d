#include "solution.hpp"

namespace tilerast::izg {

void student_GPU_run(GPUMemory& memory, const CommandBuffer& commands) { detail::runCommands(memory, commands); }

void student_prepareModel(GPUMemory& memory, CommandBuffer& commands, const Model& model) {
  detail::recordModel(memory, commands, model);
}

void student_drawModel_vertexShader(OutVertex& out, const InVertex& in, const ShaderInterface& shared) {
  detail::shadeModelVertex(out, in, shared);
}

void student_drawModel_fragmentShader(OutFragment& out, const InFragment& in, const ShaderInterface& shared) {
  detail::shadeModelFragment(out, in, shared);
}

}  // namespace tilerast::izg
