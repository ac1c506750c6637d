// The steps that turn a document into a Model, in the order in which they run. Each throws LoadError.
#pragma once

#include "accessors.hpp"
#include "document.hpp"

namespace tilerast::scene::loader {

/// A document with the means to read its binary data.
struct GltfSource {
  const tinygltf::Model& gltf;
  Buffers& buffers;
  Accessors& accessors;
  LoadContext& context;
};

/// Refuses a document whose geometry or instances would pass a limit, from the counts that it declares.
void checkDeclaredSizes(const tinygltf::Model& gltf, LoadContext& context);

/// The scenes, and of the nodes only their children.
void readNodeGraph(const GltfSource& source, Model& model);
void readMaterials(const GltfSource& source, Model& model);
void readMeshes(const GltfSource& source, Model& model);
void readCamerasAndLights(const GltfSource& source, Model& model);
void readNodes(const GltfSource& source, Model& model);
void readSkins(const GltfSource& source, Model& model);
void readAnimations(const GltfSource& source, Model& model);

/// The most morph targets that one of the mesh's primitives has.
std::size_t morphTargetCount(const tinygltf::Mesh& mesh);

}  // namespace tilerast::scene::loader
