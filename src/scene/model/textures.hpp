// Decodes the images that a model's materials use.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "load_context.hpp"

namespace tilerast::scene::loader {

/// Gives the encoded file of one of Model::images. The bytes must outlive decodeImages.
using ImageSource = std::function<Bytes(std::uint32_t image)>;

/// Calls `visit` with each std::optional<TextureRef> of a material, present or not.
template <class MaterialType, class Visitor>
void forEachTextureSlot(MaterialType& material, Visitor visit) {
  visit(material.baseColorTexture);
  visit(material.metallicRoughnessTexture);
  visit(material.normalTexture);
  visit(material.occlusionTexture);
  visit(material.emissiveTexture);
  if (material.specularGlossiness) visit(material.specularGlossiness->texture);
}

/// Decodes the listed images in parallel. One that is missing or broken gets a warning and stays without pixels.
void decodeImages(Model& model, const std::vector<std::uint32_t>& wanted, const ImageSource& source,
                  LoadContext& context);

/// Takes the textures that the options skip out of the materials, and lists the images that the others use.
std::vector<std::uint32_t> selectTextures(Model& model, TextureSelection selection);

/// Takes the textures whose image has no pixels out of the materials.
void dropEmptyTextures(Model& model);

}  // namespace tilerast::scene::loader
