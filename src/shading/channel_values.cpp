#include "shading/channel_values.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace tilerast::detail {
namespace {

template <class T>
T readAs(const void* bytes) {
  T value;
  std::memcpy(&value, bytes, sizeof value);
  return value;
}

float halfValue(std::uint16_t bits) {
  const int exponent = bits >> 10 & 31;
  const int fraction = bits & 1023;
  float magnitude =
      std::ldexp(static_cast<float>(exponent == 0 ? fraction : fraction + 1024), std::max(exponent, 1) - 25);
  if (exponent == 31) magnitude = fraction == 0 ? HUGE_VALF : std::nanf("");
  return bits >> 15 != 0 ? -magnitude : magnitude;
}

std::uint32_t halfBits(double value) {
  if (std::isnan(value)) return 0x7E00;
  const double magnitude = std::min(std::abs(value), 65536.0);
  const int exponent = magnitude < 0x1p-14 ? -14 : std::ilogb(magnitude);
  const auto steps = static_cast<std::uint32_t>(std::lrint(std::ldexp(magnitude, 10 - exponent)));
  return (std::signbit(value) ? 0x8000 : 0) + (static_cast<std::uint32_t>(exponent + 14) << 10) + steps;
}

/// NaN becomes 0.
std::uint32_t roundInto(double value, double largest) {
  return static_cast<std::uint32_t>(std::llrint(value > 0 ? std::min(value, largest) : 0));
}

std::uint32_t channelBits(double value, ChannelType type) {
  const auto single = static_cast<float>(value);
  switch (type) {
    case ChannelType::Unorm8: return roundInto(single * 255, 255);
    case ChannelType::Srgb8:
      return roundInto(255 * (value <= 0.0031308 ? 12.92 * value : 1.055 * std::pow(value, 1 / 2.4) - 0.055), 255);
    case ChannelType::Unorm16: return roundInto(single * 65535, 65535);
    case ChannelType::Float16: return halfBits(value);
    case ChannelType::Float32: return readAs<std::uint32_t>(&single);
    case ChannelType::Uint32: return roundInto(value, UINT32_MAX);
  }
  return 0;
}

}  // namespace

const std::array<float, 256>& srgbValues() {
  static const std::array<float, 256> values = [] {
    std::array<float, 256> table{};
    for (std::size_t i = 0; i < table.size(); ++i) {
      const double encoded = static_cast<double>(i) / 255;
      table[i] = static_cast<float>(encoded <= 0.04045 ? encoded / 12.92 : std::pow((encoded + 0.055) / 1.055, 2.4));
    }
    return table;
  }();
  return values;
}

float readChannel(const std::byte* channel, ChannelType type) {
  switch (type) {
    case ChannelType::Unorm8: return static_cast<float>(readAs<std::uint8_t>(channel)) / 255;
    case ChannelType::Srgb8: return srgbValues()[readAs<std::uint8_t>(channel)];
    case ChannelType::Unorm16: return static_cast<float>(readAs<std::uint16_t>(channel)) / 65535;
    case ChannelType::Float16: return halfValue(readAs<std::uint16_t>(channel));
    default: return readAs<float>(channel);
  }
}

PixelWords encodePixel(const glm::dvec4& color, const Format& format) {
  PixelWords words{};
  for (std::size_t i = 0; i < format.channelCount; ++i) {
    const std::uint32_t bits = channelBits(color[static_cast<int>(format.order[i])], typeOfChannel(format, i));
    if (isEightBit(format.type)) {
      words[0] |= bits << 8 * i;
    } else {
      words[i] = bits;
    }
  }
  return words;
}

}  // namespace tilerast::detail
