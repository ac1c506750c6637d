// A pass is a run of draws into one set of images.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include <glm/vec2.hpp>
#include <glm/vec4.hpp>

#include <tilerast/detail/glm_layout.hpp>
#include <tilerast/image.hpp>
#include <tilerast/limits.hpp>

namespace tilerast {

/// What a pass starts from. With DontCare, pixels that it does not draw end with unspecified values.
enum class LoadOp : std::uint8_t { Clear, Load, DontCare };
/// Discard leaves the image with unspecified values, and saves the time of writing it.
enum class StoreOp : std::uint8_t { Store, Discard };

/// An attachment whose image is left at its default is absent.
struct ColorAttachment {
  ImageView image{};
  glm::dvec4 clear{0.0};  ///< Linear. Doubles, so that every Uint32 value is exact.
  LoadOp load = LoadOp::Clear;
  StoreOp store = StoreOp::Store;
};

struct DepthAttachment {
  ImageView image{};  ///< formats::depth32f.
  float clear = 1;
  LoadOp load = LoadOp::Clear;
  StoreOp store = StoreOp::Store;
};

struct StencilAttachment {
  ImageView image{};  ///< formats::stencil8.
  std::uint8_t clear = 0;
  LoadOp load = LoadOp::Clear;
  StoreOp store = StoreOp::Store;
};

/// All attachments have one size. A pass with none runs vertex shaders and draws nothing.
struct PassDesc {
  /// Attachment i takes output i of the fragment shader.
  std::array<ColorAttachment, limits::colorTargets> colors{};
  DepthAttachment depth{};
  StencilAttachment stencil{};
  /// 1 or 4. Samples exist only during the pass: loading copies a pixel to all four, and storing resolves them.
  /// Colours are averaged in linear light; depth, stencil and Uint32 images take sample 0.
  std::uint32_t samples = 1;
  /// Where the attachments' top left pixel lies in a larger frame. Viewport, scissor and fragment coordinates are
  /// the frame's, so a part drawn with the viewport of the whole has the same bytes as that part of the whole.
  /// The default viewport is the part alone.
  glm::uvec2 origin{0U};
};

/// Maps x = -1 to the left and y = +1 to the top of the rectangle, in pixels. A negative height flips the picture.
/// Its edges lie within 2 * limits::imageSize of the origin. minDepth may exceed maxDepth.
struct Viewport {
  float x = 0;
  float y = 0;
  float width = 0;
  float height = 0;
  float minDepth = 0;
  float maxDepth = 1;
};

/// Values to set inside a pass. The scissor applies, write masks do not, and absent attachments are skipped.
struct Clear {
  std::optional<glm::dvec4> color{};
  std::optional<float> depth{};
  std::optional<std::uint8_t> stencil{};
  std::uint32_t colorTarget = 0;  ///< The attachment that takes `color`.
};

}  // namespace tilerast
