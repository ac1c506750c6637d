// Reorders a primitive into compact clusters, each with its own run of vertices.
#pragma once

#include <cstdint>
#include <vector>

#include <tilerast/scene/model.hpp>
#include <tilerast/scene/pose.hpp>
#include <tilerast/vertex_input.hpp>

namespace tilerast::scene {

struct Cluster {
  Box bounds;
  std::uint32_t firstIndex;
  std::uint32_t indexCount;
};

struct ClusteredPrimitive {
  Primitive geometry;  // Without its indices.
  std::vector<std::byte> indices;
  IndexType indexType = IndexType::Uint32;
  std::uint32_t indexCount = 0;
  std::vector<Cluster> clusters;
  Box bounds;
};

/// Blended triangles, lines and points keep their order, since it shows in the picture.
ClusteredPrimitive makeClusters(const Primitive& primitive, AlphaMode alphaMode);

}  // namespace tilerast::scene
