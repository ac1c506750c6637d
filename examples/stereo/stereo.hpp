// A picture for a headset: two eyes in two viewports, then a barrel distortion that its lenses will undo.
#pragma once

#include "common/daylight.hpp"

namespace tilerast::demos::stereo {

/// The eyes converge on its target.
inline constexpr Orbit kOrbit{{0, 1.3F, 0}, 4.2F, 0, 0.12F, 1.35F};
/// A red ball in front of the target, and a green one behind it.
inline constexpr glm::vec3 kNearBall{-0.8F, 0.9F, 2};
inline constexpr glm::vec3 kFarBall{1.6F, 3.2F, -1.4F};

struct Settings {
  float eyeDistance = 0.3F;
  /// What is shown at radius r from an eye's centre was drawn at r * (1 + x * r^2 + y * r^4). The panel's edges are
  /// at 1.
  glm::vec2 distortion{0.2F, 0.12F};
  /// How much more of that blue needs, and how much less red, since a lens bends blue more.
  float dispersion = 0.04F;
};

/// Uniforms: Settings. Texture 0 holds both eyes, and the instance chooses one.
Shader lensShader();

std::unique_ptr<Demo> make(const Settings& settings = {});

}  // namespace tilerast::demos::stereo
