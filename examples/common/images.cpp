#include "common/images.hpp"

#include <memory>

namespace tilerast::demos {

ImageView Image::sized(std::uint32_t width, std::uint32_t height) {
  // Rows that start on a cache line keep threads from sharing one at the edges of their tiles.
  constexpr std::size_t kLineBytes = 64;
  const std::size_t pitch = ((width * bytesPerPixel(format_) + kLineBytes - 1) / kLineBytes | 1) * kLineBytes;
  const std::size_t bytes = pitch * height;
  memory_.resize(bytes + kLineBytes);
  void* start = memory_.data();
  std::size_t space = memory_.size();
  return {{static_cast<std::byte*>(std::align(kLineBytes, bytes, start, space)), bytes}, width, height, format_, pitch};
}

ImageView asSrgb(ImageView image) {
  if (image.format.type == ChannelType::Unorm8) image.format.type = ChannelType::Srgb8;
  return image;
}

PassDesc ScenePass::into(const ImageView& color, std::uint32_t samples) {
  PassDesc pass;
  pass.colors[0] = {color, {0, 0, 0, 1}};
  pass.depth = {.image = depth_.sizedLike(color), .store = StoreOp::Discard};
  pass.samples = samples;
  return pass;
}

PassDesc ScenePass::withStencilInto(const ImageView& color) {
  PassDesc pass = into(color);
  pass.stencil = {.image = stencil_.sizedLike(color), .store = StoreOp::Discard};
  return pass;
}

std::vector<std::uint8_t> paintTexels(glm::uvec2 size, const Painter& painter) {
  std::vector<std::uint8_t> texels;
  texels.reserve(std::size_t{4} * size.x * size.y);
  for (std::uint32_t y = 0; y < size.y; ++y) {
    for (std::uint32_t x = 0; x < size.x; ++x) {
      const glm::vec4 value = glm::clamp(painter((glm::vec2(x, y) + 0.5F) / glm::vec2(size)), 0.0F, 1.0F);
      const glm::vec4 rounded = value * 255.0F + 0.5F;
      for (int i = 0; i < 4; ++i) texels.push_back(static_cast<std::uint8_t>(rounded[i]));
    }
  }
  return texels;
}

Texture paintTexture(glm::uvec2 size, const Format& format, const Painter& painter) {
  const std::vector<std::uint8_t> texels = paintTexels(size, painter);
  return Texture::create(ConstImageView{asBytes(texels), size.x, size.y, format}).value();
}

}  // namespace tilerast::demos
