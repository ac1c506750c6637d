// Meshes made in code. Front faces are counter-clockwise, and a closed shape's seams have equal positions.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include <glm/glm.hpp>

#include <tilerast/command_buffer.hpp>

namespace tilerast::demos {

/// The members are attributes 0, 1 and 2.
struct MeshVertex {
  glm::vec3 position;
  glm::vec3 normal;
  glm::vec2 uv;
};

struct Mesh {
  std::vector<MeshVertex> vertices;
  std::vector<std::uint32_t> indices;

  /// `transform` scales all axes alike.
  void append(const Mesh& other, const glm::mat4& transform = glm::mat4(1));
  /// `extra` becomes attributes 3 and 4.
  void draw(CommandBuffer& commands, std::uint32_t instances = 1, const std::array<Attribute, 2>& extra = {}) const;
};

/// The point of the unit circle after so many whole turns.
glm::vec2 onCircle(float turns);

/// A grid of quads over the unit square. Seen from the front, u grows to the right and v upwards.
Mesh surface(std::uint32_t columns, std::uint32_t rows, const std::function<MeshVertex(glm::vec2)>& vertexAt);

/// Of radius 1.
Mesh sphere(std::uint32_t columns);
/// Around the unit circle in the plane y = 0.
Mesh torus(float thickness, std::uint32_t columns, std::uint32_t rows);
/// A trefoil that faces +z and fits the unit sphere.
Mesh knot(std::uint32_t columns, std::uint32_t rows);
/// Its texture coordinates are in world units.
Mesh box(glm::vec3 low, glm::vec3 high);
/// A square in the plane y = 0, with x and z as texture coordinates.
Mesh ground(float halfSide);
/// Of radius 1, facing +z.
Mesh disc(std::uint32_t columns);

}  // namespace tilerast::demos
