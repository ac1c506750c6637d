// The course's model: trees of nodes that refer to meshes.
#pragma once

#include <cstddef>
#include <cstdint>

#include <tilerast/izg/memory.hpp>

namespace tilerast::izg {

struct Mesh {
  std::int32_t indexBufferID = -1;
  std::size_t indexOffset = 0;
  IndexType indexType = IndexType::U32;
  VertexAttrib position;
  VertexAttrib normal;
  VertexAttrib texCoord;
  std::uint32_t nofIndices = 0;  ///< Vertices, if there is no index buffer.
  glm::vec4 diffuseColor{1.0F};
  int diffuseTexture = -1;  ///< Replaces diffuseColor unless negative.
  bool doubleSided = false;
};

struct Node {
  glm::mat4 modelMatrix{1.0F};  ///< Relative to the parent.
  std::int32_t mesh = -1;       ///< Negative for none.
  Node* children = nullptr;
  std::size_t nofChildren = 0;
};

struct Model {
  Node* roots = nullptr;
  Buffer* buffers = nullptr;
  Mesh* meshes = nullptr;
  Texture* textures = nullptr;
  std::size_t nofRoots = 0;
  std::size_t nofBuffers = 0;
  std::size_t nofMeshes = 0;  ///< 0 leaves the nodes' mesh numbers unchecked.
  std::size_t nofTextures = 0;
};

/// Empties a model whose arrays, those of children included, all came from `new[]`.
void free(Model& model);

}  // namespace tilerast::izg
