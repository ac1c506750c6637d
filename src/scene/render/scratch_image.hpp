#pragma once

#include <cstddef>
#include <memory>

#include <tilerast/image.hpp>

namespace tilerast::scene {

/// An image for the renderer's own passes. Its memory only grows, and is not touched until a pass stores to it.
class ScratchImage {
 public:
  /// Throws std::bad_alloc.
  const ImageView& resize(std::uint32_t width, std::uint32_t height, const Format& format) {
    // Rows start on cache lines, and an odd count of lines a row spreads a column over the cache's sets.
    const std::size_t rowLines = (width * bytesPerPixel(format) + sizeof(Line) - 1) / sizeof(Line) | 1;
    if (capacity_ < rowLines * height) {
      lines_ = std::make_unique_for_overwrite<Line[]>(rowLines * height);
      capacity_ = rowLines * height;
    }
    Span<Line> used(lines_.get(), rowLines * height);
    return view_ = {asBytes(used), width, height, format, rowLines * sizeof(Line)};
  }

  [[nodiscard]] const ImageView& view() const { return view_; }

 private:
  struct alignas(64) Line {
    std::byte bytes[64];
  };

  std::unique_ptr<Line[]> lines_;
  std::size_t capacity_ = 0;
  ImageView view_;
};

}  // namespace tilerast::scene
