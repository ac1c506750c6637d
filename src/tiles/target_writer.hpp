// Combines shaded colours with one attachment of a tile.
#pragma once

#include "shading/channel_codec.hpp"
#include "simd/packing.hpp"
#include "tiles/blending.hpp"
#include "tiles/blocks.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

/// Thresholds of a 4x4 Bayer matrix, in lane order.
alignas(64) inline constexpr std::int32_t kDitherRanks[kLanes] = {0, 8, 12, 4, 2, 10, 14, 6, 3, 11, 15, 7, 1, 9, 13, 5};

TILERAST_INLINE Int roundToByte(const Float& scaled, Rounding rounding) {
  if (rounding == Rounding::Nearest) return roundToInt(scaled);
  return Int(rounding != Rounding::Dither ? scaled : scaled + fma(Float(load(kDitherRanks)), 1.0F / 16, 1.0F / 32));
}

/// Where the first channel of a shader's output starts. The others follow at kOutputStride.
inline Row* outputOf(const Tile& tile, const TargetWrite& target) {
  return tile.scratch.outputs + kFirstColorRow + 4 * kOutputStride * target.attachment;
}

/// For a target whose old pixels do not matter, or are only added to: converts the batch while it is still packed, then
/// spreads it out.
template <std::uint32_t samples>
class PlainWriter {
 public:
  PlainWriter(const Tile& tile, const DrawRules& rules, const TargetWrite& target)
      : tile_(tile),
        attachment_(tile.framebuffer.attachments[target.attachment]),
        outputs_(outputOf(tile, target)),
        rounding_(rules.desc->rounding),
        adds_(target.addsBytes) {}

  void write(Span<const Stamp> stamps, std::uint32_t vectors) const {
    const Format& format = attachment_.surface.format;
    if (isEightBit(format.type)) {
      if (format.type == ChannelType::Unorm8 && format.channelCount == 4 && rounding_ == Rounding::Nearest) {
        packBytes(ChannelType::Unorm8, 4, Rounding::Nearest, vectors);  // With constants, for the common case.
      } else {
        packBytes(format.type, format.channelCount, rounding_, vectors);
      }
      Row* const plane = tile_.plane(attachment_.firstPlane);
      return adds_ ? spread<true>(outputs_, stamps, plane) : spread<false>(outputs_, stamps, plane);
    }
    for (std::uint32_t stored = 0; stored < format.channelCount; ++stored) {
      Row* const channel = channelOf(stored);
      if (bytesPerChannel(format.type) == 2) {
        for (Row& row : Span<Row>(channel, vectors)) store(row, encodeChannel(load(row), format.type));
      }
      spread<false>(channel, stamps, tile_.plane(attachment_.firstPlane + stored));
    }
  }

 private:
  [[nodiscard]] Row* channelOf(std::uint32_t stored) const {
    return outputs_ + kOutputStride * static_cast<std::uint32_t>(attachment_.surface.format.order[stored]);
  }

  TILERAST_INLINE void packBytes(ChannelType type, std::uint32_t channels, Rounding rounding,
                                 std::uint32_t vectors) const {
    const Format format = attachment_.surface.format;
    const Row* const rows[4] = {channelOf(0), channelOf(1), channelOf(2), channelOf(3)};
    Row* const words = outputs_;
    for (std::uint32_t vector = 0; vector < vectors; ++vector) {
      Int word = 0;
      TILERAST_UNROLL
      for (std::uint32_t stored = 0; stored < 4; ++stored) {
        if (stored >= channels) break;
        const Float scaled =
            scaleToByte(load(rows[stored][vector]), type == ChannelType::Unorm8 ? type : typeOfChannel(format, stored));
        word |= roundToByte(scaled, rounding) << static_cast<int>(8 * stored);
      }
      store(words[vector], word);
    }
  }

  template <bool adds>
  TILERAST_INLINE static void spread(const Row* packed, Span<const Stamp> stamps, Row* plane) {
    const auto* values = reinterpret_cast<const float*>(packed);
    for (const Stamp& stamp : stamps) {
      const Stamp copy = stamp;
      const Float value = loadSpread(values, copy.lanes);
      values += countBits(copy.lanes);
      TILERAST_UNROLL
      for (std::uint32_t s = 0; s < samples; ++s) {
        Row& row = plane[copy.block * samples + s];
        storeWhere(lanesOf(copy.samples[s]), row,
                   adds ? addBytes(loadInt(row), floatBitsToInt(value)) : floatBitsToInt(value));
      }
    }
  }

  const Tile& tile_;
  const Attachment& attachment_;
  Row* outputs_;
  Rounding rounding_;
  bool adds_;
};

/// For blending, logic operations, write masks and dithering: a stamp at a time, since stamps may overlap.
template <std::uint32_t samples>
class MixingWriter {
 public:
  MixingWriter(const Tile& tile, const DrawRules& rules, const TargetWrite& target)
      : target_(target),
        format_(tile.framebuffer.attachments[target.attachment].surface.format),
        blend_(rules.desc->targets[target.attachment].blend),
        constant_(rules.desc->blendConstant),
        logicOp_(rules.desc->logicOp),
        rounding_(rules.desc->rounding),
        outputs_(outputOf(tile, target)),
        planes_(tile.planeOf(target.attachment)) {
    for (std::uint32_t stored = 0; stored < format_.channelCount; ++stored) {
      if (format_.order[stored] == Channel::Alpha) storedAlpha_ = stored;
    }
    if (format_.type <= ChannelType::Unorm16) constant_ = glm::clamp(constant_, 0.0F, 1.0F);
  }

