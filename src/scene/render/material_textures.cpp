#include "material_textures.hpp"

#include <cstring>
#include <map>

#include "parallel_tasks.hpp"
#include "srgb.hpp"

namespace tilerast::scene {
namespace {

/// An image, and whether it is read as sRGB.
using TextureKey = std::pair<std::uint32_t, bool>;

struct TextureJob {
  bool mipmapped = false;
  Result<Texture> texture = Texture();
};

bool isRead(const Material& material, std::uint32_t slot, Shading shading) {
  if (!textureOf(material, slot)) return false;
  return slot == kBaseColorSlot || (shading == Shading::Pbr && !material.unlit) ||
         (shading == Shading::Normals && slot == kNormalSlot);
}

Sampler samplerOf(const TextureRef& reference, const RendererDesc& desc) {
  Sampler sampler = reference.sampler;
  if (desc.filter == TextureFilter::FromModel && desc.shading != Shading::Lambert) return sampler;
  const bool nearest = desc.filter == TextureFilter::Nearest;
  sampler.minFilter = sampler.magFilter = nearest ? Filter::Nearest : Filter::Linear;
  sampler.mipFilter = nearest ? MipFilter::None : MipFilter::Linear;
  return sampler;
}

/// There is no 16-bit sRGB format, so such an image is decoded before it is filtered.
std::vector<std::uint16_t> toLinear16(const Image& image) {
  std::vector<std::uint16_t> table(1 << 16);
  for (std::size_t i = 0; i < table.size(); ++i)
    table[i] = static_cast<std::uint16_t>(std::lround(decodeSrgb(static_cast<float>(i) / 65535) * 65535));
  std::vector<std::uint16_t> channels(image.pixels.size() / 2);
  std::memcpy(channels.data(), image.pixels.data(), asBytes(channels).size());
  for (std::size_t i = 0; i < channels.size(); ++i) {
    if (i % 4 != 3) channels[i] = table[channels[i]];
  }
  return channels;
}

Result<Texture> createTexture(const Image& image, bool srgb, bool mipmapped) {
  ConstImageView view = image.view();
  std::vector<std::uint16_t> linear;
  if (srgb && view.format.type == ChannelType::Unorm8) view.format.type = ChannelType::Srgb8;
  if (srgb && view.format.type == ChannelType::Unorm16) view.memory = asBytes(linear = toLinear16(image));
  return Texture::create({{&view, 1}, TextureKind::Flat, 1, mipmapped});
}

}  // namespace

const std::optional<TextureRef>& textureOf(const Material& material, std::uint32_t slot) {
  switch (slot) {
    case kBaseColorSlot: return material.baseColorTexture;
    case kSurfaceSlot:
      return material.specularGlossiness ? material.specularGlossiness->texture : material.metallicRoughnessTexture;
    case kNormalSlot: return material.normalTexture;
    case kOcclusionSlot: return material.occlusionTexture;
    default: return material.emissiveTexture;
  }
}

bool holdsColor(const Material& material, std::uint32_t slot) {
  return slot == kBaseColorSlot || slot == kEmissiveSlot || (slot == kSurfaceSlot && material.specularGlossiness);
}

Result<std::vector<MaterialTextures>> createMaterialTextures(const Model& model, const RendererDesc& desc) {
  const std::uint32_t whitePixel = 0xFFFFFFFF;
  const Result<Texture> white =
      Texture::create(ConstImageView{{reinterpret_cast<const std::byte*>(&whitePixel), sizeof whitePixel}, 1, 1});
  if (!white.ok()) return white.status();

  std::vector<MaterialTextures> bindings(model.materials.size());
  std::map<TextureKey, TextureJob> jobs;
  std::vector<std::pair<TextureBinding*, const TextureJob*>> uses;
  for (std::size_t index = 0; index < bindings.size(); ++index) {
    const Material& material = model.materials[index];
    for (std::uint32_t slot = 0; slot < kMaterialSlots; ++slot) {
      TextureBinding& binding = bindings[index][slot] = {white.value()};
      const std::optional<TextureRef>& reference = textureOf(material, slot);
      if (!reference || !isRead(material, slot, desc.shading)) continue;
      binding.sampler = samplerOf(*reference, desc);
      TextureJob& job = jobs[{reference->image, holdsColor(material, slot) && desc.shading != Shading::Lambert}];
      job.mipmapped |= binding.sampler.mipFilter != MipFilter::None;
      uses.emplace_back(&binding, &job);
    }
  }

  std::vector<std::pair<const TextureKey, TextureJob>*> queue;
  queue.reserve(jobs.size());
  for (auto& entry : jobs) queue.push_back(&entry);
  runInParallel(queue.size(), desc.threads, [&](std::size_t i) {
    auto& [key, job] = *queue[i];
    job.texture = createTexture(model.images[key.first], key.second, job.mipmapped);
  });
  for (const auto& [binding, job] : uses) {
    if (!job->texture.ok()) return job->texture.status();
    binding->texture = job->texture.value();
  }
  return bindings;
}

}  // namespace tilerast::scene
