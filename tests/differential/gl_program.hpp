// The scene shaders in GLSL.
#pragma once

#include "support/scene.hpp"

namespace tilerast::test {

/// Makes the draw's program current, with its uniforms set.
void useProgramOf(const SceneDraw& draw);

}  // namespace tilerast::test
