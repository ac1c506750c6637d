#include "deformations.hpp"

#include <algorithm>
#include <limits>
#include <tuple>

#include "transforms.hpp"

namespace tilerast::scene {
namespace {

Status foreignPose() { return {ErrorCode::OutOfRange, "the pose is not of the renderer's model"}; }

bool deforms(const Pose& pose, const MeshInstance& instance) {
  const Span<const float> weights = pose.morphWeightsOf(instance);
  return instance.jointCount != 0 || std::any_of(weights.begin(), weights.end(), [](float w) { return w != 0; });
}

template <class Vector>
void addOffsets(std::vector<Vector>& values, const std::vector<glm::vec3>& offsets, float weight) {
  for (std::size_t i = 0; i < std::min(values.size(), offsets.size()); ++i) {
    for (int axis = 0; axis < 3; ++axis) values[i][axis] += offsets[i][axis] * weight;
  }
}

void morph(const Primitive& rest, Span<const float> weights, DeformedVertices& vertices) {
  for (std::size_t i = 0; i < std::min(weights.size(), rest.morphTargets.size()); ++i) {
    if (weights[i] == 0) continue;
    addOffsets(vertices.positions, rest.morphTargets[i].positions, weights[i]);
    addOffsets(vertices.normals, rest.morphTargets[i].normals, weights[i]);
    addOffsets(vertices.tangents, rest.morphTargets[i].tangents, weights[i]);
  }
}

void skin(const Primitive& rest, Span<const glm::mat4> joints, DeformedVertices& vertices) {
  for (std::size_t vertex = 0; vertex < vertices.positions.size(); ++vertex) {
    glm::mat4 blended(0);
    for (const JointSet& set : rest.jointSets) {
      for (int i = 0; i < 4; ++i) {
        const float weight = set.weights[vertex][i];
        if (weight != 0 && set.joints[vertex][i] < joints.size()) blended += joints[set.joints[vertex][i]] * weight;
      }
    }
    vertices.positions[vertex] = blended * glm::vec4(vertices.positions[vertex], 1);
    if (vertices.normals.empty()) continue;

    const glm::mat3 axes(blended);
    const glm::mat3 cofactors = cofactorsOf(axes);
    const float handedness = glm::dot(axes[0], cofactors[0]) < 0 ? -1.0F : 1.0F;
    vertices.normals[vertex] = glm::normalize(cofactors * vertices.normals[vertex]) * handedness;
    if (vertices.tangents.empty()) continue;
    glm::vec4& tangent = vertices.tangents[vertex];
    tangent = {glm::normalize(axes * glm::vec3(tangent)), tangent.w * handedness};
  }
}

void deform(const Primitive& rest, const Pose& pose, const MeshInstance& instance, DeformedVertices& vertices) {
  vertices.positions = rest.positions;
  vertices.normals = rest.normals;
  vertices.tangents = rest.tangents;
  morph(rest, pose.morphWeightsOf(instance), vertices);
  if (instance.jointCount != 0) skin(rest, pose.jointsOf(instance), vertices);

  constexpr float kLargest = std::numeric_limits<float>::max();
  Box& box = vertices.bounds = {glm::vec3(kLargest), glm::vec3(-kLargest)};
  for (const glm::vec3& position : vertices.positions) box = {glm::min(box.min, position), glm::max(box.max, position)};
}

}  // namespace

Status Deformations::plan(const PreparedModel& model, const Pose& pose) {
  firstOfInstance_.assign(pose.instances.size(), kRigid);
  std::size_t count = 0;
  for (std::size_t i = 0; i < pose.instances.size(); ++i) {
    const MeshInstance& instance = pose.instances[i];
    if (instance.mesh >= model.meshes.size() ||
        std::size_t{instance.firstJoint} + instance.jointCount > pose.jointMatrices.size() ||
        std::size_t{instance.firstMorphWeight} + instance.morphWeightCount > pose.morphWeights.size()) {
      return foreignPose();
    }
    if (!deforms(pose, instance)) continue;
    const auto shape = [](const MeshInstance& of) {
      return std::tuple(of.mesh, of.firstJoint, of.jointCount, of.firstMorphWeight, of.morphWeightCount);
    };
    if (i > 0 && shape(instance) == shape(pose.instances[i - 1])) {
      firstOfInstance_[i] = firstOfInstance_[i - 1];
      continue;
    }
    firstOfInstance_[i] = count;
    count += model.meshes[instance.mesh].size();
  }
  if (primitives_.size() < count) primitives_.resize(count);
  return {};
}

Status Deformations::update(const PreparedModel& model, const Pose& pose) {
  for (const PosedLight& light : pose.lights) {
    if (light.light >= model.lights.size()) return foreignPose();
  }
  if (Status status = plan(model, pose); !status.ok()) return status;
  std::size_t next = 0;
  for (std::size_t i = 0; i < pose.instances.size(); ++i) {
    if (firstOfInstance_[i] != next) continue;
    for (const PreparedPrimitive& primitive : model.meshes[pose.instances[i].mesh])
      deform(primitive.geometry, pose, pose.instances[i], primitives_[next++]);
  }
  return {};
}

}  // namespace tilerast::scene
