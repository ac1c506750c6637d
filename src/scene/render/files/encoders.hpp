// Makes the bytes of image files. The images must have passed checkImage. These throw std::bad_alloc.
#pragma once

#include <string>

#include <tilerast/image.hpp>
#include <tilerast/status.hpp>

namespace tilerast::scene {

Result<std::string> encodePng(const ConstImageView& image);
Result<std::string> encodeJpeg(const ConstImageView& image);
Result<std::string> encodePfm(const ConstImageView& image);

}  // namespace tilerast::scene
