// Images to draw into, and textures painted by a function.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include <glm/glm.hpp>

#include "demos.hpp"

namespace tilerast::demos {

/// Owns the memory of an intermediate image.
class Image {
 public:
  explicit Image(const Format& format) : format_(format) {}

  /// A view of that size. It outdates earlier views of another size.
  ImageView sized(std::uint32_t width, std::uint32_t height);
  ImageView sizedLike(const ImageView& other) { return sized(other.width, other.height); }

 private:
  Format format_;
  std::vector<std::byte> memory_;
};

/// The same pixels with the sRGB curve, so that shaders and blending work in linear light.
ImageView asSrgb(ImageView image);

/// The depth and stencil images of a pass whose colour is all that is kept.
class ScenePass {
 public:
  PassDesc into(const ImageView& color, std::uint32_t samples = 4);
  PassDesc withStencilInto(const ImageView& color);

 private:
  Image depth_{formats::depth32f};
  Image stencil_{formats::stencil8};
};

inline constexpr Sampler kSharpSampler{Filter::Nearest, Filter::Nearest, MipFilter::None, Wrap::ClampToEdge,
                                       Wrap::ClampToEdge};
inline constexpr Sampler kSmoothSampler{Filter::Linear, Filter::Linear, MipFilter::None, Wrap::ClampToEdge,
                                        Wrap::ClampToEdge};

using Painter = std::function<glm::vec4(glm::vec2 uv)>;

/// RGBA8 texels, from the painter's values at their centres.
std::vector<std::uint8_t> paintTexels(glm::uvec2 size, const Painter& painter);
/// With mipmaps. For formats::srgba8 the painter gives colours as they are displayed.
Texture paintTexture(glm::uvec2 size, const Format& format, const Painter& painter);

}  // namespace tilerast::demos
