// One scene twice: on the left with a filtered shadow map, on the right with stencil shadow volumes.
#pragma once

#include "common/daylight.hpp"

namespace tilerast::demos::shadows {

inline constexpr Orbit kOrbit{{0.6F, 0.9F, -0.3F}, 9.2F, 0.75F, 0.55F};
inline constexpr glm::vec3 kBallCenter{0.9F, 1.3F, 2.1F};

struct MappedUniforms {
  DaylightUniforms object;
  glm::mat4 toShadowMap;  ///< From the world to the map's coordinates and depth.
  float texelSize;
};

/// Texture 0 is the shadow map.
Shader mappedShader();

std::unique_ptr<Demo> make();

}  // namespace tilerast::demos::shadows
