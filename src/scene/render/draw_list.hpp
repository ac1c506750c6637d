// What one pass draws of a posed model, culled to its view and in a good order.
#pragma once

#include <cstdint>
#include <vector>

#include <tilerast/scene/view.hpp>

#include "deformations.hpp"
#include "frustum.hpp"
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
  const DeformedVertices* deformed;  // Null if it is rigid.

  [[nodiscard]] Attribute positions() const {
    return {asBytes(deformed != nullptr ? deformed->positions : primitive->geometry.positions), 3};
  }
  [[nodiscard]] Attribute normals() const {
    return {asBytes(deformed != nullptr ? deformed->normals : primitive->geometry.normals), 3};
  }
  [[nodiscard]] Attribute tangents() const {
    return {asBytes(deformed != nullptr ? deformed->tangents : primitive->geometry.tangents), 4};
  }
  [[nodiscard]] Attribute colors() const { return {asBytes(primitive->geometry.colors), 4}; }
  [[nodiscard]] Attribute uvs(const std::optional<TextureRef>& texture) const {
    return texture ? Attribute{asBytes(primitive->geometry.uvSets[texture->uvSet]), 2} : Attribute{};
  }
};

/// Which form of each primitive to draw. All passes of a frame agree on it, or a surface would shadow itself.
struct GeometryChoice {
  const Deformations* deformations = nullptr;  // Null draws the rest pose.
  View camera{};
  std::uint32_t pictureHeight = 1;
  float detailError = 0;  // Pixels.
};

enum class BlendedItems : std::uint8_t { Skip, Include };

/// Its memory is reused, so a steady frame allocates nothing.
class DrawList {
 public:
  /// Opaque items come first, so that they hide masked ones before those are shaded. Masked ones follow, nearest
  /// first for the same reason, and then blended ones, farthest first. Throws std::bad_alloc.
  /// `crop` maps the part of clip space that is wanted onto the whole of it.
  void build(const PreparedModel& model, const Pose& pose, const View& view, BlendedItems blended,
             const GeometryChoice& choice = {}, const glm::mat4& crop = glm::mat4(1));

  [[nodiscard]] const std::vector<DrawItem>& items() const { return items_; }
  [[nodiscard]] Span<const IndexRun> runsOf(const DrawItem& item) const {
    return {runs_.data() + item.firstRun, item.runCount};
  }

 private:
  void add(DrawItem item, const Frustum& frustum, const glm::mat4& worldToEye);

  std::vector<DrawItem> items_;
  std::vector<DrawItem> sortedItems_;
  std::vector<IndexRun> runs_;
};

}  // namespace tilerast::scene
