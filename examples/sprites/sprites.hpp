// Instanced quads with pictures from an atlas: trees that turn about their trunks to face the camera, flames that
// face it fully, and a 2D overlay placed in pixels.
#pragma once

#include "common/daylight.hpp"
#include "sprites/atlas.hpp"

namespace tilerast::demos::sprites {

inline constexpr Orbit kOrbit{{0, 1.3F, 0}, 7, 0, 0.16F};
/// The overlay's first heart has its top left corner here, and each texel covers a whole number of pixels.
inline constexpr int kOverlayMargin = 8;
inline constexpr int kRowsPerOverlayScale = 360;

struct Sprite {
  glm::vec3 center;
  float picture;  ///< A Picture.
  glm::vec2 halfSize;
  float brightness = 1;
};

std::vector<Sprite> forest();

struct Settings {
  std::vector<Sprite> trees = forest();
  int flames = 120;
};

struct SpriteUniforms {
  glm::mat4 toClip;
  glm::vec3 right;  ///< The axes of every quad.
  glm::vec3 up;
};

/// Draws a strip of four vertices for each Sprite, whose halves are attributes 0 and 1. Texture 0 is the atlas.
Shader spriteShader();

std::unique_ptr<Demo> make(const Settings& settings = {});

}  // namespace tilerast::demos::sprites
