// The garden's materials and their procedural textures.
#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include <glm/vec2.hpp>
#include <glm/vec4.hpp>

namespace scenegen {

enum class Surface : std::uint8_t {
  Grass,
  Rock,
  Paving,
  Marble,
  Frieze,
  RoofTiles,
  Mosaic,
  Bark,
  Gold,
  Steel,
  Lamp,
  LilyPad,
  Koi,
  GreenLeaves,
  Blossom,
  AutumnLeaves,
  Flowers,
  Water,
  Spray,
};

enum class Coverage : std::uint8_t { Opaque, Masked, Blended };

/// A colour for each point of the unit square. sRGB, with straight alpha.
using Pattern = std::function<glm::vec4(glm::vec2 uv)>;

struct Material {
  std::string name;
  int textureSize = 0;
  Pattern pattern;
  float roughness = 0.9F;
  Coverage coverage = Coverage::Opaque;
  bool metal = false;
  bool glows = false;
};

Material materialOf(Surface surface);

/// The texture as a JPEG file if it is opaque, otherwise as a PNG file.
std::string encodeTexture(const Material& material);

}  // namespace scenegen
