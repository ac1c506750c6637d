#pragma once

#include <tilerast/scene/renderer.hpp>

#include "harness/harness.hpp"

namespace tilerast::bench {

/// The frame of Shading::Pbr on llvmpipe, for a rigid model of triangles under the built-in sky, whose materials each
/// have one texture coordinate. The pose and the frame must outlive the result.
Contender pbrOnLlvmpipe(const scene::Model& model, const scene::Pose& pose, const scene::FrameDesc& frame);

}  // namespace tilerast::bench
