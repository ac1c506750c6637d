#include <cmath>

#include "sections.hpp"
#include "values.hpp"

namespace tilerast::scene::loader {
namespace {

Wrap toWrap(int mode) {
  if (mode == TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE) return Wrap::ClampToEdge;
  return mode == TINYGLTF_TEXTURE_WRAP_MIRRORED_REPEAT ? Wrap::MirroredRepeat : Wrap::Repeat;
}

Sampler toSampler(const tinygltf::Sampler& from) {
  Sampler sampler;
  sampler.wrapU = toWrap(from.wrapS);
  sampler.wrapV = toWrap(from.wrapT);
  if (from.magFilter == TINYGLTF_TEXTURE_FILTER_NEAREST) sampler.magFilter = Filter::Nearest;
  const auto minify = [&](int code, Filter filter, MipFilter mipFilter) {
    if (from.minFilter != code) return;
    sampler.minFilter = filter;
    sampler.mipFilter = mipFilter;
  };
  minify(TINYGLTF_TEXTURE_FILTER_NEAREST, Filter::Nearest, MipFilter::None);
  minify(TINYGLTF_TEXTURE_FILTER_LINEAR, Filter::Linear, MipFilter::None);
  minify(TINYGLTF_TEXTURE_FILTER_NEAREST_MIPMAP_NEAREST, Filter::Nearest, MipFilter::Nearest);
  minify(TINYGLTF_TEXTURE_FILTER_LINEAR_MIPMAP_NEAREST, Filter::Linear, MipFilter::Nearest);
  minify(TINYGLTF_TEXTURE_FILTER_NEAREST_MIPMAP_LINEAR, Filter::Nearest, MipFilter::Linear);
  return sampler;
}

void applyTransform(const tinygltf::Value& transform, TextureRef& texture) {
  const glm::vec2 scale = vectorOr(transform, "scale", glm::vec2(1.0F));
  const float angle = numberOr(transform, "rotation", 0);
  // Counter-clockwise in the image, where v points down.
  texture.uvTransform[0] = glm::vec2(std::cos(angle), -std::sin(angle)) * scale.x;
  texture.uvTransform[1] = glm::vec2(std::sin(angle), std::cos(angle)) * scale.y;
  texture.uvTransform[2] = vectorOr(transform, "offset", glm::vec2(0.0F));
  texture.uvSet = integerOr(transform, "texCoord", static_cast<int>(texture.uvSet));
}

template <class TextureInfo>
std::optional<TextureRef> readTexture(const GltfSource& source, const TextureInfo& info) {
  if (info.index < 0) return std::nullopt;
  const tinygltf::Texture& from = source.gltf.textures[info.index];
  const tinygltf::Value* webp = findExtension(from.extensions, "EXT_texture_webp");
  const int image = webp != nullptr ? integerOr(*webp, "source", from.source) : from.source;
  if (image < 0) {
    source.context.warnings.add("texture ", info.index, " is left out: it has no image in a supported format");
    return std::nullopt;
  }
  TextureRef texture;
  texture.image = image;
  texture.uvSet = info.texCoord;
  if (from.sampler >= 0) texture.sampler = toSampler(source.gltf.samplers[from.sampler]);
  if (const auto* transform = findExtension(info.extensions, "KHR_texture_transform"))
    applyTransform(*transform, texture);
  return texture;
}

/// A texture inside an extension, which tinygltf leaves untyped.
std::optional<TextureRef> readTexture(const GltfSource& source, const tinygltf::Value& owner, const std::string& name) {
  if (!owner.Has(name)) return std::nullopt;
  const tinygltf::Value& value = owner.Get(name);
  tinygltf::TextureInfo info;
  info.index = integerOr(value, "index", -1);
  info.texCoord = integerOr(value, "texCoord", 0);
  if (value.Has("extensions")) info.extensions = value.Get("extensions").Get<tinygltf::Value::Object>();
  return readTexture(source, info);
}

void readMetallicRoughness(const GltfSource& source, const tinygltf::PbrMetallicRoughness& from, Material& material) {
  material.baseColorFactor = vectorOr(from.baseColorFactor, glm::vec4(1.0F));
  material.metallicFactor = static_cast<float>(from.metallicFactor);
  material.roughnessFactor = static_cast<float>(from.roughnessFactor);
  material.baseColorTexture = readTexture(source, from.baseColorTexture);
  material.metallicRoughnessTexture = readTexture(source, from.metallicRoughnessTexture);
}

void readSpecularGlossiness(const GltfSource& source, const tinygltf::Value& from, Material& material) {
  material.baseColorFactor = vectorOr(from, "diffuseFactor", glm::vec4(1.0F));
  material.baseColorTexture = readTexture(source, from, "diffuseTexture");
  material.specularGlossiness = {vectorOr(from, "specularFactor", glm::vec3(1.0F)),
                                 numberOr(from, "glossinessFactor", 1),
                                 readTexture(source, from, "specularGlossinessTexture")};
}

Material readMaterial(const GltfSource& source, const tinygltf::Material& from) {
  Material material;
  material.name = printable(from.name);
  if (const auto* specular = findExtension(from.extensions, "KHR_materials_pbrSpecularGlossiness")) {
    readSpecularGlossiness(source, *specular, material);
  } else {
    readMetallicRoughness(source, from.pbrMetallicRoughness, material);
  }
  material.normalTexture = readTexture(source, from.normalTexture);
  material.normalScale = static_cast<float>(from.normalTexture.scale);
  material.occlusionTexture = readTexture(source, from.occlusionTexture);
  material.occlusionStrength = static_cast<float>(from.occlusionTexture.strength);
  material.emissiveTexture = readTexture(source, from.emissiveTexture);
  material.emissiveFactor = vectorOr(from.emissiveFactor, glm::vec3(0.0F));
  if (const auto* emissive = findExtension(from.extensions, "KHR_materials_emissive_strength")) {
    material.emissiveStrength = numberOr(*emissive, "emissiveStrength", 1);
  }
  if (from.alphaMode == "MASK") material.alphaMode = AlphaMode::Mask;
  if (from.alphaMode == "BLEND") material.alphaMode = AlphaMode::Blend;
  material.alphaCutoff = static_cast<float>(from.alphaCutoff);
  material.doubleSided = from.doubleSided;
  material.unlit = from.extensions.contains("KHR_materials_unlit");
  return material;
}

}  // namespace

void readMaterials(const GltfSource& source, Model& model) {
  for (const tinygltf::Material& material : source.gltf.materials)
    model.materials.push_back(readMaterial(source, material));
}

}  // namespace tilerast::scene::loader
