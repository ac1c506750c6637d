// Where everything in a scene is at one moment. The Model must be consistent, as a loaded one is.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include <glm/mat4x4.hpp>
#include <glm/vec3.hpp>

#include <tilerast/scene/model.hpp>
#include <tilerast/span.hpp>
#include <tilerast/status.hpp>

namespace tilerast::scene {

/// One appearance of a mesh. A vertex is morphed, then skinned, then multiplied by `world`.
struct MeshInstance {
  std::uint32_t node = 0;
  std::uint32_t mesh = 0;
  glm::mat4 world{1.0F};               ///< The identity for a skinned mesh, whose joint matrices lead to world space.
  std::uint32_t firstJoint = 0;        ///< Index into Pose::jointMatrices.
  std::uint32_t jointCount = 0;        ///< 0 if the mesh is not skinned.
  std::uint32_t firstMorphWeight = 0;  ///< Index into Pose::morphWeights.
  std::uint32_t morphWeightCount = 0;
};

struct PosedCamera {
  std::uint32_t node = 0;
  std::uint32_t camera = 0;  ///< Index into Model::cameras.
  glm::mat4 world{1.0F};     ///< With the node's scale, which a view should ignore.
};

struct PosedLight {
  std::uint32_t node = 0;
  std::uint32_t light = 0;  ///< Index into Model::lights.
  glm::vec3 position{0.0F};
  glm::vec3 direction{0.0F, 0.0F, -1.0F};  ///< The way the light travels; of length 1.
};

/// What to evaluate. The default is the default scene at rest.
struct PoseDesc {
  std::optional<std::uint32_t> scene;
  std::optional<std::uint32_t> animation;
  float time = 0;  ///< Seconds. The first and last keyframes hold before and after the animation.
};

/// The result of evaluatePose. Instances, cameras and lights are in node pre-order.
struct Pose {
  std::vector<MeshInstance> instances;
  std::vector<PosedCamera> cameras;
  std::vector<PosedLight> lights;
  std::vector<glm::mat4> jointMatrices;
  std::vector<float> morphWeights;
  std::vector<Transform> nodeTransforms;  ///< For each node of the model, relative to its parent.
  std::vector<glm::mat4> nodeMatrices;    ///< For each node of the model, to world space.

  [[nodiscard]] Span<const glm::mat4> jointsOf(const MeshInstance& instance) const {
    return {jointMatrices.data() + instance.firstJoint, instance.jointCount};
  }
  [[nodiscard]] Span<const float> morphWeightsOf(const MeshInstance& instance) const {
    return {morphWeights.data() + instance.firstMorphWeight, instance.morphWeightCount};
  }

 private:
  friend Status evaluatePose(const Model& model, const PoseDesc& desc, Pose& pose);
  std::vector<std::uint32_t> scratch_;
};

/// Overwrites `pose`. Evaluating the same scene into the same Pose again allocates nothing.
/// Fails if the scene or the animation does not exist, or the time is not a number.
Status evaluatePose(const Model& model, const PoseDesc& desc, Pose& pose);

/// The time of the last keyframe, in seconds.
float duration(const Animation& animation);

struct Box {
  glm::vec3 min{0.0F};
  glm::vec3 max{0.0F};
};

/// The smallest box in world space around the vertices that are drawn, with morphs and skins applied.
/// Absent if there are none. `pose` must have been evaluated from `model`.
std::optional<Box> boundingBox(const Model& model, const Pose& pose);

}  // namespace tilerast::scene
