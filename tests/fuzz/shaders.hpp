// Shaders that pass whatever the attributes hold on to every part of the library.
#pragma once

#include <tilerast/pipeline.hpp>

namespace tilerast::fuzz {

struct FuzzUniforms {
  std::uint32_t slot;
  std::uint32_t reading;  // Which texture function to call.
  float threshold;
};

Shader opaqueShader();
/// Discards, writes depth and point size, clips, and uses quads.
Shader lateShader();
Shader emittingShader();

}  // namespace tilerast::fuzz
