// How a texture's texels lie in memory.
//
// A level is cut into upright strips that are four texels wide, of which the last repeats the first of the next strip.
// So a cache line holds a 4x4 patch, and any bilinear footprint is two pairs of neighbours, four texels apart.
// One more row and column hold the texels that a repeating texture wraps to; a cube face has a whole frame of its
// neighbours' texels instead.
#pragma once

#include <algorithm>
#include <cstdint>

#include <tilerast/detail/shader_code.hpp>
#include <tilerast/texture.hpp>

#include "state/pages.hpp"
#include "state/surface.hpp"

namespace tilerast::detail {

inline constexpr std::int32_t kStripTexels = 4;
inline constexpr std::int32_t kStripAdvance = kStripTexels - 1;

/// The value of 1 in 16-bit filtering: a byte shifted by 7 bits, so that differences fit a signed half word.
inline constexpr std::int32_t kFixedOne = 255 << 7;

enum class TexelStorage : std::uint8_t {
  Bytes,      // Red, green, blue, alpha.
  Fixed,      // Linear red, blue, green, alpha, in 16 bits each.
  OneWord,    // Red, as a float or Uint32.
  FourWords,  // Floats or Uint32.
  View,       // The caller's image.
};

struct TextureLayout {
  Row levelStart;   // Integers, in texels, one a level.
  Row sliceTexels;  // The same.
  const std::byte* texels = nullptr;
  Surface source;  // Its size and format always; its memory for a view.
  std::int32_t slices = 1;
  std::int32_t levels = 1;
  TextureKind kind = TextureKind::Flat;
  TexelStorage storage = TexelStorage::View;

  [[nodiscard]] std::int32_t frame() const { return kind == TextureKind::Cube ? 1 : 0; }
  [[nodiscard]] bool isInteger() const { return source.format.type == ChannelType::Uint32; }
  [[nodiscard]] std::int32_t width(std::int32_t level) const { return std::max(source.width >> level, 1); }
  [[nodiscard]] std::int32_t height(std::int32_t level) const { return std::max(source.height >> level, 1); }
  [[nodiscard]] std::int32_t depth(std::int32_t level) const {
    return kind == TextureKind::Volume ? std::max(slices >> level, 1) : slices;
  }
  [[nodiscard]] std::int32_t strips(std::int32_t level) const { return (width(level) + frame()) / kStripAdvance + 1; }
  [[nodiscard]] std::int32_t rows(std::int32_t level) const { return height(level) + frame() + 1; }
};

struct TextureData {
  TextureLayout layout;
  Pages memory;
  std::int32_t givenLevels = 1;
};

/// Converts validated images, makes the missing levels, and writes all to the texture's memory.
/// Throws std::bad_alloc, before it changes a texel.
void writeTexels(TextureData& texture, Span<const Surface> images);

}  // namespace tilerast::detail
