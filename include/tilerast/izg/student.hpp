// The solution of the assignment.
#pragma once

#include <tilerast/izg/commands.hpp>
#include <tilerast/izg/model.hpp>

namespace tilerast::izg {

/// Runs the commands and returns when the images are finished. Bindings and settings carry over from the last run;
/// gl_DrawID starts at 0. A command that cannot run is skipped, with a line on stderr that says why.
///
/// A draw of at most 256 triangles into at most 128 * 128 pixels calls its shaders in order on this thread.
/// Larger ones call them from several threads, so their shaders must have no side effects.
void student_GPU_run(GPUMemory& memory, const CommandBuffer& commands);

/// Copies the model's buffers and textures into the memory. For each node with a mesh, parents first, it fills a
/// vertex array and the draw's uniforms, and appends three commands. What does not fit is skipped and reported.
void student_prepareModel(GPUMemory& memory, CommandBuffer& commands, const Model& model);

/// From position, normal and uv to world position, world normal, uv and the position in the shadow map.
void student_drawModel_vertexShader(OutVertex& out, const InVertex& in, const ShaderInterface& shared);
/// Lambert lighting with a shadow map. Discards where the alpha is below 0.5.
void student_drawModel_fragmentShader(OutFragment& out, const InFragment& in, const ShaderInterface& shared);

/// The texel nearest to `uv * (size - 1)`, with uv repeating. A texture without data reads as (0, 0, 0, 0).
glm::vec4 student_read_texture(const Texture& texture, const glm::vec2& uv);
/// The same, with uv clamped to 0..1.
glm::vec4 student_read_textureClamp(const Texture& texture, const glm::vec2& uv);
/// Absent channels, and texels outside the texture, read as (0, 0, 0, 1).
glm::vec4 student_texelFetch(const Texture& texture, const glm::uvec2& texel);

}  // namespace tilerast::izg
