#include "common/mesh.hpp"

#include <algorithm>
#include <cmath>

#include "common/camera.hpp"

namespace tilerast::demos {

void Mesh::append(const Mesh& other, const glm::mat4& transform) {
  const auto first = static_cast<std::uint32_t>(vertices.size());
  for (const MeshVertex& v : other.vertices) {
    vertices.push_back({transform * glm::vec4(v.position, 1), glm::normalize(glm::mat3(transform) * v.normal), v.uv});
  }
  for (const std::uint32_t index : other.indices) indices.push_back(first + index);
}

void Mesh::draw(CommandBuffer& commands, std::uint32_t instances, const std::array<Attribute, 2>& extra) const {
  const auto member = [this](std::uint32_t components, std::size_t offset) {
    return Attribute{asBytes(vertices), components, ComponentType::Float32, sizeof(MeshVertex), offset};
  };
  commands.setAttributes({member(3, offsetof(MeshVertex, position)), member(3, offsetof(MeshVertex, normal)),
                          member(2, offsetof(MeshVertex, uv)), extra[0], extra[1]});
  commands.setIndices(asBytes(indices), IndexType::Uint32);
  commands.drawIndexed({.indexCount = static_cast<std::uint32_t>(indices.size()), .instanceCount = instances});
}

glm::vec2 onCircle(float turns) {
  const float part = glm::fract(turns);
  if (part == 0.5F) return {-1, 0};  // The sine of a rounded pi would leave a hole at a sphere's pole.
  return {std::cos(2 * kPi * part), std::sin(2 * kPi * part)};
}

Mesh surface(std::uint32_t columns, std::uint32_t rows, const std::function<MeshVertex(glm::vec2)>& vertexAt) {
  // In narrow bands, triangles that share a vertex are close in the list and on the screen.
  constexpr std::uint32_t kBandColumns = 15;
  Mesh mesh;
  for (std::uint32_t left = 0; left < columns; left += kBandColumns) {
    const std::uint32_t width = std::min(kBandColumns, columns - left) + 1;
    for (std::uint32_t y = 0; y <= rows; ++y) {
      for (std::uint32_t x = 0; x < width; ++x) {
        const auto here = static_cast<std::uint32_t>(mesh.vertices.size());
        mesh.vertices.push_back(vertexAt({real(left + x) / real(columns), real(y) / real(rows)}));
        if (x == 0 || y == 0) continue;
        const std::uint32_t below = here - width;
        mesh.indices.insert(mesh.indices.end(), {below - 1, below, here, below - 1, here, here - 1});
      }
    }
  }
  return mesh;
}

Mesh sphere(std::uint32_t columns) {
  return surface(columns, columns / 2, [](glm::vec2 uv) {
    const glm::vec2 around = onCircle(uv.x);
    const glm::vec2 up = onCircle(uv.y / 2);
    const glm::vec3 point(around.y * up.y, -up.x, around.x * up.y);
    return MeshVertex{point, point, uv};
  });
}

Mesh torus(float thickness, std::uint32_t columns, std::uint32_t rows) {
  return surface(columns, rows, [=](glm::vec2 uv) {
    const glm::vec2 around = onCircle(uv.x);
    const glm::vec2 tube = onCircle(uv.y);
    const glm::vec3 outwards(around.y, 0, around.x);
    const glm::vec3 normal = outwards * tube.x + kUp * tube.y;
    return MeshVertex{outwards + normal * thickness, normal, uv};
  });
}

Mesh knot(std::uint32_t columns, std::uint32_t rows) {
  const auto curve = [](float t) {
    const glm::vec2 wave = onCircle(3 * t);
    return glm::vec3(onCircle(2 * t) * (0.58F + 0.25F * wave.x), 0.27F * wave.y);
  };
  return surface(columns, rows, [=](glm::vec2 uv) {
    const float t = glm::fract(uv.x);
    const glm::vec3 along = glm::normalize(curve(t + 0.001F) - curve(t - 0.001F));
    const glm::vec3 side = glm::normalize(glm::cross(along, {0, 0, 1}));
    const glm::vec2 tube = onCircle(uv.y);
    const glm::vec3 normal = side * tube.x + glm::cross(side, along) * tube.y;
    return MeshVertex{curve(t) + normal * 0.16F, normal, uv};
  });
}

Mesh box(glm::vec3 low, glm::vec3 high) {
  Mesh mesh;
  for (int face = 0; face < 6; ++face) {
    const int axis = face / 2;
    const bool positive = face % 2 == 0;
    const int u = (axis + (positive ? 1 : 2)) % 3;
    const int v = 3 - axis - u;
    mesh.append(surface(1, 1, [&](glm::vec2 corner) {
      MeshVertex vertex{positive ? high : low, {}, {}};
      vertex.position[u] = corner.x == 0 ? low[u] : high[u];
      vertex.position[v] = corner.y == 0 ? low[v] : high[v];
      vertex.normal[axis] = positive ? 1 : -1;
      vertex.uv = {vertex.position[u], vertex.position[v]};
      return vertex;
    }));
  }
  return mesh;
}

Mesh ground(float halfSide) {
  return surface(1, 1, [=](glm::vec2 uv) {
    const glm::vec2 xz = glm::vec2(2 * uv.x - 1, 1 - 2 * uv.y) * halfSide;
    return MeshVertex{{xz.x, 0, xz.y}, kUp, xz};
  });
}

Mesh disc(std::uint32_t columns) {
  return surface(columns, 1, [](glm::vec2 uv) {
    const glm::vec2 point = onCircle(uv.x) * (1 - uv.y);
    return MeshVertex{{point, 0}, {0, 0, 1}, point};
  });
}

}  // namespace tilerast::demos
