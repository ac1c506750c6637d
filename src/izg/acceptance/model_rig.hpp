#pragma once

#include <list>

#include "rig.hpp"

namespace tilerast::izg::acceptance {

/// Owns the parts of a model. Mesh i starts with 3 * (i + 1) vertices.
struct ModelRig : Rig {
  explicit ModelRig(glm::uvec2 pixels = {10, 10}) : Rig(pixels) {
    for (std::uint32_t i = 0; i < meshes.size(); ++i) meshes[i].nofIndices = 3 * (i + 1);
  }

  Node node(std::int32_t mesh, const std::vector<Node>& children = {}, const glm::mat4& matrix = glm::mat4(1)) {
    return {matrix, mesh, families.emplace_back(children).data(), children.size()};
  }

  void prepare(std::vector<Node> roots, CommandBuffer& into) {
    student_prepareModel(memory, into,
                         {roots.data(), buffers.data(), meshes.data(), textures.data(), roots.size(), buffers.size(),
                          meshes.size(), textures.size()});
  }
  void prepare(const std::vector<Node>& roots) { prepare(roots, commands); }

  [[nodiscard]] Uniform& uniform(std::uint32_t name, std::uint32_t drawId = 0) const {
    return memory.uniforms[getUniformLocation(drawId, name)];
  }

  std::vector<Mesh> meshes{4};
  std::vector<Buffer> buffers;
  std::vector<Texture> textures;
  std::list<std::vector<Node>> families;
};

/// Scales the axes, then moves.
inline glm::mat4 placement(const glm::vec3& scale, const glm::vec3& move) {
  return {{scale.x, 0, 0, 0}, {0, scale.y, 0, 0}, {0, 0, scale.z, 0}, {move, 1}};
}

}  // namespace tilerast::izg::acceptance
