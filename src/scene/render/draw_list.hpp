// What one pass draws of a posed model, culled to its view and in a good order.
#pragma once

#include <cstdint>
#include <vector>

#include <tilerast/scene/view.hpp>

#include "prepared_model.hpp"

namespace tilerast::scene {

struct IndexRun {
  std::uint32_t first, count;
};

/// One primitive of one mesh instance.
struct DrawItem {
  const MeshInstance* instance;
  const ClusteredPrimitive* primitive;
  const Material* material;
  glm::mat4 toClip;
  std::uint32_t firstRun, runCount;  // Its visible clusters, in DrawList::runs.
  float distance;                    // From the eye to the centre of its box in world space.
  bool mirrored;
};

enum class BlendedItems : std::uint8_t { Skip, Include };

/// Its memory is reused, so a steady frame allocates nothing.
class DrawList {
 public:
  /// Opaque items come first, so that they hide masked ones before those are shaded. Masked ones follow, nearest
  /// first for the same reason, and then blended ones, farthest first. Throws std::bad_alloc.
  void build(const PreparedModel& model, const Pose& pose, const View& view, BlendedItems blended);

  [[nodiscard]] const std::vector<DrawItem>& items() const { return items_; }
  [[nodiscard]] Span<const IndexRun> runsOf(const DrawItem& item) const {
    return {runs_.data() + item.firstRun, item.runCount};
  }

 private:
  std::vector<DrawItem> items_;
  std::vector<DrawItem> sortedItems_;
  std::vector<IndexRun> runs_;
};

}  // namespace tilerast::scene
