// The pictures of the sprites, as pixel art in one texture.
#pragma once

#include <cstdint>

#include <glm/glm.hpp>

namespace tilerast::demos::sprites {

enum class Picture : std::uint8_t { Fir, Oak, Flame, Heart, Coin };
inline constexpr int kPictureCount = 5;
inline constexpr int kPictureTexels = 32;

/// The displayed colour, opaque or clear, of the atlas: all pictures in a row.
glm::vec4 atlasAt(glm::vec2 uv);

}  // namespace tilerast::demos::sprites
