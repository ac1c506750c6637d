#include "shapes.hpp"

#include <glm/ext/matrix_transform.hpp>
#include <glm/matrix.hpp>

namespace scenegen {
namespace {

/// Joins the last two rows of vertices, leaving out the triangles that collapse at a pole.
void stitchLastRows(Shape& shape, int columns) {
  const auto width = static_cast<std::uint32_t>(columns) + 1;
  const auto upper = static_cast<std::uint32_t>(shape.vertices.size()) - width;
  const auto apart = [&](std::uint32_t left) {
    return glm::distance(shape.vertices[left].position, shape.vertices[left + 1].position) > 1e-4F;
  };
  for (std::uint32_t top = upper; top + 1 < upper + width; ++top) {
    const std::uint32_t bottom = top - width;
    if (apart(bottom)) shape.indices.insert(shape.indices.end(), {bottom, bottom + 1, top + 1});
    if (apart(top)) shape.indices.insert(shape.indices.end(), {bottom, top + 1, top});
  }
}

}  // namespace

void Shape::add(const Shape& other, const glm::mat4& placement) {
  const auto first = static_cast<std::uint32_t>(vertices.size());
  const glm::mat3 normalMatrix = glm::transpose(glm::inverse(glm::mat3(placement)));
  for (Vertex vertex : other.vertices) {
    vertex.position = placement * glm::vec4(vertex.position, 1.0F);
    vertex.normal = glm::normalize(normalMatrix * vertex.normal);
    vertices.push_back(vertex);
  }
  for (const std::uint32_t index : other.indices) indices.push_back(first + index);
}

glm::mat4 place(glm::vec3 position, float angle, glm::vec3 scale) {
  return glm::scale(glm::rotate(glm::translate(glm::mat4(1.0F), position), angle, {0, 1, 0}), scale);
}

Shape sheet(int columns, int rows, const std::function<Vertex(float u, float v)>& vertexAt) {
  constexpr float step = 0.001F;
  Shape shape;
  for (int row = 0; row <= rows; ++row) {
    for (int column = 0; column <= columns; ++column) {
      const float u = fraction(column, columns);
      const float inner = glm::clamp(fraction(row, rows), 2 * step, 1 - 2 * step);  // A pole has no normal of its own.
      Vertex vertex = vertexAt(u, fraction(row, rows));
      vertex.normal =
          glm::normalize(glm::cross(vertexAt(u + step, inner).position - vertexAt(u - step, inner).position,
                                    vertexAt(u, inner + step).position - vertexAt(u, inner - step).position));
      shape.vertices.push_back(vertex);
    }
    if (row > 0) stitchLastRows(shape, columns);
  }
  return shape;
}

Shape lathe(const std::vector<glm::vec2>& profile, int segments, glm::vec2 repeats) {
  Shape shape;
  float travelled = 0;
  const auto addRing = [&](glm::vec2 point, glm::vec2 way) {
    for (int i = 0; i <= segments; ++i) {
      const float u = fraction(i, segments);
      shape.vertices.push_back({onCircle(u * turn, point.x, point.y), glm::vec2(u, -travelled) * repeats,
                                glm::vec3(1.0F), glm::normalize(onCircle(u * turn, way.y, -way.x))});
    }
  };
  const auto wayFrom = [&](std::size_t i) { return glm::normalize(profile[i + 1] - profile[i]); };
  bool smooth = false;
  for (std::size_t i = 0; i + 1 < profile.size(); ++i) {
    if (!smooth) addRing(profile[i], wayFrom(i));
    travelled += glm::distance(profile[i], profile[i + 1]);
    smooth = i + 2 < profile.size() && glm::dot(wayFrom(i), wayFrom(i + 1)) > 0.6F;
    addRing(profile[i + 1], smooth ? wayFrom(i) + wayFrom(i + 1) : wayFrom(i));
    stitchLastRows(shape, segments);
  }
  return shape;
}

Shape tube(int sides, int segments, const std::function<glm::vec4(float t)>& curve) {
  const auto wayAt = [&](float t) { return glm::normalize(glm::vec3(curve(t + 0.01F) - curve(t - 0.01F))); };
  // The normal of the curve's plane never lines up with the curve. The small term serves a straight one.
  const glm::vec3 reference = glm::cross(wayAt(0.3F), wayAt(0.6F) + glm::vec3(0.001F, 0, 0.002F));
  return sheet(sides, segments, [&](float u, float v) {
    const glm::vec4 point = curve(v);
    const glm::vec3 across = glm::normalize(glm::cross(wayAt(v), reference));
    const glm::vec3 outward = across * std::cos(u * turn) + glm::cross(wayAt(v), across) * std::sin(u * turn);
    return Vertex{glm::vec3(point) + outward * point.w, {u, v}};
  });
}

Shape ball(int segments) {
  return sheet(segments, segments / 2, [](float u, float v) {
    return Vertex{onCircle(u * turn, std::sin(v * pi), -std::cos(v * pi)), {u, v}};
  });
}

Shape block() {
  const float corner = std::sqrt(0.5F);
  Shape shape;
  shape.add(lathe({{0, 0}, {corner, 0}, {corner, 1}, {0, 1}}, 4), place(glm::vec3(0.0F), pi / 4));
  return faceted(shape);
}

Shape card(glm::vec3 centre, glm::vec3 halfRight, glm::vec3 halfUp, glm::vec3 normal, glm::vec3 color) {
  Shape shape{{}, {0, 1, 2, 0, 2, 3, 0, 2, 1, 0, 3, 2}};
  for (const glm::vec2 uv : {glm::vec2(0, 1), glm::vec2(1, 1), glm::vec2(1, 0), glm::vec2(0, 0)}) {
    shape.vertices.push_back({centre + halfRight * (2 * uv.x - 1) + halfUp * (1 - 2 * uv.y), uv, color, normal});
  }
  return shape;
}

Shape faceted(const Shape& shape) {
  Shape result;
  for (std::size_t first = 0; first < shape.indices.size(); first += 3) {
    const auto corner = [&](std::size_t i) { return shape.vertices[shape.indices[first + i]]; };
    const glm::vec3 normal =
        glm::cross(corner(1).position - corner(0).position, corner(2).position - corner(0).position);
    for (std::size_t i = 0; i < 3; ++i) {
      result.indices.push_back(static_cast<std::uint32_t>(result.vertices.size()));
      result.vertices.emplace_back(corner(i)).normal = glm::normalize(normal);
    }
  }
  return result;
}

Shape leaningToSky(Shape shape, float amount) {
  for (Vertex& vertex : shape.vertices) vertex.normal = glm::normalize(vertex.normal + glm::vec3(0, amount, 0));
  return shape;
}

Shape mappedFromAbove(Shape shape, float repeatsPerUnit) {
  for (Vertex& vertex : shape.vertices) vertex.uv = glm::vec2(vertex.position.x, vertex.position.z) * repeatsPerUnit;
  return shape;
}

}  // namespace scenegen
