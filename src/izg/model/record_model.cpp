// Turns a model's trees into vertex arrays, uniforms and commands.
#include <algorithm>
#include <unordered_set>
#include <vector>

#include "report.hpp"
#include "solution.hpp"

namespace tilerast::izg::detail {
namespace {

template <class T>
Status copyTable(const T* from, std::size_t count, T* to, std::size_t capacity, const char* name) {
  if (count == 0) return {};
  if (from == nullptr) return refusal(ErrorCode::InvalidHandle, "the model's array of ", count, " is null");
  if (to != nullptr) std::copy_n(from, std::min(count, capacity), to);
  return checkId(to, capacity, count - 1, name);
}

Status checkRoom(const GPUMemory& memory, const CommandBuffer& commands, std::uint32_t drawId) {
  constexpr std::uint32_t kCommandsPerDraw = 3;
  if (commands.nofCommands > CommandBuffer::maxCommands - kCommandsPerDraw)
    return refusal(ErrorCode::LimitExceeded, "the command buffer is full");
  Status status = checkId(memory.vertexArrays, memory.maxVertexArrays, drawId, "vertexArrays");
  if (!status.ok()) return status;
  return checkId(memory.uniforms, memory.maxUniforms, getUniformLocation(drawId, DOUBLE_SIDED), "uniforms");
}

void recordMesh(GPUMemory& memory, CommandBuffer& commands, const Mesh& mesh, const glm::mat4& toWorld,
                std::uint32_t drawId) {
  memory.vertexArrays[drawId] = {
      {mesh.position, mesh.normal, mesh.texCoord}, mesh.indexBufferID, mesh.indexOffset, mesh.indexType};

  const auto uniform = [&](std::uint32_t name) -> Uniform& {
    return memory.uniforms[getUniformLocation(drawId, name)];
  };
  uniform(MODEL_MATRIX).m4 = toWorld;
  uniform(INVERSE_TRANSPOSE_MODEL_MATRIX).m4 = glm::transpose(glm::inverse(toWorld));
  uniform(DIFFUSE_COLOR).v4 = mesh.diffuseColor;
  uniform(TEXTURE_ID).i1 = mesh.diffuseTexture;
  uniform(DOUBLE_SIDED).v1 = mesh.doubleSided ? 1 : 0;

  pushBindVertexArrayCommand(commands, drawId);
  pushSetBackfaceCullingCommand(commands, !mesh.doubleSided);
  pushDrawCommand(commands, mesh.nofIndices);
}

/// Yields nodes in pre-order, without recursion, so that no depth overflows the stack.
class NodeWalk {
 public:
  NodeWalk(const Model& model, Reporter& reporter) : reporter_(reporter) {
    descend(nullptr, model.roots, model.nofRoots, glm::mat4(1));
  }

  /// Null after the last.
  const Node* next(glm::mat4& toWorld) {
    while (!path_.empty()) {
      Siblings& siblings = path_.back();
      if (siblings.next == siblings.end) {
        ancestors_.erase(siblings.parent);
        path_.pop_back();
        continue;
      }
      const Node* node = siblings.next++;
      if (!ancestors_.insert(node).second) {
        reporter_.skippedIfFailed(refusal(ErrorCode::Cycle, "it is its own ancestor"), "a node");
        continue;
      }
      toWorld = siblings.parentToWorld * node->modelMatrix;
      descend(node, node->children, node->nofChildren, toWorld);
      return node;
    }
    return nullptr;
  }

 private:
  struct Siblings {
    const Node *parent, *next, *end;
    glm::mat4 parentToWorld;
  };

  void descend(const Node* parent, const Node* nodes, std::size_t count, const glm::mat4& toWorld) {
    if (nodes == nullptr && count != 0)
      reporter_.skippedIfFailed(refusal(ErrorCode::InvalidHandle, "their array is null"), count, " nodes");
    path_.push_back({parent, nodes, nodes == nullptr ? nullptr : nodes + count, toWorld});
  }

  Reporter& reporter_;
  std::vector<Siblings> path_;
  std::unordered_set<const Node*> ancestors_;
};

}  // namespace

void recordModel(GPUMemory& memory, CommandBuffer& commands, const Model& model) {
  Reporter reporter;
  reporter.skippedIfFailed(copyTable(model.buffers, model.nofBuffers, memory.buffers, memory.maxBuffers, "buffers"),
                           "buffers of the model");
  reporter.skippedIfFailed(
      copyTable(model.textures, model.nofTextures, memory.textures, memory.maxTextures, "textures"),
      "textures of the model");

  // The course's own programs fill `meshes` and leave the count at 0.
  const std::size_t meshCount = model.nofMeshes != 0 ? model.nofMeshes : SIZE_MAX;
  NodeWalk walk(model, reporter);
  glm::mat4 toWorld;
  std::uint32_t drawId = 0;
  while (const Node* node = walk.next(toWorld)) {
    if (node->mesh < 0) continue;
    if (const Status room = checkRoom(memory, commands, drawId); !room.ok())
      return reporter.skippedIfFailed(room, "the model from draw ", drawId, " on");
    const Status mesh = checkId(model.meshes, meshCount, node->mesh, "meshes");
    reporter.skippedIfFailed(mesh, "the mesh of a node");
    if (mesh.ok()) recordMesh(memory, commands, model.meshes[node->mesh], toWorld, drawId++);
  }
}

}  // namespace tilerast::izg::detail
