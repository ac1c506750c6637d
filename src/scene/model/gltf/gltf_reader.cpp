#include "gltf_reader.hpp"

#include "../geometry.hpp"
#include "../node_graph.hpp"
#include "../textures.hpp"
#include "sections.hpp"
#include "uri.hpp"

namespace tilerast::scene::loader {
namespace {

void readImages(const Document& document, Buffers& buffers, Model& model, LoadContext& context) {
  for (const Resource& image : document.images) {
    model.images.push_back({printable(image.name.empty() && !isDataUri(image.uri) ? image.uri : image.name)});
  }
  const std::vector<std::uint32_t> wanted = selectTextures(model, context.options.textures);
  decodeImages(
      model, wanted, [&](std::uint32_t image) { return buffers.image(image); }, context);
  dropEmptyTextures(model);
}

}  // namespace

Model readGltf(std::string_view json, LoadContext& context, Bytes binaryChunk) {
  const Document document = parseDocument(json, context);
  checkDeclaredSizes(document.gltf, context);
  Buffers buffers(document, binaryChunk, context);
  Accessors accessors(document.gltf, buffers);
  const GltfSource source{document.gltf, buffers, accessors, context};

  Model model;
  readMaterials(source, model);
  readMeshes(source, model);
  readCamerasAndLights(source, model);
  readNodes(source, model);
  checkNodeGraph(model, context);
  readSkins(source, model);
  readAnimations(source, model);
  // Before the meshes are completed, since only a normal map that could be read needs tangents.
  readImages(document, buffers, model, context);
  completeMeshes(model, context.warnings);
  checkSkins(model, context.warnings);
  return model;
}

}  // namespace tilerast::scene::loader