  void write(Span<const Stamp> stamps) const {
    // Constant arguments fold the switches away for the commonest formats and equations.
    const bool blendsBytes = format_.type == ChannelType::Unorm8 && target_.blends;
    const bool plainBytes = blendsBytes && storedAlpha_ == 3 && target_.channels == 0xF;
    const bool plainRgb = blendsBytes && storedAlpha_ == kNoAlpha && target_.channels == 0x7;
    if (plainRgb && is(blend_.color, blends::over.color))
      return writeAll(stamps, ChannelType::Unorm8, 3, blends::over.color);
    if (plainBytes && is(blend_.color, blends::over.color))
      return writeAll(stamps, ChannelType::Unorm8, 4, blends::over.color);
    writeAll(stamps, format_.type, 0, blend_.color);
  }

 private:
  static constexpr std::uint32_t kNoAlpha = 4;

  static bool is(const BlendEquation& a, const BlendEquation& b) {
    return a.src == b.src && a.dst == b.dst && a.op == b.op;
  }

  /// `known` is 3 or 4 if that many channels are all blended and alpha can only be the fourth; else 0.
  TILERAST_INLINE void writeAll(Span<const Stamp> stamps, ChannelType type, std::uint32_t known,
                                BlendEquation colorEquation) const {
    const MixingWriter self = *this;  // A copy, which stores to the tile cannot alias.
    const auto* values = reinterpret_cast<const float*>(outputs_);
    for (const Stamp& stamp : stamps) {
      const Float alpha = source(values, Channel::Alpha, stamp.lanes, type);
      Float color[4];
      TILERAST_UNROLL
      for (std::uint32_t stored = 0; stored < 4; ++stored) {
        color[stored] =
            known != 0 && stored == 3 ? alpha : source(values, self.format_.order[stored], stamp.lanes, type);
      }
      for (std::uint32_t s = 0; s < samples; ++s) {
        if (samples > 1 && stamp.samples[s] == 0) continue;
        self.writeRow(self.planes_ + stamp.block * samples + s, lanesOf(stamp.samples[s]), color, alpha, type, known,
                      colorEquation);
      }
      values += countBits(stamp.lanes);
    }
  }

  TILERAST_INLINE static Float source(const float* values, Channel channel, LaneBits lanes, ChannelType type) {
    const Float value = loadSpread(values + kOutputStride * kLanes * static_cast<std::uint32_t>(channel), lanes);
    return type <= ChannelType::Unorm16 ? clamp(value, 0, 1) : value;
  }

  TILERAST_INLINE static Int storedBits(const Row* row, std::uint32_t stored, ChannelType type) {
    return isEightBit(type) ? (loadInt(*row) >> static_cast<int>(8 * stored)) & 0xFF
                            : loadInt(row[stored * planeStride(samples)]);
  }

  TILERAST_INLINE void writeRow(Row* row, const Bool& covered, const Float (&color)[4], const Float& alpha,
                                ChannelType type, std::uint32_t known, const BlendEquation& colorEquation) const {
    const ChannelType alphaType = type == ChannelType::Srgb8 ? ChannelType::Unorm8 : type;
    const std::uint32_t storedAlpha = known == 4 ? 3 : known == 3 ? kNoAlpha : storedAlpha_;
    const Float oldAlpha =
        storedAlpha == kNoAlpha ? Float(1) : decodeChannel(storedBits(row, storedAlpha, type), alphaType);
    Int word = 0;
    TILERAST_UNROLL
    for (std::uint32_t stored = 0; stored < 4; ++stored) {
      if (stored >= (known != 0 ? known : format_.channelCount)) break;
      const bool isAlpha = stored == storedAlpha;
      const ChannelType channelType = isAlpha ? alphaType : type;
      const Int old = storedBits(row, stored, type);
      Int bits = old;
      if (known != 0 || (target_.channels >> stored & 1) != 0) {
        Float value = color[stored];
        if (known != 0 || target_.blends) {
          const BlendInputs inputs{value,
                                   alpha,
                                   decodeChannel(old, channelType),
                                   oldAlpha,
                                   constant_[static_cast<int>(format_.order[stored])],
                                   constant_.w,
                                   isAlpha};
          value = blendChannel(isAlpha ? blend_.alpha : colorEquation, inputs);
        }
        bits = isEightBit(type) ? roundToByte(scaleToByte(value, channelType), rounding_)
                                : encodeChannel(value, channelType);
        if (rounding_ == Rounding::Wrap && channelType == ChannelType::Unorm8) bits = Int(value * 255) & 0xFF;
        if (known == 0 && target_.logic)
          bits = applyLogicOp(logicOp_, bits, old) & Int(~0U >> (32 - 8 * bytesPerChannel(type)));
      }
      if (isEightBit(type)) {
        word |= bits << static_cast<int>(8 * stored);
      } else {
        storeWhere(covered, row[stored * planeStride(samples)], bits);
      }
    }
    if (isEightBit(type)) storeWhere(covered, *row, word);
  }

  TargetWrite target_;
  Format format_;
  Blend blend_;
  glm::vec4 constant_;
  LogicOp logicOp_;
  Rounding rounding_;
  std::uint32_t storedAlpha_ = kNoAlpha;
  const Row* outputs_;
  Row* planes_;
};

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
