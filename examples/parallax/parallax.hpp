// One flat square twice. On the left a normal map tilts its lighting. On the right steep parallax mapping also
// follows each ray down into a height map, so that stones hide and shade one another.
#pragma once

#include <functional>

#include "common/camera.hpp"

namespace tilerast::demos::parallax {

inline constexpr Orbit kOrbit{{0, 0, 0.05F}, 1.25F, 0.35F, 0.72F};
inline constexpr float kTileSize = 1;         ///< World units of one repeat of the texture.
inline constexpr float kReliefDepth = 0.06F;  ///< From a height of 1, which is the square, down to 0.

/// The displayed colour, and the height in w.
glm::vec4 cobblesAt(glm::vec2 uv);
glm::vec3 lampAt(float seconds);

struct Settings {
  std::function<glm::vec4(glm::vec2)> relief = cobblesAt;
};

struct ReliefUniforms {
  glm::mat4 toClip;
  glm::vec3 eye;
  glm::vec3 lamp;
};

/// Texture 0 is the colour; texture 1 is the normal and the height.
Shader normalMapShader();
Shader steepParallaxShader();

std::unique_ptr<Demo> make(const Settings& settings = {});

}  // namespace tilerast::demos::parallax
