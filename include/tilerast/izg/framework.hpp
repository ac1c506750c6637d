// The names by which the course's programs call a solution. Each forwards to its namesake in student.hpp.
#pragma once

#include <tilerast/izg/commands.hpp>
#include <tilerast/izg/model.hpp>

namespace tilerast::izg {

void gpuRun(GPUMemory& memory, const CommandBuffer& commands);
void prepareModel(GPUMemory& memory, CommandBuffer& commands, const Model& model);
void drawModel_vertexShader(OutVertex& out, const InVertex& in, const ShaderInterface& shared);
void drawModel_fragmentShader(OutFragment& out, const InFragment& in, const ShaderInterface& shared);
glm::vec4 read_texture(const Texture& texture, const glm::vec2& uv);
glm::vec4 read_textureClamp(const Texture& texture, const glm::vec2& uv);
glm::vec4 texelFetch(const Texture& texture, const glm::uvec2& texel);

}  // namespace tilerast::izg
