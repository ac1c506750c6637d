#include "detail_levels.hpp"

#include <algorithm>

#include <meshoptimizer.h>
#include <glm/glm.hpp>

namespace tilerast::scene {

std::vector<DetailLevel> makeDetailLevels(const Primitive& primitive, AlphaMode alphaMode) {
  constexpr std::size_t kFewestIndices = 3 * 64;
  constexpr float kLargestStep = 0.1F;  // Of the mesh's extent.
  if (primitive.topology != Topology::Triangles || !primitive.jointSets.empty() || !primitive.morphTargets.empty())
    return {};

  Primitive simplified = primitive;
  std::vector<std::uint32_t>& indices = simplified.indices;
  const float* positions = &primitive.positions[0].x;
  const float extent = meshopt_simplifyScale(positions, primitive.positions.size(), sizeof(glm::vec3));
  std::vector<DetailLevel> levels;
  float error = 0;
  while (indices.size() > kFewestIndices) {
    std::vector<std::uint32_t> fewer(indices.size());
    float step = 0;
    // A locked border keeps the seams between primitives closed.
    fewer.resize(meshopt_simplify(fewer.data(), indices.data(), indices.size(), positions, primitive.positions.size(),
                                  sizeof(glm::vec3), indices.size() / 6 * 3, kLargestStep, meshopt_SimplifyLockBorder,
                                  &step));
    if (fewer.empty() || fewer.size() > indices.size() * 3 / 4) break;
    indices = std::move(fewer);
    error += step * extent;
    levels.push_back({makeClusters(simplified, alphaMode), error});
  }
  return levels;
}

float tolerableError(const Box& box, const glm::mat4& meshToWorld, const View& view, std::uint32_t height,
                     float pixels) {
  const glm::mat4 toEye = view.worldToEye * meshToWorld;
  const glm::mat3 axes(toEye);
  const float scale = std::max({glm::length(axes[0]), glm::length(axes[1]), glm::length(axes[2])});
  const glm::vec4 toW = glm::transpose(view.projection * toEye)[3];
  const float nearestW = glm::dot(toW, glm::vec4((box.min + box.max) * 0.5F, 1)) -
                         glm::dot(glm::abs(glm::vec3(toW)), (box.max - box.min) * 0.5F);
  return 2 * pixels * nearestW / (static_cast<float>(height) * std::abs(view.projection[1][1]) * scale);
}

}  // namespace tilerast::scene
