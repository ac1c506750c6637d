#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include <tilerast/image.hpp>

namespace tilerast::cli {

/// Owns tightly packed pixels, top row first.
class Picture {
 public:
  Picture(std::uint32_t width, std::uint32_t height, const Format& format = formats::rgba8)
      : lines_(std::size_t{width} * height * bytesPerPixel(format) / sizeof(Line) + 1),
        view_{asBytes(lines_), width, height, format} {}
  Picture(Picture&&) = default;
  Picture& operator=(Picture&&) = default;

  [[nodiscard]] const ImageView& view() const { return view_; }

 private:
  /// Tiles that start on a cache line share none with their neighbours.
  struct alignas(64) Line {
    std::byte bytes[64];
  };

  std::vector<Line> lines_;
  ImageView view_;
};

}  // namespace tilerast::cli
