// An image view that has passed validation.
#pragma once

#include <cstddef>
#include <cstdint>

#include <tilerast/image.hpp>
#include <tilerast/status.hpp>

namespace tilerast::detail {

struct Surface {
  std::byte* topLeft = nullptr;  // Never written through if it came from a ConstImageView.
  std::ptrdiff_t rowStep = 0;    // Negative if the bottom row comes first.
  std::ptrdiff_t pixelStep = 0;
  std::int32_t width = 0;
  std::int32_t height = 0;
  Format format;  // Its whole order is valid, the unused part too.

  [[nodiscard]] std::byte* pixel(std::int32_t x, std::int32_t y) const { return topLeft + y * rowStep + x * pixelStep; }
};

constexpr bool isEightBit(ChannelType type) { return type == ChannelType::Unorm8 || type == ChannelType::Srgb8; }
constexpr std::size_t bytesPerChannel(ChannelType type) { return bytesPerPixel({type, 1}); }

bool isAbsent(const ConstImageView& image);
bool sameFormat(const Format& a, const Format& b);

/// A failure's message starts with the field at fault, for the caller to put the image's name before.
Result<Surface> makeSurface(const ConstImageView& image);

/// Whether a byte may belong to a pixel of both.
bool overlap(const Surface& a, const Surface& b);

}  // namespace tilerast::detail
