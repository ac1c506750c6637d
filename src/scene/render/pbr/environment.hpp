// A sky in the form that the shaders read.
#pragma once

#include <vector>

#include <tilerast/scene/renderer.hpp>

#include "shaders.hpp"
#include "sky.hpp"

namespace tilerast::scene {

struct Environment {
  Sun sun;
  AmbientLight ambient;
  /// A cube with levels down to 4 x 4, which is for a roughness of 1. Each finer level is for half the GGX alpha, and
  /// level 0 is the sky itself. Square roots in 16 bits span the range of daylight, and filter faster than floats.
  std::vector<std::vector<glm::u16vec4>> reflectionLevels;
  std::uint32_t reflectionSize;
  float reflectionScale;
};

/// Throws std::bad_alloc.
Result<Environment> prepareEnvironment(const RendererDesc& desc);
Result<Texture> createReflectionMap(const Environment& environment);

}  // namespace tilerast::scene
