// The files that the program writes. These throw std::runtime_error.
#pragma once

#include "options.hpp"

namespace tilerast::cli {

/// Refuses, before any work is done, files that could not be written.
void checkOutputs(const Options& options);

/// The number replaces the last run of '#' in each file's name, padded to its length. Without one, four digits are
/// added before the extension.
OutputFiles numbered(const OutputFiles& files, std::uint32_t frame);

// The images are tightly packed.

void saveColor(const std::filesystem::path& file, ConstImageView rgba, bool withAlpha);
void saveDepth(const std::filesystem::path& file, const scene::FrameDesc& frame);
void saveIds(const std::filesystem::path& file, ConstImageView ids);

}  // namespace tilerast::cli
