// The course's images. They view the caller's memory, and row 0 is the bottom one.
#pragma once

#include <cstddef>
#include <cstdint>

namespace tilerast::izg {

inline constexpr std::uint32_t maxChannels = 4;

struct Image {
  enum Channel { RED, GREEN, BLUE, ALPHA };
  enum Format { U8, F32 };

  void* data = nullptr;  ///< Null for an absent image.
  std::uint32_t channels = 4;
  Format format = U8;
  std::uint32_t pitch = 0;  ///< Bytes from a row to the next.
  std::uint32_t bytesPerPixel = 0;
  /// Drawing stores the colour channelTypes[i] in channel i. Texture reads take colour i from channel channelTypes[i].
  Channel channelTypes[maxChannels] = {RED, GREEN, BLUE, ALPHA};
};

struct Texture {
  std::uint32_t width = 0;
  std::uint32_t height = 0;
  Image img;
};

struct Framebuffer {
  std::uint32_t width = 0;
  std::uint32_t height = 0;
  bool yReversed = false;  ///< Puts the top row first in memory. It changes no coordinate.
  Image color;
  Image depth;    ///< A float a pixel.
  Image stencil;  ///< A byte a pixel.
};

inline const void* getPixel(const Image& image, std::uint32_t x, std::uint32_t y) {
  return static_cast<const std::byte*>(image.data) + std::size_t{y} * image.pitch +
         std::size_t{x} * image.bytesPerPixel;
}
inline void* getPixel(Image& image, std::uint32_t x, std::uint32_t y) {
  return const_cast<void*>(getPixel(static_cast<const Image&>(image), x, y));
}

}  // namespace tilerast::izg
