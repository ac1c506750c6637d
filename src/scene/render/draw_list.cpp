#include "draw_list.hpp"

#include <algorithm>
#include <tuple>

#include "frustum.hpp"

namespace tilerast::scene {
namespace {

void addVisibleRuns(const ClusteredPrimitive& primitive, const Frustum& frustum, std::vector<IndexRun>& runs) {
  const Visibility visibility = frustum.test(primitive.bounds);
  if (visibility == Visibility::Outside) return;
  if (visibility == Visibility::Inside || primitive.clusters.size() == 1)
    return runs.push_back({0, primitive.indexCount});
  bool continues = false;
  for (const Cluster& cluster : primitive.clusters) {
    const bool visible = frustum.test(cluster.bounds) != Visibility::Outside;
    if (visible && !continues) runs.push_back({cluster.firstIndex, 0});
    if (visible) runs.back().count += cluster.indexCount;
    continues = visible;
  }
}

}  // namespace

void DrawList::build(const PreparedModel& model, const Pose& pose, const View& view, BlendedItems blended) {
  items_.clear();
  sortedItems_.clear();
  runs_.clear();
  const glm::mat4 worldToClip = view.projection * view.worldToEye;
  for (const MeshInstance& instance : pose.instances) {
    const glm::mat4 toClip = worldToClip * instance.world;
    const Frustum frustum(toClip);
    const bool mirrored = glm::determinant(glm::dmat3(instance.world)) < 0;
    for (const ClusteredPrimitive& primitive : model.meshes[instance.mesh]) {
      const Material& material = model.materials[primitive.geometry.material];
      if (material.alphaMode == AlphaMode::Blend && blended == BlendedItems::Skip) continue;
      const auto firstRun = static_cast<std::uint32_t>(runs_.size());
      addVisibleRuns(primitive, frustum, runs_);
      if (runs_.size() == firstRun) continue;

      DrawItem item{&instance, &primitive, &material,
                    toClip,    firstRun,   static_cast<std::uint32_t>(runs_.size()) - firstRun,
                    0,         mirrored};
      if (material.alphaMode == AlphaMode::Opaque) {
        items_.push_back(item);
        continue;
      }
      const glm::vec4 centre((primitive.bounds.min + primitive.bounds.max) * 0.5F, 1);
      const float distance = glm::length(glm::vec3(view.worldToEye * (instance.world * centre)));
      item.distance = distance > 0 ? distance : 0;  // NaN would break the sort.
      sortedItems_.push_back(item);
    }
  }

  const auto key = [](const DrawItem& item) {
    const bool blends = item.material->alphaMode == AlphaMode::Blend;
    return std::tuple(blends, blends ? -item.distance : item.distance, item.firstRun);
  };
  std::sort(sortedItems_.begin(), sortedItems_.end(),
            [&](const DrawItem& a, const DrawItem& b) { return key(a) < key(b); });
  items_.insert(items_.end(), sortedItems_.begin(), sortedItems_.end());
}

}  // namespace tilerast::scene
