// Follows the idea of MikkTSpace (Mikkelsen, "Simulation of Wrinkled Surfaces Revisited", 2008): each triangle's
// tangent is projected into the vertex's plane and weighted by its angle there, and mirrored triangles are kept apart.
#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include <glm/geometric.hpp>

#include "geometry.hpp"

namespace tilerast::scene::loader {
namespace {

constexpr glm::vec3 zero(0.0F);

/// The directions in which a normal map's red and green point on a triangle: to the right and up in the image.
struct ImageAxes {
  glm::vec3 right;
  glm::vec3 up;
};

ImageAxes imageAxes(const std::array<glm::dvec3, 3>& positions, const std::array<glm::dvec2, 3>& uvs) {
  const glm::dvec3 edge1 = positions[1] - positions[0];
  const glm::dvec3 edge2 = positions[2] - positions[0];
  const glm::dvec2 step1 = uvs[1] - uvs[0];
  const glm::dvec2 step2 = uvs[2] - uvs[0];
  const double area = step1.x * step2.y - step2.x * step1.y;
  return {unitOr((edge1 * step2.y - edge2 * step1.y) * area, zero),
          unitOr((edge1 * step2.x - edge2 * step1.x) * area, zero)};
}

glm::vec3 alongSurface(const glm::vec3& vector, const glm::vec3& normal) {
  return unitOr(vector - normal * glm::dot(normal, vector), zero);
}

glm::vec3 anyTangent(const glm::vec3& normal) {
  return alongSurface(std::abs(normal.x) < 0.9F ? glm::vec3(1, 0, 0) : glm::vec3(0, 1, 0), normal);
}

float cornerAngle(const std::array<glm::dvec3, 3>& positions, std::size_t corner) {
  const glm::vec3 toNext = unitOr(positions[(corner + 1) % 3] - positions[corner], zero);
  const glm::vec3 toPrevious = unitOr(positions[(corner + 2) % 3] - positions[corner], zero);
  return std::acos(std::clamp(glm::dot(toNext, toPrevious), -1.0F, 1.0F));
}

/// Sums of tangents for each vertex, with the handedness in w, or 0 there until a triangle decides it.
class TangentSums {
 public:
  explicit TangentSums(std::size_t vertexCount)
      : sums(vertexCount, glm::vec4(0.0F)), sources(vertexCount), mirrorOf_(vertexCount, 0) {
    std::iota(sources.begin(), sources.end(), 0U);
  }

  /// Returns the vertex that took the tangent: `vertex`, or its copy of the other handedness.
  std::uint32_t add(std::uint32_t vertex, const glm::vec3& tangent, float handedness) {
    if (sums[vertex].w == -handedness) {
      if (mirrorOf_[vertex] == 0) {
        mirrorOf_[vertex] = static_cast<std::uint32_t>(sums.size());
        sums.emplace_back(0.0F);
        sources.push_back(vertex);
      }
      vertex = mirrorOf_[vertex];
    }
    sums[vertex] = glm::vec4(glm::vec3(sums[vertex]) + tangent, handedness);
    return vertex;
  }

  std::vector<glm::vec4> sums;
  std::vector<std::uint32_t> sources;

 private:
  std::vector<std::uint32_t> mirrorOf_;
};

}  // namespace

void generateTangents(Primitive& triangles, std::uint32_t uvSet) {
  const auto normalAt = [&](std::size_t vertex) { return unitOr(triangles.normals[vertex], zero); };
  TangentSums tangents(triangles.positions.size());
  for (std::size_t first = 0; first < triangles.indices.size(); first += 3) {
    std::array<glm::dvec3, 3> positions{};
    std::array<glm::dvec2, 3> uvs{};
    for (std::size_t corner = 0; corner < 3; ++corner) {
      positions[corner] = triangles.positions[triangles.indices[first + corner]];
      uvs[corner] = triangles.uvSets[uvSet][triangles.indices[first + corner]];
    }
    const ImageAxes axes = imageAxes(positions, uvs);
    if (axes.right == zero) continue;
    for (std::size_t corner = 0; corner < 3; ++corner) {
      std::uint32_t& vertex = triangles.indices[first + corner];
      const glm::vec3 normal = normalAt(vertex);
      const float handedness = glm::dot(glm::cross(normal, axes.right), axes.up) < 0 ? -1.0F : 1.0F;
      vertex = tangents.add(vertex, alongSurface(axes.right, normal) * cornerAngle(positions, corner), handedness);
    }
  }

  if (tangents.sources.size() > triangles.positions.size()) gatherVertices(triangles, tangents.sources);
  triangles.tangents = std::move(tangents.sums);
  for (std::size_t vertex = 0; vertex < triangles.tangents.size(); ++vertex) {
    glm::vec4& tangent = triangles.tangents[vertex];
    tangent = glm::vec4(unitOr(glm::vec3(tangent), anyTangent(normalAt(vertex))), tangent.w < 0 ? -1.0F : 1.0F);
  }
}

}  // namespace tilerast::scene::loader
