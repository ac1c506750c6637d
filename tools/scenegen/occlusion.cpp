// Ambient occlusion, from short rays through a voxel copy of the scene.
#include <algorithm>

#include "garden.hpp"

namespace scenegen {
namespace {

constexpr float voxelSize = 0.1F;
constexpr int gridSize = 256;  ///< Voxels on a side of a cube around the origin.
constexpr int rayCount = 64;
constexpr int raySteps = 18;

class Voxels {
 public:
  /// `opacity` is in percent.
  void addTriangle(glm::vec3 a, glm::vec3 b, glm::vec3 c, std::uint8_t opacity) {
    const float longest = std::max({glm::distance(a, b), glm::distance(b, c), glm::distance(c, a)});
    const int steps = 1 + static_cast<int>(1.5F * longest / voxelSize);
    for (int i = 0; i <= steps; ++i) {
      for (int j = 0; i + j <= steps; ++j) {
        std::uint8_t& voxel = opacities_[indexOf(a + (b - a) * fraction(i, steps) + (c - a) * fraction(j, steps))];
        voxel = std::max(voxel, opacity);
      }
    }
  }

  /// The share of light that arrives along a ray. Far obstacles count less than near ones.
  [[nodiscard]] float transmittance(glm::vec3 origin, glm::vec3 direction) const {
    float light = 1;
    for (int step = 0; step < raySteps; ++step) {
      const std::uint8_t opacity = opacities_[indexOf(origin + direction * voxelSize * static_cast<float>(step))];
      if (opacity == 100) return light * fraction(step, raySteps);
      light *= 1 - fraction(opacity, 100);
    }
    return light;
  }

 private:
  static std::size_t indexOf(glm::vec3 point) {
    const glm::ivec3 cell = glm::clamp(glm::ivec3(point / voxelSize + 0.5F * gridSize), 0, gridSize - 1);
    return (cell.z * gridSize + cell.y) * gridSize + cell.x;
  }

  std::vector<std::uint8_t> opacities_ = std::vector<std::uint8_t>(gridSize * gridSize * gridSize);
};

Voxels voxelize(const Garden& garden) {
  Voxels voxels;
  for (const Prop& prop : garden) {
    for (const auto& [surface, shape] : prop.shapes) {
      const Coverage coverage = materialOf(surface).coverage;
      if (coverage == Coverage::Blended) continue;
      Shape placed;
      for (const glm::mat4& placement : prop.placements) placed.add(shape, placement);
      const auto corner = [&](std::size_t i) { return placed.vertices[placed.indices[i]].position; };
      for (std::size_t i = 0; i < placed.indices.size(); i += 3) {
        voxels.addTriangle(corner(i), corner(i + 1), corner(i + 2), coverage == Coverage::Masked ? 7 : 100);
      }
    }
  }
  return voxels;
}

float openness(const Voxels& voxels, const Vertex& vertex) {
  // The rays start clear of the surface's own voxels.
  const glm::vec3 origin = vertex.position + vertex.normal * (1.8F * voxelSize);
  float sum = 0;
  for (int ray = 0; ray < rayCount; ++ray) {
    // The normal plus an even spiral over the sphere gives a cosine distribution.
    const float height = 1 - fraction(2 * ray + 1, rayCount);
    const glm::vec3 onSphere = onCircle(static_cast<float>(ray) * 2.39996F, std::sqrt(1 - height * height), height);
    sum += voxels.transmittance(origin, glm::normalize(vertex.normal * 1.001F + onSphere));
  }
  return sum / rayCount;
}

}  // namespace

void bakeOcclusion(Garden& garden) {
  constexpr glm::vec3 fullShade(0.6F, 0.61F, 0.72F);  // Blue, as shade under a clear sky is.
  const Voxels voxels = voxelize(garden);
  for (Prop& prop : garden) {
    for (auto& [surface, shape] : prop.shapes) {
      const Material material = materialOf(surface);
      // The underside of the island gets little light as it is.
      if (material.coverage == Coverage::Blended || material.glows || surface == Surface::Rock) continue;
      Shape placed;
      placed.add(shape, prop.placements.front());
      for (std::size_t i = 0; i < shape.vertices.size(); ++i) {
        const float open = glm::smoothstep(0.1F, 0.85F, openness(voxels, placed.vertices[i]));
        shape.vertices[i].color *= glm::mix(fullShade, glm::vec3(1.0F), open);
      }
    }
  }
}

}  // namespace scenegen
