// Reads one texel for each lane.
#pragma once

#include "shading/channel_codec.hpp"
#include "shading/texture_layout.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

/// Each lane's mip level of one slice.
struct Level {
  Int width, height;
  Int start;  // In texels.
};

TILERAST_INLINE Level baseLevel(const TextureLayout& layout) { return {layout.source.width, layout.source.height, 0}; }

TILERAST_INLINE Level levelOf(const TextureLayout& layout, const Int& level) {
  return {max(Int(UInt(layout.source.width) >> UInt(level)), 1), max(Int(UInt(layout.source.height) >> UInt(level)), 1),
          floatBitsToInt(lookUp(layout.levelStart, level))};
}

TILERAST_INLINE Level levelOf(const TextureLayout& layout, const Int& level, const Int& slice) {
  if (layout.storage == TexelStorage::View) return baseLevel(layout);
  Level result = levelOf(layout, level);
  if (layout.kind != TextureKind::Flat) result.start += slice * floatBitsToInt(lookUp(layout.sliceTexels, level));
  return result;
}

TILERAST_INLINE Int depthOf(const TextureLayout& layout, const Int& level) {
  return layout.kind == TextureKind::Volume ? max(Int(layout.slices) >> level, 1) : Int(layout.slices);
}

/// x and y count from the frame, if there is one.
TILERAST_INLINE Int texelIndex(const Level& level, std::int32_t frame, const Int& x, const Int& y) {
  static_assert(kStripAdvance == 3 && kStripTexels == 4);
  const Int strip = dotHalves(x, 21846) >> 16;  // x / 3, exact below 32768.
  const Int rows = level.height + (frame + 1);
  return (dotHalves(strip, rows) + y) * kStripTexels + (level.start + x - dotHalves(strip, kStripAdvance));
}

/// Red and blue, and green and alpha, as pairs of 16-bit fixed-point numbers.
struct FixedColor {
  Int redBlue, greenAlpha;
};

TILERAST_INLINE FixedColor fixedFromBytes(const Int& texel) {
  return {(texel & 0x00FF00FF) << 7, shiftRightLogical(texel, 1) & 0x7F807F80};
}

TILERAST_INLINE vec4 toFloats(const FixedColor& color) {
  constexpr float kScale = 1.0F / kFixedOne;
  return {Float(color.redBlue & 0xFFFF) * kScale, Float(color.greenAlpha & 0xFFFF) * kScale,
          Float(color.redBlue >> 16) * kScale, Float(color.greenAlpha >> 16) * kScale};
}

struct PixelAddress {
  const Surface& surface;
  Spilled x, y;
  TILERAST_INLINE const std::byte* operator()(int lane) const {
    return surface.pixel(static_cast<std::int32_t>(x.lane[lane]), static_cast<std::int32_t>(y.lane[lane]));
  }
};

/// The bytes of each lane's pixel, with arbitrary ones after them. It reads nothing outside the image.
TILERAST_INLINE Words loadPixels(const Surface& surface, const Int& x, const Int& y) {
  const auto pixelBytes = static_cast<std::ptrdiff_t>(bytesPerPixel(surface.format));
  const std::byte* const lowest = std::min(surface.topLeft, surface.pixel(0, surface.height - 1));
  const std::ptrdiff_t extent =
      (surface.height - 1) * std::abs(surface.rowStep) + (surface.width - 1) * surface.pixelStep + pixelBytes;
  if (pixelBytes <= 4 && extent >= 4 && extent <= INT32_MAX) {
    const Int offset = y * surface.rowStep + x * surface.pixelStep + (surface.topLeft - lowest);
    if (pixelBytes == 4) return {{intBitsToFloat(gatherWords<1>(lowest, offset))}};
    const Int inside = min(offset, extent - 4);
    return {{uintBitsToFloat(UInt(gatherWords<1>(lowest, inside)) >> UInt((offset - inside) << 3))}};
  }
  const PixelAddress address{surface, Spilled(x), Spilled(y)};
  if (pixelBytes == 16) return loadRecords(address);
  if (pixelBytes == 8) {
    const ivec2 pair = loadPairs(address);
    return {{intBitsToFloat(pair.x), intBitsToFloat(pair.y)}};
  }
  std::byte records[kLanes * kRecordBytes] = {};
  for (int lane = 0; lane < static_cast<int>(kLanes); ++lane)
    std::memcpy(records + lane * kRecordBytes, address(lane), pixelBytes);
  return loadRecords(Strided<const std::byte>{records, kRecordBytes});
}

/// The formats that passes most often read back.
inline bool isPlainWord(const Format& format) {
  if (format.channelCount == 1) return format.type == ChannelType::Float32 && format.order[0] == Channel::Red;
  return format.type == ChannelType::Unorm8 && format.channelCount == 4 && format.order == formats::rgba8.order;
}

TILERAST_INLINE vec4 decodePlainWord(const Int& word, const Format& format) {
  if (format.channelCount == 1) return {intBitsToFloat(word), 0, 0, 1};
  constexpr ChannelType kType = ChannelType::Unorm8;
  return {decodeChannel(word & 0xFF, kType), decodeChannel((word >> 8) & 0xFF, kType),
          decodeChannel((word >> 16) & 0xFF, kType), decodeChannel(shiftRightLogical(word, 24), kType)};
}

inline vec4 fetchFromView(const Surface& surface, const Int& x, const Int& y) {
  const Format& format = surface.format;
  const Words words = loadPixels(surface, x, y);
  const int bits = 8 * static_cast<int>(bytesPerChannel(format.type));
  Float color[4] = {0, 0, 0, opaque(format)};
  for (int stored = 0; stored < format.channelCount; ++stored) {
    const Int channel =
        (floatBitsToInt(words.word[stored * bits / 32]) >> (stored * bits % 32)) & Int(~0U >> (32 - bits));
    color[static_cast<int>(format.order[stored])] = decodeChannel(channel, typeOfChannel(format, stored));
  }
  return {color[0], color[1], color[2], color[3]};
}

TILERAST_INLINE vec4 fetchTexels(const TextureLayout& layout, const Level& level, const Int& x, const Int& y) {
  if (layout.storage == TexelStorage::View) return fetchFromView(layout.source, x, y);
  const Int index = texelIndex(level, layout.frame(), x, y);
  if (layout.storage == TexelStorage::Bytes) return toFloats(fixedFromBytes(gatherWords(layout.texels, index)));
  if (layout.storage == TexelStorage::OneWord)
    return {intBitsToFloat(gatherWords(layout.texels, index)), 0, 0, opaque(layout.source.format)};
  const Spilled indices(index);
  if (layout.storage == TexelStorage::Fixed) {
    const ivec2 pair = loadPairs(Indexed{layout.texels, indices.lane, 8});
    return toFloats({pair.x, pair.y});
  }
  const Words words = loadRecords(Indexed{layout.texels, indices.lane, kRecordBytes});
  return {words.word[0], words.word[1], words.word[2], words.word[3]};
}

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
