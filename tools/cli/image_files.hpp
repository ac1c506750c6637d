#pragma once

#include <filesystem>

#include <tilerast/image.hpp>

namespace tilerast::cli {

/// Writes the colours of tightly packed RGBA8 pixels, whole or not at all. Throws std::runtime_error.
void writePng(const std::filesystem::path& file, const ConstImageView& image);

}  // namespace tilerast::cli
