#include <cmath>
#include <limits>

#include <glm/common.hpp>

#include <tilerast/scene/pose.hpp>

namespace tilerast::scene {
namespace {

glm::vec4 posedPosition(const Primitive& primitive, std::uint32_t vertex, Span<const float> morphWeights,
                        Span<const glm::mat4> joints) {
  glm::vec4 position(primitive.positions[vertex], 1.0F);
  for (std::size_t target = 0; target < morphWeights.size(); ++target) {
    const std::vector<glm::vec3>& offsets = primitive.morphTargets[target].positions;
    if (!offsets.empty()) position += glm::vec4(offsets[vertex] * morphWeights[target], 0.0F);
  }
  if (joints.empty()) return position;

  glm::vec4 skinned(0.0F);
  for (const JointSet& set : primitive.jointSets) {
    for (int i = 0; i < 4; ++i) skinned += joints[set.joints[vertex][i]] * position * set.weights[vertex][i];
  }
  return skinned;
}

}  // namespace

std::optional<Box> boundingBox(const Model& model, const Pose& pose) {
  constexpr float infinity = std::numeric_limits<float>::infinity();
  Box box{glm::vec3(infinity), glm::vec3(-infinity)};
  for (const MeshInstance& instance : pose.instances) {
    const Span<const float> morphWeights = pose.morphWeightsOf(instance);
    const Span<const glm::mat4> joints = pose.jointsOf(instance);
    for (const Primitive& primitive : model.meshes[instance.mesh].primitives) {
      // Through the indices, since primitives often share arrays of which each draws only a part.
      for (const std::uint32_t vertex : primitive.indices) {
        const glm::vec3 position(instance.world * posedPosition(primitive, vertex, morphWeights, joints));
        // Finite transforms can still overflow. Such a vertex is not drawn.
        if (!std::isfinite(position.x) || !std::isfinite(position.y) || !std::isfinite(position.z)) continue;
        box.min = glm::min(box.min, position);
        box.max = glm::max(box.max, position);
      }
    }
  }
  return box.min.x <= box.max.x ? std::optional(box) : std::nullopt;
}

}  // namespace tilerast::scene
