// A crowd in one instanced draw. The vertex shader finds its walker's bones in one array, and blends two of them.
#pragma once

#include "common/daylight.hpp"
#include "skinning/figure.hpp"

namespace tilerast::demos::skinning {

inline constexpr Orbit kOrbit{{0, 0.2F, 3.5F}, 11, 0.3F, 0.3F};
inline constexpr std::uint32_t kWalkers = 240;

struct Crowd {
  /// Walks everybody to where they are at that time.
  void moveTo(float seconds);

  std::vector<glm::mat4> bones;   ///< kBoneCount for each walker.
  std::vector<glm::vec3> colors;  ///< One for each walker.
};

struct CrowdUniforms {
  DaylightUniforms object;
  Span<const glm::mat4> bones;
  Span<const glm::vec3> colors;
};

/// Attributes 3 and 4 are Figure::bones and Figure::blends.
Shader crowdShader();

std::unique_ptr<Demo> make();

}  // namespace tilerast::demos::skinning
