// Finds the texels just outside a cube face, on its neighbours.
#pragma once

#include <algorithm>
#include <cstdint>

#include <glm/glm.hpp>

#include "shading/texel_grid.hpp"

namespace tilerast::detail {

struct CubeFace {
  glm::ivec3 outward, right, down;
};

inline const CubeFace& cubeFace(std::int32_t face) {
  static const CubeFace faces[6] = {{{1, 0, 0}, {0, 0, -1}, {0, -1, 0}}, {{-1, 0, 0}, {0, 0, 1}, {0, -1, 0}},
                                    {{0, 1, 0}, {1, 0, 0}, {0, 0, 1}},   {{0, -1, 0}, {1, 0, 0}, {0, 0, -1}},
                                    {{0, 0, 1}, {1, 0, 0}, {0, -1, 0}},  {{0, 0, -1}, {-1, 0, 0}, {0, -1, 0}}};
  return faces[face];
}

/// The texel at (x, y) of a face, where one of the two may be a step outside it.
template <class Grid>
typename Grid::Texel acrossCubeEdge(const Grid& cube, std::int32_t face, std::int32_t x, std::int32_t y) {
  const std::int32_t size = cube.width;
  const CubeFace& from = cubeFace(face);
  // In half texels from the cube's centre; the step outside is the only coordinate above `size`.
  const glm::ivec3 point = from.outward * size + from.right * (2 * x + 1 - size) + from.down * (2 * y + 1 - size);
  const auto along = [&](const glm::ivec3& axis) { return point.x * axis.x + point.y * axis.y + point.z * axis.z; };
  for (std::int32_t other = 0; other < 6; ++other) {
    const CubeFace& to = cubeFace(other);
    if (along(to.outward) <= size) continue;
    const auto texelAlong = [&](const glm::ivec3& axis) {
      return std::clamp((along(axis) + size - 1) / 2, 0, size - 1);
    };
    return cube.row(texelAlong(to.down), other)[texelAlong(to.right)];
  }
  return cube.row(y, face)[x];
}

/// x and y run from -1 to the size. A corner of the frame is the mean of the three texels that meet there.
template <class Grid>
typename Grid::Texel framedCubeTexel(const Grid& cube, std::int32_t face, std::int32_t x, std::int32_t y) {
  const std::int32_t insideX = std::clamp(x, 0, cube.width - 1);
  const std::int32_t insideY = std::clamp(y, 0, cube.width - 1);
  if (x == insideX || y == insideY) return acrossCubeEdge(cube, face, x, y);
  TexelSum<typename Grid::Texel> sum;
  sum.add(cube.row(insideY, face)[insideX], 1.0F / 3);
  sum.add(acrossCubeEdge(cube, face, x, insideY), 1.0F / 3);
  sum.add(acrossCubeEdge(cube, face, insideX, y), 1.0F / 3);
  return sum.result();
}

}  // namespace tilerast::detail
