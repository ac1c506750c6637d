#include <tilerast/izg/framework.hpp>
#include <tilerast/izg/student.hpp>

namespace tilerast::izg {

void gpuRun(GPUMemory& memory, const CommandBuffer& commands) { student_GPU_run(memory, commands); }

void prepareModel(GPUMemory& memory, CommandBuffer& commands, const Model& model) {
  student_prepareModel(memory, commands, model);
}

void drawModel_vertexShader(OutVertex& out, const InVertex& in, const ShaderInterface& shared) {
  student_drawModel_vertexShader(out, in, shared);
}

void drawModel_fragmentShader(OutFragment& out, const InFragment& in, const ShaderInterface& shared) {
  student_drawModel_fragmentShader(out, in, shared);
}

glm::vec4 read_texture(const Texture& texture, const glm::vec2& uv) { return student_read_texture(texture, uv); }

glm::vec4 read_textureClamp(const Texture& texture, const glm::vec2& uv) {
  return student_read_textureClamp(texture, uv);
}

glm::vec4 texelFetch(const Texture& texture, const glm::uvec2& texel) { return student_texelFetch(texture, texel); }

}  // namespace tilerast::izg
