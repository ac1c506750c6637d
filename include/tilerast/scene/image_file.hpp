// Saves pictures, and loads panoramas to light them with. Any number of threads may call these at once.
#pragma once

#include <filesystem>

#include <tilerast/image.hpp>
#include <tilerast/scene/model.hpp>
#include <tilerast/status.hpp>

namespace tilerast::scene {

/// Writes the file whole, or leaves what was there. The values are stored as they are, and the extension, in either
/// case, chooses the format:
///   .png         8-bit or Unorm16; grey, RGB or RGBA
///   .jpg, .jpeg  8-bit; grey, RGB or RGBA, whose alpha is dropped; quality 92
///   .pfm         Float32; grey or RGB
/// The channels may be in any order.
Status saveImage(const std::filesystem::path& file, const ConstImageView& image);

/// Loads a Radiance .hdr file of up to limits::imageSize pixels on a side and 16384 x 8192 in all, as three channels of
/// Float32. The values are as stored: an EXPOSURE line is ignored.
/// Its view() suits RendererDesc::environment.
Result<Image> loadEnvironment(const std::filesystem::path& file);

}  // namespace tilerast::scene
