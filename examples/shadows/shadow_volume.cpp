#include "shadows/shadow_volume.hpp"

#include <array>
#include <map>

namespace tilerast::demos::shadows {

ShadowCaster::ShadowCaster(const Mesh& mesh) {
  // Edges are matched by position, since a seam or a crease has two vertices in one place.
  using Edge = std::array<float, 6>;
  const auto edge = [](glm::vec3 from, glm::vec3 to) { return Edge{from.x, from.y, from.z, to.x, to.y, to.z}; };
  std::map<Edge, std::size_t> owners;
  for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
    const auto corner = [&](std::size_t i) { return mesh.vertices[mesh.indices[first + i % 3]].position; };
    if (corner(0) == corner(1) || corner(1) == corner(2) || corner(2) == corner(0)) continue;
    for (std::size_t i = 0; i < 3; ++i) owners[edge(corner(i), corner(i + 1))] = faces_.size();
    faces_.push_back({{corner(0), corner(1), corner(2)}, glm::cross(corner(1) - corner(0), corner(2) - corner(0)), {}});
  }
  for (Face& face : faces_) {
    for (int i = 0; i < 3; ++i) face.neighbors[i] = owners.at(edge(face.corners[(i + 1) % 3], face.corners[i]));
  }
}

void ShadowCaster::appendVolume(const glm::mat4& toWorld, glm::vec3 toLight, std::vector<glm::vec4>& corners) const {
  const glm::vec3 localLight = toLight * glm::mat3(toWorld);
  const auto isLit = [&](const Face& face) { return glm::dot(face.normal, localLight) > 0; };
  const glm::vec4 away(-toLight, 0);
  // The cap sinks below the lit faces, or they would shadow themselves.
  const auto sunk = [&](glm::vec3 corner) { return toWorld * glm::vec4(corner, 1) + away * 0.02F; };
  for (const Face& face : faces_) {
    if (!isLit(face)) continue;
    const glm::vec4 cap[] = {sunk(face.corners[0]), sunk(face.corners[1]), sunk(face.corners[2])};
    corners.insert(corners.end(), std::begin(cap), std::end(cap));
    for (int i = 0; i < 3; ++i) {
      const bool onSilhouette = !isLit(faces_[face.neighbors[i]]);
      if (onSilhouette) corners.insert(corners.end(), {cap[(i + 1) % 3], cap[i], away});
    }
  }
}

}  // namespace tilerast::demos::shadows
