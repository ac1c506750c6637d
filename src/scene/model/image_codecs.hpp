// Decodes one image file. Its content decides the format. Both functions may run on several threads at once.
#pragma once

#include <cstdint>

#include <tilerast/scene/model.hpp>

#include "load_error.hpp"

namespace tilerast::scene::loader {

struct ImageHeader {
  std::uint32_t width = 0;
  std::uint32_t height = 0;
  ChannelType type = ChannelType::Unorm8;
};

/// Reads the size without decoding. Throws LoadError if the file is broken.
ImageHeader readImageHeader(Bytes file);

/// Fills in the size, format and pixels. Throws LoadError if the file is broken.
void decodeImage(Bytes file, const ImageHeader& header, Image& image);

}  // namespace tilerast::scene::loader
