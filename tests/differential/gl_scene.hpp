// Draws a scene with OpenGL.
#pragma once

#include "support/scene.hpp"

namespace tilerast::test {

/// Needs a current context. Throws std::runtime_error if OpenGL reports an error.
Frame drawWithOpenGl(const Scene& scene);

}  // namespace tilerast::test
