// Finds the pixels of a caller's image.
#pragma once

#include <tilerast/texture.hpp>

namespace tilerast::scene {

/// The other functions need an image that has passed this.
inline Status checkImage(const ConstImageView& image) { return Texture::view(image).status(); }

inline std::size_t pixelPitchOf(const ConstImageView& image) {
  return image.pixelPitch != 0 ? image.pixelPitch : bytesPerPixel(image.format);
}

/// y counts from the top.
inline const std::byte* rowOf(const ConstImageView& image, std::uint32_t y) {
  const std::size_t pitch = image.rowPitch != 0 ? image.rowPitch : pixelPitchOf(image) * image.width;
  return image.memory.data() + pitch * (image.rowOrder == RowOrder::TopFirst ? y : image.height - 1 - y);
}

}  // namespace tilerast::scene
