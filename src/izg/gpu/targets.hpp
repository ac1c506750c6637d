// The course's framebuffer as the library's images. The library's y is the course's, so its top is the course's bottom.
#pragma once

#include <tilerast/image.hpp>
#include <tilerast/izg.hpp>
#include <tilerast/status.hpp>

namespace tilerast::izg::detail {

struct Target {
  ImageView image;
  Status status;  ///< Why the image cannot be drawn to.

  [[nodiscard]] bool present() const { return image.width != 0; }
};

struct Targets {
  Status status;  ///< Why the framebuffer cannot be used at all.
  std::uint32_t width = 0, height = 0;
  Target color, depth, stencil;

  [[nodiscard]] std::uint64_t pixels() const { return std::uint64_t{width} * height; }
};

/// Of the active framebuffer.
Targets targetsOf(const GPUMemory& memory);

}  // namespace tilerast::izg::detail
