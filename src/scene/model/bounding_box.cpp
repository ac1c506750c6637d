#include <cmath>
#include <limits>

#include <glm/glm.hpp>

#include <tilerast/scene/pose.hpp>

namespace tilerast::scene {
namespace {

glm::vec4 posedPosition(const Primitive& primitive, std::uint32_t vertex, Span<const float> morphWeights,
                        Span<const glm::mat4> joints) {
  glm::vec4 position(primitive.positions[vertex], 1.0F);
  for (std::size_t target = 0; target < morphWeights.size(); ++target) {
    const std::vector<glm::vec3>& offsets = primitive.morphTargets[target].positions;
    if (morphWeights[target] != 0 && !offsets.empty())
      position += glm::vec4(offsets[vertex] * morphWeights[target], 0.0F);
  }
  if (joints.empty()) return position;

  glm::vec4 skinned(0.0F);
  for (const JointSet& set : primitive.jointSets) {
    for (int i = 0; i < 4; ++i) skinned += joints[set.joints[vertex][i]] * position * set.weights[vertex][i];
  }
  return skinned;
}

Box emptyBox() {
  constexpr float infinity = std::numeric_limits<float>::infinity();
  return {glm::vec3(infinity), glm::vec3(-infinity)};
}

void includeVertices(const Model& model, const Pose& pose, const MeshInstance& instance, const glm::mat4& world,
                     Box& box) {
  const Span<const float> morphWeights = pose.morphWeightsOf(instance);
  const Span<const glm::mat4> joints = pose.jointsOf(instance);
  for (const Primitive& primitive : model.meshes[instance.mesh].primitives) {
    // Through the indices, since primitives often share arrays of which each draws only a part.
    for (const std::uint32_t vertex : primitive.indices) {
      const glm::vec3 position(world * posedPosition(primitive, vertex, morphWeights, joints));
      // Finite transforms can still overflow. Such a vertex is not drawn.
      if (!std::isfinite(position.x) || !std::isfinite(position.y) || !std::isfinite(position.z)) continue;
      box = {glm::min(box.min, position), glm::max(box.max, position)};
    }
  }
}

bool holds(const Box& outer, const Box& inner, const glm::mat4& world) {
  for (int corner = 0; corner < 8; ++corner) {
    const glm::bvec3 isHigh(corner & 1, corner & 2, corner & 4);
    const glm::vec3 position(world * glm::vec4(glm::mix(inner.min, inner.max, isHigh), 1));
    if (!glm::all(glm::greaterThanEqual(position, outer.min) && glm::lessThanEqual(position, outer.max))) return false;
  }
  return true;
}

bool sameRigidShape(const MeshInstance& a, const MeshInstance& b) {
  return a.mesh == b.mesh && a.jointCount == 0 && b.jointCount == 0 &&
         (a.morphWeightCount == 0 || a.firstMorphWeight == b.firstMorphWeight);
}

}  // namespace

std::optional<Box> boundingBox(const Model& model, const Pose& pose) {
  Box box = emptyBox();
  // Of a mesh that repeats, as in a forest. A copy that lies inside the box so far needs no look at its vertices.
  std::optional<Box> repeated;
  for (std::size_t i = 0; i < pose.instances.size(); ++i) {
    const MeshInstance& instance = pose.instances[i];
    if (i == 0 || !sameRigidShape(instance, pose.instances[i - 1])) {
      repeated.reset();
    } else if (!repeated) {
      includeVertices(model, pose, instance, glm::mat4(1), repeated.emplace(emptyBox()));
    }
    if (!repeated || !holds(box, *repeated, instance.world))
      includeVertices(model, pose, instance, instance.world, box);
  }
  return box.min.x <= box.max.x ? std::optional(box) : std::nullopt;
}

}  // namespace tilerast::scene
