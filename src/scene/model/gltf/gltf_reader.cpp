#include "gltf_reader.hpp"

#include "../geometry.hpp"
#include "../node_graph.hpp"
#include "../textures.hpp"
#include "sections.hpp"
#include "uri.hpp"

namespace tilerast::scene::loader {
namespace {

ImageDecoder planImages(const Document& document, Buffers& buffers, Model& model, LoadContext& context) {
  for (const Resource& image : document.images) {
    model.images.push_back({printable(image.name.empty() && !isDataUri(image.uri) ? image.uri : image.name)});
  }
  const std::vector<std::uint32_t> wanted = selectTextures(model, context.options.textures);
  return {model, wanted, [&](std::uint32_t image) { return buffers.image(image); }, context};
}

}  // namespace

Model readGltf(std::string_view json, LoadContext& context, Bytes binaryChunk) {
  const Document document = parseDocument(json, context);
  checkDeclaredSizes(document.gltf, context);
  Buffers buffers(document, binaryChunk, context);
  Accessors accessors(document.gltf, buffers);
  const GltfSource source{document.gltf, buffers, accessors, context};

  // All that can pass a limit comes before the steps that take time and memory.
  Model model;
  readNodeGraph(source, model);
  checkNodeGraph(model, context);
  readMaterials(source, model);
  ImageDecoder images = planImages(document, buffers, model, context);

  readMeshes(source, model);
  readCamerasAndLights(source, model);
  readNodes(source, model);
  readSkins(source, model);
  readAnimations(source, model);
  // Before the meshes are completed, since only a normal map that could be read needs tangents.
  images.decode();
  dropEmptyTextures(model);
  completeMeshes(model, context.warnings);
  checkSkins(model, context.warnings);
  return model;
}

}  // namespace tilerast::scene::loader
