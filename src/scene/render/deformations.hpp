// Morphs and skins a pose's meshes once a frame, so that every pass and shader draws them like rigid ones.
#pragma once

#include <cstdint>
#include <vector>

#include "prepared_model.hpp"

namespace tilerast::scene {

struct DeformedVertices {
  std::vector<glm::vec3> positions, normals;
  std::vector<glm::vec4> tangents;
  Box bounds;
};

/// Its memory is reused, so a steady frame allocates nothing.
class Deformations {
 public:
  /// Also checks that the pose fits the model. Throws std::bad_alloc.
  Status update(const PreparedModel& model, const Pose& pose);

  /// One for each primitive of that entry of Pose::instances, or null if it is rigid.
  [[nodiscard]] const DeformedVertices* of(std::size_t instance) const {
    return firstOfInstance_[instance] == kRigid ? nullptr : primitives_.data() + firstOfInstance_[instance];
  }

 private:
  static constexpr std::size_t kRigid = SIZE_MAX;

  Status plan(const PreparedModel& model, const Pose& pose);

  std::vector<DeformedVertices> primitives_;
  std::vector<std::size_t> firstOfInstance_;
};

}  // namespace tilerast::scene
