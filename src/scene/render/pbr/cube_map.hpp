// Light from all directions, on the six faces of a cube, for preparing an environment.
#pragma once

#include <cstdint>
#include <vector>

#include <glm/glm.hpp>

#include "../parallel_tasks.hpp"

namespace tilerast::scene {

/// The faces are in the order and orientation of TextureKind::Cube. Its functions throw std::bad_alloc.
struct CubeMap {
  explicit CubeMap(std::uint32_t faceSize) : size(faceSize), texels(std::size_t{6} * faceSize * faceSize) {}

  /// Each texel is `light(direction)`.
  template <class Light>
  static CubeMap paint(std::uint32_t size, std::uint32_t threads, const Light& light) {
    CubeMap cube(size);
    runInParallel(std::size_t{6} * size, threads, [&](std::size_t row) {
      for (std::size_t texel = row * size; texel < (row + 1) * size; ++texel)
        cube.texels[texel] = light(cube.directionOf(texel));
    });
    return cube;
  }

  /// Of length 1.
  [[nodiscard]] glm::vec3 directionOf(std::size_t texel) const;
  /// Of the texel in that direction.
  [[nodiscard]] float solidAngle(const glm::vec3& direction) const;
  /// Bilinear within a face.
  [[nodiscard]] glm::vec3 sample(const glm::vec3& direction) const;
  [[nodiscard]] CubeMap halved() const;

  std::uint32_t size;  // A power of two, 2 or more.
  std::vector<glm::vec3> texels;
};

}  // namespace tilerast::scene
