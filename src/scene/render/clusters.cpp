#include "clusters.hpp"

#include <algorithm>
#include <cstring>
#include <numeric>
#include <span>

#include <glm/common.hpp>

namespace tilerast::scene {
namespace {

/// The rasterizer shares vertices among this many triangles, and is fastest when they use a short run of them.
constexpr std::size_t kClusterTriangles = 512;
/// It shades this many triangles together, so they should be neighbours too.
constexpr std::size_t kGroupTriangles = 16;

struct Triangle {
  glm::vec3 centre;
  std::uint32_t firstIndex;
};

void include(Box& box, const glm::vec3& point) { box = {glm::min(box.min, point), glm::max(box.max, point)}; }

/// Halves along the longest axis, at whole clusters and then at whole groups.
void sortSpatially(std::span<Triangle> triangles) {
  if (triangles.size() <= kGroupTriangles) return;
  Box box{triangles[0].centre, triangles[0].centre};
  for (const Triangle& triangle : triangles) include(box, triangle.centre);
  const glm::vec3 size = box.max - box.min;
  const int axis = size.x >= size.y && size.x >= size.z ? 0 : size.y >= size.z ? 1 : 2;

  const std::size_t unit = triangles.size() > kClusterTriangles ? kClusterTriangles : kGroupTriangles;
  const std::size_t middle = (triangles.size() + unit - 1) / unit / 2 * unit;
  std::nth_element(triangles.begin(), triangles.begin() + static_cast<std::ptrdiff_t>(middle), triangles.end(),
                   [axis](const Triangle& a, const Triangle& b) {
                     return a.centre[axis] != b.centre[axis] ? a.centre[axis] < b.centre[axis]
                                                             : a.firstIndex < b.firstIndex;
                   });
  sortSpatially(triangles.first(middle));
  sortSpatially(triangles.subspan(middle));
}

std::vector<std::uint32_t> spatialOrder(const Primitive& primitive) {
  std::vector<Triangle> triangles;
  triangles.reserve(primitive.indices.size() / 3);
  for (std::uint32_t first = 0; first < primitive.indices.size(); first += 3) {
    const std::uint32_t* corner = &primitive.indices[first];
    triangles.push_back({primitive.positions[corner[0]] / 3.0F + primitive.positions[corner[1]] / 3.0F +
                             primitive.positions[corner[2]] / 3.0F,
                         first});
  }
  sortSpatially(triangles);
  std::vector<std::uint32_t> indices;
  indices.reserve(primitive.indices.size());
  for (const Triangle& triangle : triangles) {
    indices.insert(indices.end(), &primitive.indices[triangle.firstIndex], &primitive.indices[triangle.firstIndex] + 3);
  }
  return indices;
}

/// Calls `visit` with each of a primitive's arrays that has a value for every vertex.
template <class Visit>
void forEachAttribute(Primitive& primitive, const Visit& visit) {
  visit(primitive.positions), visit(primitive.normals), visit(primitive.tangents), visit(primitive.colors);
  for (auto& uvs : primitive.uvSets) visit(uvs);
  for (JointSet& set : primitive.jointSets) visit(set.joints), visit(set.weights);
  for (MorphTarget& target : primitive.morphTargets)
    visit(target.positions), visit(target.normals), visit(target.tangents);
}

template <class Index>
std::vector<std::byte> packIndices(const std::vector<std::uint32_t>& indices) {
  std::vector<std::byte> bytes(indices.size() * sizeof(Index));
  for (std::size_t i = 0; i < indices.size(); ++i) {
    const auto index = static_cast<Index>(indices[i]);
    std::memcpy(&bytes[i * sizeof index], &index, sizeof index);
  }
  return bytes;
}

}  // namespace

ClusteredPrimitive makeClusters(const Primitive& primitive, AlphaMode alphaMode) {
  const bool triangles = primitive.topology == Topology::Triangles;
  std::vector<std::uint32_t> indices =
      triangles && alphaMode != AlphaMode::Blend ? spatialOrder(primitive) : primitive.indices;
  const std::size_t clusterIndices = kClusterTriangles * (triangles                               ? 3
                                                          : primitive.topology == Topology::Lines ? 2
                                                                                                  : 1);

  ClusteredPrimitive result;
  result.bounds = {primitive.positions[indices[0]], primitive.positions[indices[0]]};
  std::vector<std::uint32_t> sources;                                    // For each new vertex, the old one.
  std::vector<std::uint32_t> latestCopy(primitive.positions.size(), 0);  // Plus one.
  for (std::size_t first = 0; first < indices.size(); first += clusterIndices) {
    const std::span<std::uint32_t> cluster =
        std::span(indices).subspan(first, std::min(clusterIndices, indices.size() - first));
    const std::size_t firstVertex = sources.size();
    Box bounds{primitive.positions[cluster[0]], primitive.positions[cluster[0]]};
    for (std::uint32_t& index : cluster) {
      if (latestCopy[index] <= firstVertex) {
        sources.push_back(index);
        latestCopy[index] = static_cast<std::uint32_t>(sources.size());
        include(bounds, primitive.positions[index]);
      }
      index = latestCopy[index] - 1;
    }
    result.clusters.push_back({bounds, static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(cluster.size())});
    include(result.bounds, bounds.min);
    include(result.bounds, bounds.max);
  }

  result.geometry = primitive;
  result.geometry.indices = std::vector<std::uint32_t>();
  forEachAttribute(result.geometry, [&](auto& values) {
    if (values.empty()) return;
    std::remove_reference_t<decltype(values)> reordered(sources.size());
    std::transform(sources.begin(), sources.end(), reordered.begin(),
                   [&](std::uint32_t source) { return values[source]; });
    values = std::move(reordered);
  });
  result.indexCount = static_cast<std::uint32_t>(indices.size());
  result.indexType = sources.size() <= 1 << 16 ? IndexType::Uint16 : IndexType::Uint32;
  result.indices =
      result.indexType == IndexType::Uint16 ? packIndices<std::uint16_t>(indices) : packIndices<std::uint32_t>(indices);
  return result;
}

}  // namespace tilerast::scene
