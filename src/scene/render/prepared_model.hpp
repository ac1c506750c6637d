// The view-independent form of a model's meshes and materials.
#pragma once

#include <vector>

#include <tilerast/scene/renderer.hpp>

#include "clusters.hpp"
#include "detail_levels.hpp"

namespace tilerast::scene {

struct PreparedPrimitive : ClusteredPrimitive {
  std::vector<DetailLevel> coarser;  // By growing error.
};

struct PreparedModel {
  /// Throws std::bad_alloc.
  explicit PreparedModel(const Model& model, const RendererDesc& desc = {});

  std::vector<std::vector<PreparedPrimitive>> meshes;
  std::vector<Material> materials;
  std::vector<Light> lights;
};

}  // namespace tilerast::scene
