#pragma once

#include <cstdint>
#include <vector>

#include "common/mesh.hpp"

namespace tilerast::demos::shadows {

/// Finds the space that a closed mesh hides from a directional light.
class ShadowCaster {
 public:
  explicit ShadowCaster(const Mesh& mesh);

  /// Appends the volume's triangles, facing outwards, in the world. Its far end is one point at infinity.
  void appendVolume(const glm::mat4& toWorld, glm::vec3 toLight, std::vector<glm::vec4>& corners) const;

 private:
  struct Face {
    glm::vec3 corners[3];
    glm::vec3 normal;
    std::size_t neighbors[3];  ///< Across the edge from corner i to the next.
  };
  std::vector<Face> faces_;
};

}  // namespace tilerast::demos::shadows
