#include <algorithm>
#include <cstring>

#include <tilerast/izg/student.hpp>

namespace tilerast::izg {
namespace {

/// NaN gives texel 0.
std::uint32_t nearestTexel(float coordinate, std::uint32_t size) {
  if (!(coordinate > 0) || size == 0) return 0;
  const float position = std::min(coordinate, 1.0F) * static_cast<float>(size - 1) + 0.5F;
  return static_cast<std::uint32_t>(std::min<std::uint64_t>(static_cast<std::uint64_t>(position), size - 1));
}

float channelOf(const std::byte* pixel, Image::Format format, std::uint32_t index) {
  if (format == Image::U8) return static_cast<float>(std::to_integer<int>(pixel[index])) / 255;
  float value;
  std::memcpy(&value, pixel + sizeof value * index, sizeof value);
  return value;
}

}  // namespace

glm::vec4 student_read_texture(const Texture& texture, const glm::vec2& uv) {
  // The fraction of a tiny negative number rounds to 1, which the second step wraps to 0.
  return student_read_textureClamp(texture, glm::fract(glm::fract(uv) + 1.0F));
}

glm::vec4 student_read_textureClamp(const Texture& texture, const glm::vec2& uv) {
  if (texture.img.data == nullptr) return glm::vec4(0);
  return student_texelFetch(texture, {nearestTexel(uv.x, texture.width), nearestTexel(uv.y, texture.height)});
}

glm::vec4 student_texelFetch(const Texture& texture, const glm::uvec2& texel) {
  const Image& image = texture.img;
  glm::vec4 color(0, 0, 0, 1);
  if (image.data == nullptr || texel.x >= texture.width || texel.y >= texture.height) return color;
  const auto* pixel = static_cast<const std::byte*>(getPixel(image, texel.x, texel.y));
  const std::uint32_t stored = image.bytesPerPixel / (image.format == Image::U8 ? 1 : 4);
  for (std::uint32_t i = 0; i < std::min(image.channels, maxChannels); ++i) {
    const auto index = static_cast<std::uint32_t>(image.channelTypes[i]);
    if (index < stored) color[static_cast<int>(i)] = channelOf(pixel, image.format, index);
  }
  return color;
}

}  // namespace tilerast::izg
