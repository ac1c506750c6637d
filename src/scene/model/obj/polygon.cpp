#include "polygon.hpp"

#include <algorithm>
#include <numeric>

#include <glm/geometric.hpp>

namespace tilerast::scene::loader {

glm::dvec3 polygonNormal(const std::vector<glm::dvec3>& corners) {
  glm::dvec3 normal(0.0);
  for (std::size_t i = 2; i < corners.size(); ++i)
    normal += glm::cross(corners[i - 1] - corners[0], corners[i] - corners[0]);
  return normal;
}

// Ear clipping: cut off a convex corner whose triangle holds no other corner, until one triangle is left.
void triangulate(const std::vector<glm::dvec3>& corners, const glm::dvec3& normal,
                 std::vector<std::uint32_t>& triangles) {
  triangles.clear();
  std::vector<std::uint32_t> ring(corners.size());
  std::iota(ring.begin(), ring.end(), 0U);

  const auto turn = [&](const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c) {
    return glm::dot(glm::cross(b - a, c - a), normal);
  };
  const auto isEar = [&](const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c) {
    return turn(a, b, c) > 0 && std::none_of(ring.begin(), ring.end(), [&](std::uint32_t other) {
             const glm::dvec3& p = corners[other];
             return turn(c, a, p) >= 0 && turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && p != a && p != b && p != c;
           });
  };

  // A polygon that crosses itself may have no ear, so the search is bounded.
  constexpr std::size_t attemptsPerCorner = 16;
  std::size_t first = 0;
  std::size_t missesInARow = 0;
  for (std::size_t attempt = 0; ring.size() > 3 && attempt < attemptsPerCorner * corners.size(); ++attempt) {
    const std::size_t tip = (first + 1) % ring.size();
    const std::size_t last = (first + 2) % ring.size();
    if (!isEar(corners[ring[first]], corners[ring[tip]], corners[ring[last]])) {
      if (++missesInARow == ring.size()) break;
      first = tip;
      continue;
    }
    missesInARow = 0;
    triangles.insert(triangles.end(), {ring[first], ring[tip], ring[last]});
    ring.erase(ring.begin() + static_cast<std::ptrdiff_t>(tip));
    // Step back, since the cut may have made an ear of the corner before it.
    first = (tip + ring.size() - 2) % ring.size();
  }
  for (std::size_t i = 2; i < ring.size(); ++i) triangles.insert(triangles.end(), {ring[0], ring[i - 1], ring[i]});
}

}  // namespace tilerast::scene::loader
