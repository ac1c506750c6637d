// Reorders a plane's blocks into rows of pixels, and packs rows into an image's format.
#pragma once

#include "simd/words.hpp"
#include "tiles/blocks.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

/// One plane with one sample a pixel, in reading order.
struct alignas(64) PixelRows {
  std::uint32_t word[kTileSize][kTileSize];
};

/// Writes four blocks that stand side by side as four rows of 16 words.
TILERAST_INLINE void storeAsRows(const Row* blocks, std::byte* firstRow, std::ptrdiff_t rowStep) {
  // Half a block is two quads, whose 64-bit words alternate between two rows.
  const Tag<double> pairs;
  TILERAST_UNROLL
  for (int half = 0; half < 2; ++half) {
    auto* const upper = reinterpret_cast<float*>(firstRow + 2 * half * rowStep);
    auto* const lower = reinterpret_cast<float*>(firstRow + (2 * half + 1) * rowStep);
    TILERAST_UNROLL
    for (int p = 0; p < kParts; ++p) {
      Native<double> quads[2];
      TILERAST_UNROLL
      for (int i = 0; i < 2; ++i) {
        const int lane = (2 * p + i) * kWidth;  // Within the four halves put end to end.
        const float* const values = blocks[lane / 8].lane + 8 * half + lane % 8;
#if defined(TILERAST_TARGET_AVX512)
        const hn::Half<Tag<float>> eight;
        quads[i] = hn::BitCast(pairs, hn::Combine(Tag<float>(), hn::Load(eight, blocks[lane / 8 + 1].lane + 8 * half),
                                                  hn::Load(eight, values)));
#else
        quads[i] = hn::BitCast(pairs, hn::Load(Tag<float>(), values));
#endif
      }
      hn::StoreU(hn::BitCast(Tag<float>(), hn::ConcatEven(pairs, quads[1], quads[0])), Tag<float>(),
                 upper + p * kWidth);
      hn::StoreU(hn::BitCast(Tag<float>(), hn::ConcatOdd(pairs, quads[1], quads[0])), Tag<float>(), lower + p * kWidth);
    }
  }
}

/// Writes the first `height` rows of a one-sample plane, rounded up to whole blocks.
inline void storeAsRows(const Row* plane, std::int32_t height, std::byte* firstRow, std::ptrdiff_t rowStep) {
  for (std::int32_t y = 0; y < height; y += kBlockSize, plane += kBlocksAcross) {
    storeAsRows(plane, firstRow + y * rowStep, rowStep);
    storeAsRows(plane + 4, firstRow + y * rowStep + sizeof(Row), rowStep);
  }
}

/// The reverse, to every sample.
inline void loadFromRows(const std::byte* firstRow, std::ptrdiff_t rowStep, std::uint32_t samples, Row* plane) {
  for (std::uint32_t block = 0; block < kBlocks; ++block, plane += samples) {
    const std::uint32_t left = block % kBlocksAcross * kBlockSize;
    const std::uint32_t top = block / kBlocksAcross * kBlockSize;
    const Float words = loadBlock(firstRow + top * rowStep + 4 * left, rowStep);
    for (std::uint32_t s = 0; s < samples; ++s) store(plane[s], words);
  }
}

/// The bytes of an image that one plane holds, within a box of a tile.
struct PlaneBytes {
  std::byte* first;  // At the box's top left pixel.
  std::ptrdiff_t rowStep, pixelStep;
  std::size_t size;  // A pixel.
  Box box;
};

/// Writes the low three bytes of most of the words, without passing the last pixel. Returns how many.
TILERAST_INLINE std::int32_t storeTriples(const std::uint32_t* words, std::int32_t count, std::byte* pixels) {
  alignas(16) static constexpr std::uint8_t kWithoutFourth[16] = {0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14};
  const hn::Full128<std::uint8_t> bytes;
  std::int32_t x = 0;
  for (; 3 * x + 16 <= 3 * count; x += 4) {
    const auto four = hn::LoadU(bytes, reinterpret_cast<const std::uint8_t*>(words + x));
    hn::StoreU(hn::TableLookupBytes(four, hn::Load(bytes, kWithoutFourth)), bytes,
               reinterpret_cast<std::uint8_t*>(pixels + 3 * x));
  }
  return x;
}

template <bool toImage, std::size_t size>
void copyPixels(const PlaneBytes bytes, PixelRows& rows) {
  const std::int32_t width = bytes.box.width();
  for (std::int32_t y = bytes.box.top; y < bytes.box.bottom; ++y) {
    std::byte* const pixels = bytes.first + (y - bytes.box.top) * bytes.rowStep;
    std::uint32_t* const words = rows.word[y] + bytes.box.left;
    if (size == 4 && bytes.pixelStep == 4) {
      toImage ? std::memcpy(pixels, words, size * width) : std::memcpy(words, pixels, size * width);
      continue;
    }
    if (size == 1 && bytes.pixelStep == 1 && width == kTileSize) {
      for (std::uint32_t x = 0; x < kTileSize; x += kLanes)
        toImage ? storeLowBytes(pixels + x, load(words + x)) : store(words + x, loadWidened<std::uint8_t>(pixels + x));
      continue;
    }
    const bool packedTriples = toImage && size == 3 && bytes.pixelStep == 3;
    for (std::int32_t x = packedTriples ? storeTriples(words, width, pixels) : 0; x < width; ++x) {
      toImage ? std::memcpy(pixels + x * bytes.pixelStep, words + x, size)
              : std::memcpy(words + x, pixels + x * bytes.pixelStep, size);
    }
  }
}

template <bool toImage>
void copyPixels(const PlaneBytes& bytes, PixelRows& rows) {
  switch (bytes.size) {
    case 1: return copyPixels<toImage, 1>(bytes, rows);
    case 2: return copyPixels<toImage, 2>(bytes, rows);
    case 3: return copyPixels<toImage, 3>(bytes, rows);
    default: return copyPixels<toImage, 4>(bytes, rows);
  }
}

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
