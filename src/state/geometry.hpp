// The coordinate system and the records that pass from the front end, through the bins, to the tiles.
#pragma once

#include <algorithm>
#include <cstdint>

namespace tilerast::detail {

inline constexpr int kSubpixelBits = 8;
inline constexpr std::int32_t kSubpixels = 1 << kSubpixelBits;
inline constexpr int kTileBits = 5;
inline constexpr std::int32_t kTileSize = 1 << kTileBits;

/// Pixels from the origin. A vertex past the first sends its primitives to the clipper, which cuts at the second.
/// With the widest point added, coordinates stay below 2^23 sub-pixels, so their differences are exact as floats.
inline constexpr float kGuardWarning = 30000;
inline constexpr double kGuardBand = 31000;

/// The standard positions of 4 samples, in eighths of a pixel from its centre.
struct SampleOffset {
  std::int32_t x, y;
};
inline constexpr SampleOffset kSampleOffsets[4] = {{-1, -3}, {3, -1}, {-3, 1}, {1, 3}};
inline constexpr std::int32_t kSubpixelsPerEighth = kSubpixels / 8;

/// How far a sample can lie from its pixel's centre, in sub-pixels.
constexpr std::int32_t sampleReach(std::uint32_t samples) { return samples == 1 ? 0 : 3 * kSubpixelsPerEighth; }

/// Pixels or tiles; right and bottom are excluded.
struct Box {
  std::int32_t left = 0, top = 0, right = 0, bottom = 0;

  [[nodiscard]] std::int32_t width() const { return right - left; }
  [[nodiscard]] std::int32_t height() const { return bottom - top; }
  [[nodiscard]] bool empty() const { return right <= left || bottom <= top; }
};

inline Box intersect(const Box& a, const Box& b) {
  return {std::max(a.left, b.left), std::max(a.top, b.top), std::min(a.right, b.right), std::min(a.bottom, b.bottom)};
}

/// The tiles that a box of pixels touches.
inline Box tilesOf(const Box& pixels) {
  return {pixels.left >> kTileBits, pixels.top >> kTileBits, (pixels.right + kTileSize - 1) >> kTileBits,
          (pixels.bottom + kTileSize - 1) >> kTileBits};
}

/// Bin memory is addressed in 16-byte records, by 32-bit indices.
using RecordIndex = std::uint32_t;
inline constexpr std::size_t kRecordBytes = 16;

/// The first record of a vertex. Its varyings follow, four a record.
struct ScreenVertex {
  std::int32_t x, y;  // Sub-pixels, with pixel centres at multiples of kSubpixels.
  float depth;
  float inverseW;
};

/// A triangle in a tile. Its corners run clockwise in the image, and the first has the flat varyings.
struct BinEntry {
  RecordIndex vertex[3];
  std::uint32_t drawAndFacing;  // The draw's index in the pass, times two, plus one for a back face.

  [[nodiscard]] std::uint32_t draw() const { return drawAndFacing >> 1; }
};

/// Twice the area in sub-pixels; positive if the corners run clockwise in the image.
inline std::int64_t signedArea(const ScreenVertex& a, const ScreenVertex& b, const ScreenVertex& c) {
  return std::int64_t{b.x - a.x} * (c.y - a.y) - std::int64_t{b.y - a.y} * (c.x - a.x);
}

}  // namespace tilerast::detail
