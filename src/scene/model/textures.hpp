// Decodes the images that a model's materials use.
#pragma once

#include <cstdint>
#include <exception>
#include <functional>
#include <vector>

#include "image_codecs.hpp"
#include "load_context.hpp"

namespace tilerast::scene::loader {

/// Gives the encoded file of one of Model::images. The bytes must outlive the ImageDecoder.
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

/// An image that is missing or broken gets a warning and stays without pixels.
class ImageDecoder {
 public:
  /// Reads only the headers, so that a model past a limit is refused before any pixel takes memory.
  ImageDecoder(Model& model, const std::vector<std::uint32_t>& wanted, const ImageSource& source, LoadContext& context);

  /// Decodes the images in parallel.
  void decode();

 private:
  struct Job {
    std::uint32_t image = 0;
    Bytes file;
    ImageHeader header;
    std::exception_ptr failure;
  };

  void runJobs(std::size_t threadCount);

  Model& model_;
  LoadContext& context_;
  std::vector<Job> jobs_;
};

/// Takes the textures that the options skip out of the materials, and lists the images that the others use.
std::vector<std::uint32_t> selectTextures(Model& model, TextureSelection selection);

/// Takes the textures whose image has no pixels out of the materials.
void dropEmptyTextures(Model& model);

}  // namespace tilerast::scene::loader
