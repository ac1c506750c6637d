// Converts vectors of channels between numbers and their stored bits.
#pragma once

#include "shading/channel_values.hpp"
#include "simd/words.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

TILERAST_INLINE Float halfToFloat(const Int& half) {
  constexpr std::int32_t kExponentShift = (127 - 15) << 23;
  const Int magnitude = half & 0x7FFF;
  const Int normal = (magnitude << 13) + select(magnitude >= 0x7C00, Int(2 * kExponentShift), Int(kExponentShift));
  const Int subnormal = floatBitsToInt(Float(magnitude) * 0x1p-24F);
  return intBitsToFloat(select(magnitude < 0x400, subnormal, normal) | ((half & 0x8000) << 16));
}

/// Rounds to nearest, ties to even.
TILERAST_INLINE Int floatToHalf(const Float& value) {
  const Float magnitude = min(abs(value), 65536);  // That rounds to infinity.
  const Int bits = floatBitsToInt(magnitude);
  const Int normal = (bits - ((127 - 15) << 23) + 0xFFF + ((bits >> 13) & 1)) >> 13;
  const Int half = select(magnitude < 0x1p-14F, roundToInt(magnitude * 0x1p24F), normal);
  return select(isnan(value), Int(0x7E00), half | ((floatBitsToInt(value) >> 16) & 0x8000));
}

/// `bits` holds nothing above the channel. Uint32 passes through as bits.
TILERAST_INLINE Float decodeChannel(const Int& bits, ChannelType type) {
  switch (type) {
    case ChannelType::Unorm8: return Float(bits) * (1.0F / 255);
    case ChannelType::Srgb8: return intBitsToFloat(gatherWords(bytesOf(srgbValues().data()), bits));
    case ChannelType::Unorm16: return Float(bits) / 65535;
    case ChannelType::Float16: return halfToFloat(bits);
    default: return intBitsToFloat(bits);
  }
}

/// The byte's value before rounding.
TILERAST_INLINE Float scaleToByte(const Float& value, ChannelType type) {
  const Float limited = clamp(value, 0, 1);
  return (type == ChannelType::Srgb8 ? linearToSrgb(limited) : limited) * 255;
}

TILERAST_INLINE Int encodeChannel(const Float& value, ChannelType type) {
  switch (type) {
    case ChannelType::Unorm8:
    case ChannelType::Srgb8: return roundToInt(scaleToByte(value, type));
    case ChannelType::Unorm16: return roundToInt(clamp(value, 0, 1) * 65535);
    case ChannelType::Float16: return floatToHalf(value);
    default: return floatBitsToInt(value);
  }
}

/// Alpha 1 in the format's kind of number.
TILERAST_INLINE Float opaque(const Format& format) {
  return format.type == ChannelType::Uint32 ? intBitsToFloat(1) : Float(1);
}

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
