// What the scheduler hands to the front end, and the memory that a thread needs for it.
#pragma once

#include <array>
#include <cstdint>

#include "binner/bin_writer.hpp"
#include "state/pages.hpp"
#include "state/pass_state.hpp"

namespace tilerast::detail {

/// Slots whose vertices are shared and shaded together.
inline constexpr std::uint32_t kSegmentSlots = 512;
inline constexpr std::uint32_t kSegmentCorners = 3 * kSegmentSlots;
/// The most primitives that one vector can emit.
inline constexpr std::uint32_t kMaxEmitted = limits::emittedPrimitives * kLanes;

/// Consecutive slots of one instance of one draw.
struct Segment {
  const DrawCall* draw;
  std::uint32_t drawIndex;
  std::uint32_t instance;
  std::uint32_t firstSlot;
  std::uint32_t slotCount;
  Strip strip;          // The one that the first slot lies in.
  bool sharesVertices;  // False gives every corner its own call of the vertex shader.
};

/// Where a vertex lies. The first bits reject a primitive if all its corners have them.
enum Outcode : std::uint32_t {
  kPastLeft = 1 << 0,
  kPastRight = 1 << 1,
  kPastBottom = 1 << 2,
  kPastTop = 1 << 3,
  kPastNear = 1 << 4,
  kPastFar = 1 << 5,
  kPastUserPlane0 = 1 << 6,
  kPastGuardBand = 1 << 14,
  kNotFinite = 1 << 15,

  kPastSides = kPastNear - 1,
  kRejecting = kPastGuardBand - 1,
  kNeedsClipper = 0xFFFF & ~kPastSides,
};

/// Shaded vertices and the primitives between them.
struct Mesh {
  const Row* shaded;
  const std::uint32_t* corners;  // Vertex numbers; readable for a vector of primitives past the end.
  std::uint32_t vertexCount;
  std::uint32_t primitiveCount;
};

/// Triangles that passed culling, one an element.
struct Survivors {
  using Column = std::array<std::uint32_t, kMaxEmitted + kLanes>;
  static constexpr std::uint32_t kBackFacing = 1, kMustClip = 2;  // Flags.

  Column vertex[3];
  Column flags;
  Column firstTile, lastTile;  // Column in the low half, row in the high half.
};

struct FrontEndScratch {
  /// Attributes are fetched for this many vectors at a time, so that they stay in the first-level cache.
  static constexpr std::uint32_t kFetchVectors = 4;
  static constexpr std::uint32_t kReuseBuckets = 2048;

  BinWriter writer;
  Row attributes[limits::attributes][4 * kFetchVectors];
  std::array<std::uint32_t, kSegmentCorners + 3 * kLanes> corners;
  std::array<std::uint32_t, kSegmentCorners + kLanes> vertexIds;
  std::array<std::uint32_t, kSegmentSlots + kLanes> primitiveIds;
  struct RecentVertex {
    std::uint32_t id, number;
  };
  std::array<RecentVertex, kReuseBuckets> recentVertices{};
  std::uint32_t verticesNumbered = 1;
  std::array<std::uint32_t, 3 * (kMaxEmitted + kLanes)> emittedCorners;
  alignas(64) std::array<ScreenVertex, 3 * kMaxEmitted> screen;
  std::array<std::uint32_t, 3 * kMaxEmitted> outcodes;
  std::array<std::uint32_t, 3 * kMaxEmitted> vertexPlaces;  // Scratch for the primitive stage and its output.
  Survivors survivors;
  Pages shaded, shadedRecords, emitted;  // Their sizes depend on the shader.

  /// Throws std::bad_alloc.
  void reserve(const ShaderLayout& shader) {
    // Rows are read four at a time, so each array has three to spare.
    const std::size_t rows = shader.vertexRows();
    shaded.reserve((kSegmentCorners / kLanes * rows + 3) * sizeof(Row));
    if (shader.maxEmissions == 0) return;
    shadedRecords.reserve(kSegmentCorners / kLanes * (rows + 3) * sizeof(Row));
    emitted.reserve((3 * limits::emittedPrimitives * rows + 3) * sizeof(Row));
  }
};

/// From clip space to the frame, for one draw.
struct Projection {
  explicit Projection(const DrawCall& draw) : view(*draw.view) {
    const RasterState& raster = draw.rules->desc->raster;
    const bool symmetric = raster.clipRange == ClipRange::MinusOneToOne;
    depthScale = (view.maxDepth - view.minDepth) * (symmetric ? 0.5F : 1.0F);
    depthOffset = symmetric ? (view.maxDepth + view.minDepth) * 0.5F : view.minDepth;
    nearZ = symmetric ? -1.0F : 0.0F;
    clipsNear = raster.depthClip != DepthClip::Clamp;
    clipsFar = raster.depthClip == DepthClip::NearAndFar;
  }

  const ViewState& view;
  float depthScale, depthOffset;
  float nearZ;
  bool clipsNear, clipsFar;
};

/// All that the steps after shading need to know.
struct SegmentContext {
  const Segment& segment;
  const DrawRules& rules;
  const Framebuffer& framebuffer;
  Projection projection;
  FrontEndScratch& scratch;
  Meter* meter;
};

}  // namespace tilerast::detail
