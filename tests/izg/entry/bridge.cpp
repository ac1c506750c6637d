// Sends the calls of the acceptance tests to the generated entry's global functions.
#include <tilerast/izg/student.hpp>

namespace izg = tilerast::izg;

decltype(izg::student_GPU_run) student_GPU_run;
decltype(izg::student_prepareModel) student_prepareModel;
decltype(izg::student_drawModel_vertexShader) student_drawModel_vertexShader;
decltype(izg::student_drawModel_fragmentShader) student_drawModel_fragmentShader;

void izg::student_GPU_run(GPUMemory& memory, const CommandBuffer& commands) { ::student_GPU_run(memory, commands); }

void izg::student_prepareModel(GPUMemory& memory, CommandBuffer& commands, const Model& model) {
  ::student_prepareModel(memory, commands, model);
}

void izg::student_drawModel_vertexShader(OutVertex& out, const InVertex& in, const ShaderInterface& shared) {
  ::student_drawModel_vertexShader(out, in, shared);
}

void izg::student_drawModel_fragmentShader(OutFragment& out, const InFragment& in, const ShaderInterface& shared) {
  ::student_drawModel_fragmentShader(out, in, shared);
}
