// The light of the Lambert frame, and the uniforms that follow from it.
#pragma once

#include <tilerast/scene/renderer.hpp>

#include "draw_list.hpp"
#include "lambert_shaders.hpp"

namespace tilerast::scene {

inline constexpr std::uint32_t kLambertShadowSize = 1024;
inline constexpr float kLambertBackground = 0.1F;

struct LambertLight {
  View shadowView;          // With the geometry moved away from the light, against self-shadowing.
  glm::mat4 worldToShadow;  // To the map's coordinates, with v = 0 at the top, and its depth.
  glm::vec3 toLightScale, toLightOffset;
};

Result<LambertLight> placeLambertLight(const FrameDesc& frame);

ShadowUniforms shadowUniformsOf(const DrawItem& item);
LambertUniforms lambertUniformsOf(const DrawItem& item, const LambertLight& light);

}  // namespace tilerast::scene
