// The normal and the triangles of a polygon, which may be concave.
#pragma once

#include <cstdint>
#include <vector>

#include <glm/vec3.hpp>

namespace tilerast::scene::loader {

/// As long as twice the polygon's area.
glm::dvec3 polygonNormal(const std::vector<glm::dvec3>& corners);

/// Overwrites `triangles` with three corner numbers for each of `corners.size() - 2` triangles, wound as the polygon.
void triangulate(const std::vector<glm::dvec3>& corners, const glm::dvec3& normal,
                 std::vector<std::uint32_t>& triangles);

}  // namespace tilerast::scene::loader
