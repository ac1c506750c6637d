// Images are views of the caller's memory. Pixel (0, 0) is the top left one, and y grows downwards.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#include <tilerast/span.hpp>

namespace tilerast {

/// How one channel is stored, in the machine's byte order.
enum class ChannelType : std::uint8_t {
  Unorm8,   ///< 0..255 for 0..1. In a stencil image, the stencil value.
  Srgb8,    ///< Like Unorm8 with the sRGB curve on red, green and blue. Shaders and blending see linear values.
  Unorm16,  ///< 0..65535 for 0..1.
  Float16,
  Float32,
  Uint32,  ///< Never blended or filtered.
};

enum class Channel : std::uint8_t { Red, Green, Blue, Alpha };

/// The layout of a pixel. A channel that is not stored reads as 0, or 1 for alpha.
struct Format {
  ChannelType type = ChannelType::Unorm8;
  std::uint8_t channelCount = 4;  ///< 1 to 4.
  /// Stored channel i holds the colour order[i].
  std::array<Channel, 4> order = {Channel::Red, Channel::Green, Channel::Blue, Channel::Alpha};
};

/// Common formats. Any other Format works too.
namespace formats {
inline constexpr Format r8{ChannelType::Unorm8, 1};
inline constexpr Format rgb8{ChannelType::Unorm8, 3};
inline constexpr Format rgba8{ChannelType::Unorm8, 4};
inline constexpr Format bgra8{ChannelType::Unorm8, 4, {Channel::Blue, Channel::Green, Channel::Red, Channel::Alpha}};
inline constexpr Format srgba8{ChannelType::Srgb8, 4};
inline constexpr Format rgba16f{ChannelType::Float16, 4};
inline constexpr Format r32f{ChannelType::Float32, 1};
inline constexpr Format rgba32f{ChannelType::Float32, 4};
inline constexpr Format r32ui{ChannelType::Uint32, 1};
inline constexpr Format depth32f = r32f;  ///< The only format of a depth attachment.
inline constexpr Format stencil8 = r8;    ///< The only format of a stencil attachment.
}  // namespace formats

/// Bytes of one tightly packed pixel.
constexpr std::size_t bytesPerPixel(const Format& format) {
  const bool oneByte = format.type == ChannelType::Unorm8 || format.type == ChannelType::Srgb8;
  const bool twoBytes = format.type == ChannelType::Unorm16 || format.type == ChannelType::Float16;
  return std::size_t{format.channelCount} * (oneByte ? 1U : twoBytes ? 2U : 4U);
}

/// Which row comes first in memory. It changes no coordinate.
enum class RowOrder : std::uint8_t { TopFirst, BottomFirst };

/// A view of pixels, at any alignment. It owns nothing: the memory must outlive every use of the view.
/// Bytes between pixels and between rows are never written. A view with no memory and no size is "absent".
template <class Byte>
struct BasicImageView {
  Span<Byte> memory;
  std::uint32_t width = 0;
  std::uint32_t height = 0;
  Format format = formats::rgba8;
  std::size_t rowPitch = 0;  ///< Bytes from a row to the next; 0 for tightly packed.
  RowOrder rowOrder = RowOrder::TopFirst;
  std::size_t pixelPitch = 0;  ///< Bytes from a pixel to the next; 0 for tightly packed.

  template <class Const, class = std::enable_if_t<std::is_same_v<Const, const Byte> && !std::is_const_v<Byte>>>
  operator BasicImageView<Const>() const {
    return {memory, width, height, format, rowPitch, rowOrder, pixelPitch};
  }
};

using ImageView = BasicImageView<std::byte>;
using ConstImageView = BasicImageView<const std::byte>;

/// A rectangle of pixels; (x, y) is its top left corner.
struct Rect {
  std::int32_t x = 0;
  std::int32_t y = 0;
  std::uint32_t width = 0;
  std::uint32_t height = 0;
};

}  // namespace tilerast
