// A cube map as the sky, and as what polished metal reflects.
#pragma once

#include "common/camera.hpp"

namespace tilerast::demos::skybox {

inline constexpr Orbit kOrbit{{0, 0.15F, 0}, 4.6F, 0, -0.06F, 0.85F};
/// Of a ball of radius 1 that reflects all light.
inline constexpr glm::vec3 kBallCenter{-1.25F, 0, 0};

/// The displayed colour of an evening by a mountain lake, in a direction of length 1.
glm::vec3 landscapeAt(glm::vec3 direction);

struct MetalUniforms {
  glm::mat4 toClip;
  glm::mat4 toWorld;
  glm::vec3 eye;
  glm::vec3 tint;
};

/// Texture 0 is the cube map for both. The sky's uniforms are Camera::toRay.
Shader cubeSkyShader();
Shader metalShader();

std::unique_ptr<Demo> make();

}  // namespace tilerast::demos::skybox
