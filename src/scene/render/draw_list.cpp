#include "draw_list.hpp"

#include <algorithm>
#include <tuple>

#include "transforms.hpp"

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

const ClusteredPrimitive& chooseDetail(const PreparedPrimitive& primitive, const glm::mat4& world,
                                       const GeometryChoice& choice) {
  const ClusteredPrimitive* chosen = &primitive;
  if (primitive.coarser.empty()) return *chosen;
  const float tolerable =
      tolerableError(primitive.bounds, world, choice.camera, choice.pictureHeight, choice.detailError);
  for (const DetailLevel& level : primitive.coarser) {
    if (level.error < tolerable) chosen = &level.primitive;
  }
  return *chosen;
}

}  // namespace

void DrawList::add(DrawItem item, const Frustum& frustum, const glm::mat4& worldToEye) {
  const Box& bounds = item.deformed != nullptr ? item.deformed->bounds : item.primitive->bounds;
  item.firstRun = static_cast<std::uint32_t>(runs_.size());
  if (item.deformed == nullptr) {
    addVisibleRuns(*item.primitive, frustum, runs_);
  } else if (frustum.test(bounds) != Visibility::Outside) {
    runs_.push_back({0, item.primitive->indexCount});
  }
  item.runCount = static_cast<std::uint32_t>(runs_.size()) - item.firstRun;
  if (item.runCount == 0) return;
  if (item.material->alphaMode == AlphaMode::Opaque) return items_.push_back(item);

  const glm::vec4 centre((bounds.min + bounds.max) * 0.5F, 1);
  const float distance = glm::length(glm::vec3(worldToEye * (item.instance->world * centre)));
  item.distance = distance > 0 ? distance : 0;  // NaN would break the sort.
  sortedItems_.push_back(item);
}

void DrawList::build(const PreparedModel& model, const Pose& pose, const View& view, BlendedItems blended,
                     const GeometryChoice& choice, const glm::mat4& crop) {
  items_.clear();
  sortedItems_.clear();
  runs_.clear();
  const glm::mat4 worldToClip = view.projection * view.worldToEye;
  for (std::size_t index = 0; index < pose.instances.size(); ++index) {
    const MeshInstance& instance = pose.instances[index];
    const DeformedVertices* deformed = choice.deformations != nullptr ? choice.deformations->of(index) : nullptr;
    DrawItem item{};
    item.instance = &instance;
    item.toClip = worldToClip * instance.world;
    item.mirrored = mirrors(instance.jointCount != 0 ? instance.world * pose.jointsOf(instance)[0] : instance.world);
    const Frustum frustum(crop * item.toClip);
    for (const PreparedPrimitive& primitive : model.meshes[instance.mesh]) {
      if (deformed != nullptr) item.deformed = deformed++;
      item.material = &model.materials[primitive.geometry.material];
      if (item.material->alphaMode == AlphaMode::Blend && blended == BlendedItems::Skip) continue;
      item.primitive = item.deformed != nullptr ? &primitive : &chooseDetail(primitive, instance.world, choice);
      add(item, frustum, view.worldToEye);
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
