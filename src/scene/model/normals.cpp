#include <algorithm>
#include <numeric>

#include <glm/geometric.hpp>

#include "geometry.hpp"

namespace tilerast::scene::loader {
namespace {

constexpr glm::vec3 anyDirection(0.0F, 0.0F, 1.0F);

// In double precision, the product of two float edges neither overflows nor vanishes.
glm::vec3 faceNormal(const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c, const glm::vec3& fallback) {
  return unitOr(glm::cross(b - a, c - a), fallback);
}

void generateTargetNormals(const Primitive& triangles, MorphTarget& target) {
  target.normals.resize(target.positions.size());
  const auto moved = [&](std::size_t i) {
    return glm::dvec3(triangles.positions[i]) + glm::dvec3(target.positions[i]);
  };
  for (std::size_t i = 0; i < target.positions.size(); i += 3) {
    const glm::vec3 atRest = triangles.normals[i];
    std::fill_n(&target.normals[i], 3, faceNormal(moved(i), moved(i + 1), moved(i + 2), atRest) - atRest);
  }
}

}  // namespace

void generateFlatNormals(Primitive& triangles) {
  // Tangents mean nothing without the normals they were made for.
  triangles.tangents = {};
  for (MorphTarget& target : triangles.morphTargets) target = {std::move(target.positions)};
  gatherVertices(triangles, triangles.indices);
  std::iota(triangles.indices.begin(), triangles.indices.end(), 0U);

  const std::vector<glm::vec3>& positions = triangles.positions;
  triangles.normals.resize(positions.size());
  for (std::size_t i = 0; i < positions.size(); i += 3) {
    std::fill_n(&triangles.normals[i], 3, faceNormal(positions[i], positions[i + 1], positions[i + 2], anyDirection));
  }
  for (MorphTarget& target : triangles.morphTargets) generateTargetNormals(triangles, target);
}

void repairZeroNormals(Primitive& triangles) {
  constexpr glm::vec3 zero(0.0F);
  std::vector<glm::vec3>& normals = triangles.normals;
  if (std::find(normals.begin(), normals.end(), zero) == normals.end()) return;
  const auto corner = [&](std::size_t i) { return triangles.positions[triangles.indices[i]]; };
  for (std::size_t i = 0; i < triangles.indices.size(); ++i) {
    glm::vec3& normal = normals[triangles.indices[i]];
    const std::size_t first = i - i % 3;
    if (normal == zero) normal = faceNormal(corner(first), corner(first + 1), corner(first + 2), zero);
  }
  std::replace(normals.begin(), normals.end(), zero, anyDirection);
}

}  // namespace tilerast::scene::loader
