// Motion blur and depth of field: many pictures, each from its own moment and point of the lens, are summed in a
// float image.
#pragma once

#include "common/daylight.hpp"

namespace tilerast::demos::accumulation {

/// The lens is focused on its target.
inline constexpr Orbit kOrbit{{0, 0.85F, 0}, 6, 0, 0.17F, 0.6F};

struct Settings {
  int exposures = 24;
  float shutterSeconds = 0.09F;  ///< Centred on the frame's time.
  float lensRadius = 0.13F;
  float pixelJitter = 1;  ///< Each exposure is shifted within a square of so many pixels, which smooths edges.
};

/// Uniforms: the float weight of texture 0, which has the size of the target.
Shader weightedShader();

std::unique_ptr<Demo> make(const Settings& settings = {});

}  // namespace tilerast::demos::accumulation
