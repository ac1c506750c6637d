#include <cstring>
#include <vector>

#include "shading/texture_layout.hpp"
#include "state/failure.hpp"
#include "state/float_mode.hpp"

namespace tilerast {
namespace {

using detail::failure;
using detail::Surface;
using detail::TexelStorage;
using detail::TextureLayout;

TexelStorage storageFor(const Format& format) {
  if (format.type == ChannelType::Unorm8) return TexelStorage::Bytes;
  if (format.type == ChannelType::Srgb8) return TexelStorage::Fixed;
  if (format.channelCount == 1 && format.order[0] == Channel::Red) return TexelStorage::OneWord;
  return format.type == ChannelType::Unorm16 ? TexelStorage::Fixed : TexelStorage::FourWords;
}

std::size_t bytesPerTexel(TexelStorage storage) {
  return storage == TexelStorage::FourWords ? 16 : storage == TexelStorage::Fixed ? 8 : 4;
}

std::size_t countImages(const TextureLayout& layout, std::int32_t levels) {
  std::size_t images = 0;
  for (std::int32_t level = 0; level < levels; ++level) images += layout.depth(level);
  return images;
}

/// Everything but the memory. The slice count follows from the count of images.
Status planLayout(const TextureDesc& desc, TextureLayout& layout) {
  detail::FieldCheck check;
  check.enumerator(desc.kind, TextureKind::Volume, "kind");
  check.require(!desc.images.empty(), ErrorCode::InvalidSize, "images is empty");
  check.require(desc.givenLevels >= 1 && desc.givenLevels <= 15, ErrorCode::InvalidSize, "givenLevels is ",
                desc.givenLevels, ", but must be 1 to 15");
  if (!check.ok()) return check.take();
  Result<Surface> first = detail::makeSurface(desc.images[0]);
  if (!first.ok()) return detail::within(first.status(), "images[0].");

  layout.source = first.value();
  layout.source.topLeft = nullptr;
  layout.kind = desc.kind;
  layout.storage = storageFor(layout.source.format);
  const auto given = static_cast<std::int32_t>(desc.givenLevels);
  if (desc.kind == TextureKind::Cube) layout.slices = 6;
  if (desc.kind == TextureKind::Array || desc.kind == TextureKind::Volume) {
    while (countImages(layout, given) < desc.images.size() && layout.slices <= std::int32_t{limits::textureLayers})
      ++layout.slices;
  }
  std::int32_t fullChain = 1;
  while (std::max({layout.source.width, layout.source.height, desc.kind == TextureKind::Volume ? layout.slices : 1}) >>
         fullChain > 0)
    ++fullChain;
  layout.levels = desc.generateMipmaps && !layout.isInteger() ? fullChain : given;

  check.require(layout.slices <= std::int32_t{limits::textureLayers}, ErrorCode::LimitExceeded,
                "images has more layers than the limit of ", limits::textureLayers);
  check.require(given <= fullChain, ErrorCode::InvalidSize, "givenLevels is ", given, ", but this size has only ",
                fullChain);
  check.require(desc.kind != TextureKind::Cube || layout.source.width == layout.source.height, ErrorCode::InvalidSize,
                "a cube's faces must be square, not ", layout.source.width, " x ", layout.source.height);
  return check.take();
}

/// Sets where each level starts, and returns the bytes of all.
std::uint64_t placeLevels(TextureLayout& layout) {
  std::uint64_t texels = 0;
  for (std::int32_t level = 0; level < layout.levels; ++level) {
    const auto start = static_cast<std::uint32_t>(texels);
    const std::int32_t slice = layout.strips(level) * layout.rows(level) * detail::kStripTexels;
    std::memcpy(&layout.levelStart.lane[level], &start, sizeof start);
    std::memcpy(&layout.sliceTexels.lane[level], &slice, sizeof slice);
    texels += static_cast<std::uint64_t>(slice) * layout.depth(level);
  }
  return texels * bytesPerTexel(layout.storage);
}

Status fillTexture(detail::TextureData& texture, Span<const ConstImageView> images) {
  const TextureLayout& layout = texture.layout;
  if (const std::size_t needed = countImages(layout, texture.givenLevels); images.size() != needed) {
    return failure(ErrorCode::InvalidSize, "images has ", images.size(), " elements, but this kind of texture with ",
                   texture.givenLevels, " given levels needs ", needed);
  }
  std::vector<Surface> surfaces;
  for (std::int32_t level = 0; level < texture.givenLevels; ++level) {
    for (std::int32_t slice = 0; slice < layout.depth(level); ++slice) {
      const std::size_t index = surfaces.size();
      Result<Surface> surface = detail::makeSurface(images[index]);
      if (!surface.ok()) return detail::within(surface.status(), "images[", index, "].");
      const Surface& image = surfaces.emplace_back(surface.value());
      if (!detail::sameFormat(image.format, layout.source.format)) {
        return failure(ErrorCode::InvalidFormat, "images[", index, "].format differs from the texture's");
      }
      if (image.width != layout.width(level) || image.height != layout.height(level)) {
        return failure(ErrorCode::InvalidSize, "images[", index, "] is ", image.width, " x ", image.height,
                       ", but level ", level, " is ", layout.width(level), " x ", layout.height(level));
      }
    }
  }
  const std::uint64_t bytes = placeLevels(texture.layout);
  if (bytes > limits::textureBytes)
    return failure(ErrorCode::LimitExceeded, "the texels need ", bytes, " bytes, above the limit of ",
                   limits::textureBytes);
  texture.memory.reserve(bytes);
  texture.layout.texels = texture.memory.data();
  const detail::DefaultFloatMode floatMode;
  detail::writeTexels(texture, surfaces);
  return {};
}

}  // namespace

Result<Texture> Texture::create(const TextureDesc& desc) try {
  Texture texture;
  texture.data_ = std::make_shared<detail::TextureData>();
  if (const Status status = planLayout(desc, texture.data_->layout); !status.ok())
    return detail::within(status, "Texture::create: ");
  texture.data_->givenLevels = static_cast<std::int32_t>(desc.givenLevels);
  if (const Status status = fillTexture(*texture.data_, desc.images); !status.ok())
    return detail::within(status, "Texture::create: ");
  return texture;
} catch (const std::bad_alloc&) {
  return detail::outOfMemory();
}

Result<Texture> Texture::create(const ConstImageView& image) { return create(TextureDesc{{&image, 1}}); }

Result<Texture> Texture::view(const ConstImageView& image) try {
  Result<Surface> surface = detail::makeSurface(image);
  if (!surface.ok()) return detail::within(surface.status(), "Texture::view: image.");
  Texture texture;
  texture.data_ = std::make_shared<detail::TextureData>();
  texture.data_->layout.source = surface.value();
  return texture;
} catch (const std::bad_alloc&) {
  return detail::outOfMemory();
}

Status Texture::update(Span<const ConstImageView> images) try {
  if (empty() || data_->layout.storage == TexelStorage::View) {
    return failure(ErrorCode::InvalidHandle,
                   "Texture::update: the texture is empty or a view, so it has no texels of its own");
  }
  const Status status = fillTexture(*data_, images);
  return status.ok() ? status : detail::within(status, "Texture::update: ");
} catch (const std::bad_alloc&) {
  return detail::outOfMemory();
}

}  // namespace tilerast
