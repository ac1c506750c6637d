// OpenGL on Mesa's llvmpipe, with no window: the peer of the benchmarks and the differential tests.
#pragma once

#include <string>

#define GL_GLEXT_PROTOTYPES
#include <GL/glcorearb.h>

namespace tilerast::gl {

/// Makes an OpenGL 4.5 core context current on this thread, creating it at the first call.
/// Throws std::runtime_error if there is none, or if it is not llvmpipe's.
void useLlvmpipe();

/// The renderer's and Mesa's version strings.
std::string describeRenderer();

/// GLSL stages without their #version line. An empty one is left out.
struct ProgramSource {
  std::string vertex;
  std::string fragment;
  std::string geometry;
};

/// Throws std::runtime_error with the compiler's log.
GLuint buildProgram(const ProgramSource& source);

}  // namespace tilerast::gl
