// A mirror in the plane z = 0. The stencil keeps the reflection inside the glass, and a clip plane keeps out what
// stands behind it.
#pragma once

#include "common/daylight.hpp"

namespace tilerast::demos::mirror {

inline constexpr Orbit kOrbit{{0, 1.2F, 0.6F}, 7.6F, 0.5F, 0.24F};
/// The middle of the red block's top face.
inline constexpr glm::vec3 kBlockTop{1.5F, 0.7F, 1.1F};

struct Settings {
  bool clip = true;  ///< Without it, the green pillar behind the mirror appears in the glass.
};

struct ClippedUniforms {
  DaylightUniforms object;
  glm::vec4 plane;  ///< In the world; its positive side is kept.
};

Shader clippedShader();

std::unique_ptr<Demo> make(const Settings& settings = {});

}  // namespace tilerast::demos::mirror
