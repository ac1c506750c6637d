#include <tilerast/scene/pose.hpp>

#include <algorithm>
#include <cmath>
#include <new>

#include "geometry.hpp"
#include "keyframes.hpp"
#include "load_error.hpp"
#include "transform_matrix.hpp"

namespace tilerast::scene {
namespace {

/// One number for each node, and after them the stack of a walk through a tree.
using Scratch = std::vector<std::uint32_t>;

template <class Visitor>
void walkInPreOrder(const Model& model, std::uint32_t root, Scratch& scratch, Visitor visit) {
  scratch.push_back(root);
  while (scratch.size() > model.nodes.size()) {
    const std::uint32_t node = scratch.back();
    scratch.pop_back();
    visit(node);
    scratch.insert(scratch.end(), model.nodes[node].children.rbegin(), model.nodes[node].children.rend());
  }
}

void animateTransforms(const Animation& animation, float time, std::vector<Transform>& transforms) {
  for (const AnimationChannel& channel : animation.channels) {
    Transform& transform = transforms[channel.node];
    switch (channel.property) {
      case AnimatedProperty::Translation: transform.translation = keyframes::sampleVector(channel, time); break;
      case AnimatedProperty::Rotation: transform.rotation = keyframes::sampleRotation(channel, time); break;
      case AnimatedProperty::Scale: transform.scale = keyframes::sampleVector(channel, time); break;
      case AnimatedProperty::MorphWeights: break;
    }
  }
}

/// Covers the trees outside the scene too, since a skin may have joints there.
void computeNodeMatrices(const Model& model, Pose& pose, Scratch& scratch) {
  std::vector<std::uint32_t>& hasParent = scratch;
  hasParent.assign(model.nodes.size(), 0);
  pose.nodeMatrices.resize(model.nodes.size());
  for (std::size_t index = 0; index < model.nodes.size(); ++index) {
    const Node& node = model.nodes[index];
    pose.nodeMatrices[index] = node.matrix ? *node.matrix : toMatrix(pose.nodeTransforms[index]);
    for (const std::uint32_t child : node.children) hasParent[child] = 1;
  }
  for (std::uint32_t root = 0; root < model.nodes.size(); ++root) {
    if (hasParent[root] != 0) continue;
    walkInPreOrder(model, root, scratch, [&](std::uint32_t node) {
      for (const std::uint32_t child : model.nodes[node].children) {
        pose.nodeMatrices[child] = pose.nodeMatrices[node] * pose.nodeMatrices[child];
      }
    });
  }
}

/// Stores the weights of every node, and leaves in the scratch where those of each begin.
void computeMorphWeights(const Model& model, const PoseDesc& desc, Pose& pose, Scratch& scratch) {
  pose.morphWeights.clear();
  for (std::size_t index = 0; index < model.nodes.size(); ++index) {
    const std::vector<float>& atRest = model.nodes[index].morphWeights;
    scratch[index] = static_cast<std::uint32_t>(pose.morphWeights.size());
    pose.morphWeights.insert(pose.morphWeights.end(), atRest.begin(), atRest.end());
  }
  if (!desc.animation) return;
  for (const AnimationChannel& channel : model.animations[*desc.animation].channels) {
    if (channel.property != AnimatedProperty::MorphWeights) continue;
    float* weights = pose.morphWeights.data() + scratch[channel.node];
    keyframes::sampleNumbers(channel, desc.time, {weights, model.nodes[channel.node].morphWeights.size()});
  }
}

void addMeshInstances(const Model& model, std::uint32_t index, std::uint32_t mesh, Pose& pose, const Scratch& scratch) {
  const Node& node = model.nodes[index];
  MeshInstance instance{index, mesh};
  instance.firstMorphWeight = scratch[index];
  instance.morphWeightCount = static_cast<std::uint32_t>(node.morphWeights.size());
  if (node.skin) {
    const Skin& skin = model.skins[*node.skin];
    instance.firstJoint = static_cast<std::uint32_t>(pose.jointMatrices.size());
    instance.jointCount = static_cast<std::uint32_t>(skin.joints.size());
    for (std::size_t joint = 0; joint < skin.joints.size(); ++joint) {
      pose.jointMatrices.push_back(pose.nodeMatrices[skin.joints[joint]] * skin.inverseBindMatrices[joint]);
    }
  } else {
    instance.world = pose.nodeMatrices[index];
  }
  if (node.instances.empty()) pose.instances.push_back(instance);
  for (const glm::mat4& placement : node.instances) pose.instances.emplace_back(instance).world *= placement;
}

void collectScene(const Model& model, const Scene& scene, Pose& pose, Scratch& scratch) {
  pose.instances.clear();
  pose.cameras.clear();
  pose.lights.clear();
  pose.jointMatrices.clear();
  for (const std::uint32_t root : scene.roots) {
    walkInPreOrder(model, root, scratch, [&](std::uint32_t index) {
      const Node& node = model.nodes[index];
      const glm::mat4& world = pose.nodeMatrices[index];
      if (node.mesh) addMeshInstances(model, index, *node.mesh, pose, scratch);
      if (node.camera) pose.cameras.push_back({index, *node.camera, world});
      if (node.light) {
        pose.lights.push_back(
            {index, *node.light, glm::vec3(world[3]), loader::unitOr(-glm::vec3(world[2]), {0, 0, -1})});
      }
    });
  }
}

Status noSuch(const char* kind, std::uint32_t index, std::size_t count) {
  return {ErrorCode::OutOfRange,
          loader::concat("there is no ", kind, " ", index, ": the model has ", count, ", numbered from 0")};
}

}  // namespace

Status evaluatePose(const Model& model, const PoseDesc& desc, Pose& pose) try {
  const std::uint32_t scene = desc.scene.value_or(model.defaultScene);
  if (scene >= model.scenes.size()) return noSuch("scene", scene, model.scenes.size());
  if (desc.animation && *desc.animation >= model.animations.size()) {
    return noSuch("animation", *desc.animation, model.animations.size());
  }
  if (std::isnan(desc.time)) return {ErrorCode::InvalidValue, "the time of a pose is not a number"};

  pose.nodeTransforms.resize(model.nodes.size());
  for (std::size_t node = 0; node < model.nodes.size(); ++node) pose.nodeTransforms[node] = model.nodes[node].transform;
  if (desc.animation) animateTransforms(model.animations[*desc.animation], desc.time, pose.nodeTransforms);
  computeNodeMatrices(model, pose, pose.scratch_);
  computeMorphWeights(model, desc, pose, pose.scratch_);
  collectScene(model, model.scenes[scene], pose, pose.scratch_);
  return {};
} catch (const std::bad_alloc&) {
  return {ErrorCode::OutOfMemory, "there is not enough memory for the pose"};
}

float duration(const Animation& animation) {
  float seconds = 0;
  for (const AnimationChannel& channel : animation.channels) seconds = std::max(seconds, channel.times.back());
  return seconds;
}

}  // namespace tilerast::scene
