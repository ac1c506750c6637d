// What stands behind the student_ functions. The library and the generated entry each export it under those names.
#pragma once

#include <tilerast/izg.hpp>

namespace tilerast::izg::detail {

void runCommands(GPUMemory& memory, const CommandBuffer& commands);
void recordModel(GPUMemory& memory, CommandBuffer& commands, const Model& model);
void shadeModelVertex(OutVertex& out, const InVertex& in, const ShaderInterface& shared);
void shadeModelFragment(OutFragment& out, const InFragment& in, const ShaderInterface& shared);

/// The model's fragment shader discards below this alpha.
inline constexpr float kAlphaCutoff = 0.5F;

}  // namespace tilerast::izg::detail
