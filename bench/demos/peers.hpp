// Demos in OpenGL, from the same meshes, textures and uniforms. Only the size of the frame's target is used.
#pragma once

#include "demos.hpp"
#include "harness/harness.hpp"

namespace tilerast::bench {

Contender deferredOnLlvmpipe(const demos::Frame& frame);
Contender shadertoyOnLlvmpipe(const demos::Frame& frame);

/// A geometry shader is the demo's own technique. Instances draw the same picture.
enum class Shells : std::uint8_t { GeometryShader, Instances };
Contender furOnLlvmpipe(const demos::Frame& frame, const demos::DemoOptions& options, Shells shells);

}  // namespace tilerast::bench
