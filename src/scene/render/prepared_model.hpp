// The view-independent form of a model's meshes and materials.
#pragma once

#include <vector>

#include "clusters.hpp"

namespace tilerast::scene {

struct PreparedModel {
  /// Throws std::bad_alloc.
  explicit PreparedModel(const Model& model);

  std::vector<std::vector<ClusteredPrimitive>> meshes;
  std::vector<Material> materials;
};

}  // namespace tilerast::scene
