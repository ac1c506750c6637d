// Converts single channels between numbers and their stored bits.
#pragma once

#include <array>
#include <cstdint>

#include <glm/vec4.hpp>

#include "state/pass_state.hpp"

namespace tilerast::detail {

/// The linear value of each sRGB byte.
const std::array<float, 256>& srgbValues();

/// An sRGB image stores its alpha linearly.
constexpr ChannelType typeOfChannel(const Format& format, std::size_t stored) {
  return format.type == ChannelType::Srgb8 && format.order[stored] == Channel::Alpha ? ChannelType::Unorm8
                                                                                     : format.type;
}

/// The channel's value; for Uint32, its bits.
float readChannel(const std::byte* channel, ChannelType type);

/// A linear colour as a tile holds it, rounded to nearest.
PixelWords encodePixel(const glm::dvec4& color, const Format& format);

}  // namespace tilerast::detail
