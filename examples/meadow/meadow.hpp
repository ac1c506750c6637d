// A flat grid that the vertex shader lifts by a height map. A front moves across it and turns lava to grass, and
// behind the front 167,000 instanced plants grow and sway.
#pragma once

#include "common/daylight.hpp"

namespace tilerast::demos::meadow {

inline constexpr Orbit kOrbit{{0, 2.2F, 4}, 17, 0, 0.3F};
inline constexpr std::uint32_t kPlantCount = 167'000;
inline constexpr float kLandSide = 64;
inline constexpr float kCycleSeconds = 40;  ///< All is grass after a quarter of it, and lava after three quarters.

/// The height of the land at (x, z).
float heightAt(glm::vec2 place);

struct Settings {
  std::uint32_t plants = kPlantCount;
  float wind = 0.6F;  ///< How far the strongest gust bends a tip, in heights of the plant.
};

struct Plant {
  glm::vec3 root;
  float lateness;     ///< The front reaches it when MeadowUniforms::front passes this.
  glm::vec2 facing;   ///< Its x axis in the world, as long as it is tall.
  glm::vec2 blossom;  ///< Whether it flowers, as 0 or 1, and a hue.
};

struct MeadowUniforms {
  glm::mat4 toClip;
  glm::vec3 eye;
  float front;
  float wind;
  float seconds;
};

/// Texture 0 is the land: height, its slopes along x and z, and lateness. Texture 1 is cracks and grain.
Shader landShader();
/// Attributes 3 and 4 are the halves of a Plant.
Shader plantShader();

std::unique_ptr<Demo> make(const Settings& settings = {});

}  // namespace tilerast::demos::meadow
