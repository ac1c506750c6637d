// A Julia set from a loop that each pixel leaves in its own time, then a Sobel filter that lights up its edges.
#pragma once

#include "common/camera.hpp"

namespace tilerast::demos::shadertoy {

inline constexpr int kIterations = 200;
inline constexpr float kEscapeSquared = 256;

struct FractalUniforms {
  glm::vec2 corner;  ///< The top left one of the picture, in the complex plane.
  glm::vec2 pixelSize;
  glm::vec2 constant;  ///< The c of z -> z^2 + c.
};
FractalUniforms fractalUniforms(const Frame& frame);

struct Settings {
  glm::vec3 edgeColor{0.3F, 0.26F, 0.17F};  ///< Added for each unit of the brightness gradient.
};

/// Black inside the set. Alpha is the brightness, so that the filter needs one channel.
Shader fractalShader();
/// Uniforms: Settings. Texture 0 is the fractal.
Shader edgeShader();

std::unique_ptr<Demo> make(const Settings& settings = {});

}  // namespace tilerast::demos::shadertoy
