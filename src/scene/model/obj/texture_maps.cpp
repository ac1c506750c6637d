#include "texture_maps.hpp"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <map>

namespace tilerast::scene::loader {
namespace {

std::size_t pixelCount(const Image& image) { return std::size_t{image.width} * image.height; }

glm::u8vec4 pixelAt(const Image& image, std::size_t index) {
  if (image.format.type == ChannelType::Unorm8) {
    glm::u8vec4 pixel;
    std::memcpy(&pixel.x, &image.pixels[index * sizeof pixel], sizeof pixel);
    return pixel;
  }
  glm::u16vec4 wide;
  std::memcpy(&wide.x, &image.pixels[index * sizeof wide], sizeof wide);
  return wide / std::uint16_t{256};
}

template <class Predicate>
bool allPixels(const Image& image, Predicate holds) {
  for (std::size_t i = 0; i < pixelCount(image); ++i) {
    if (!holds(pixelAt(image, i))) return false;
  }
  return true;
}

bool isGrey(const Image& image) {
  constexpr int jpegNoise = 16;
  return allPixels(image, [](glm::u8vec4 pixel) { return std::abs(pixel.b - pixel.r) < jpegNoise; });
}

bool isOpaque(const Image& image) {
  return allPixels(image, [](glm::u8vec4 pixel) { return pixel.a == 255; });
}

/// The colours of one image (white if null) with the opacity of another: its alpha if it has any, otherwise its red.
Image combine(const Image* color, const Image& opacity, Budget& imageBytes) {
  Image result{opacity.name, std::max(opacity.width, color != nullptr ? color->width : 0),
               std::max(opacity.height, color != nullptr ? color->height : 0)};
  imageBytes.charge(pixelCount(result), sizeof(glm::u8vec4));
  result.pixels.resize(pixelCount(result) * sizeof(glm::u8vec4));
  const int channel = isOpaque(opacity) ? 0 : 3;
  for (std::size_t y = 0; y < result.height; ++y) {
    for (std::size_t x = 0; x < result.width; ++x) {
      const auto nearest = [&](const Image& image) {
        return pixelAt(image, y * image.height / result.height * image.width + x * image.width / result.width);
      };
      glm::u8vec4 pixel = color != nullptr ? nearest(*color) : glm::u8vec4(255);
      pixel.a = nearest(opacity)[channel];
      std::memcpy(&result.pixels[(y * result.width + x) * sizeof pixel], &pixel.x, sizeof pixel);
    }
  }
  return result;
}

}  // namespace

void dropHeightMaps(Model& model, Warnings& warnings) {
  std::map<std::uint32_t, bool> grey;
  for (Material& material : model.materials) {
    if (!material.normalTexture) continue;
    const Image& image = model.images[material.normalTexture->image];
    const auto [entry, isNew] = grey.try_emplace(material.normalTexture->image);
    if (isNew) entry->second = isGrey(image);
    if (!entry->second) continue;
    warnings.add("image ", quote(image.name), " is left out: it is a height map, not a normal map");
    material.normalTexture.reset();
  }
}

void applyOpacityMaps(Model& model, const std::vector<std::optional<TextureRef>>& maps, LoadContext& context) {
  std::map<std::pair<std::optional<std::uint32_t>, std::uint32_t>, std::uint32_t> combined;
  for (std::size_t index = 0; index < maps.size(); ++index) {
    const std::optional<TextureRef>& map = maps[index];
    if (!map || model.images[map->image].pixels.empty()) continue;
    Material& material = model.materials[index];
    if (material.alphaMode == AlphaMode::Opaque) material.alphaMode = AlphaMode::Mask;

    std::optional<TextureRef>& base = material.baseColorTexture;
    if (base && base->image == map->image) continue;
    const std::optional<std::uint32_t> color = base ? std::optional(base->image) : std::nullopt;
    const auto [entry, isNew] =
        combined.try_emplace({color, map->image}, static_cast<std::uint32_t>(model.images.size()));
    if (isNew)
      model.images.push_back(
          combine(color ? &model.images[*color] : nullptr, model.images[map->image], context.imageBytes));
    if (!base) base = map;
    base->image = entry->second;
  }
}

}  // namespace tilerast::scene::loader
