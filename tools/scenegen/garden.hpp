// The built-in scene: a domed temple, a pool and trees on a floating island. The lawn is at y = 0.
// It is laid out for a camera in the direction (1, 1, 2) and a light in the direction (-1, 3, 2).
#pragma once

#include <deque>
#include <map>
#include <string>
#include <vector>

#include "materials.hpp"
#include "shapes.hpp"

namespace scenegen {

/// One glTF mesh, and a node for each of its placements.
struct Prop {
  std::string name;
  std::vector<glm::mat4> placements{glm::mat4(1.0F)};
  std::map<Surface, Shape> shapes;

  Shape& operator[](Surface surface) { return shapes[surface]; }
};

/// A deque, so that adding a prop leaves references to the others valid.
using Garden = std::deque<Prop>;

inline constexpr glm::vec3 templeCentre(-1.3F, 0.0F, -3.3F);
inline constexpr float templeRadius = 4.3F;  ///< Of its lowest step.
inline constexpr glm::vec3 poolCentre(1.6F, 0.0F, 4.6F);
inline constexpr float poolRadius = 3.0F;
inline constexpr float pathWidth = 1.0F;

/// The point of the island's rim in a direction from its centre.
glm::vec3 rimPoint(float angle);

void addIsland(Garden& garden);
void addTemple(Garden& garden);
void addPool(Garden& garden);
void addOrnaments(Garden& garden);
void addPlants(Garden& garden);

/// Darkens the vertex colours where little of the sky is seen. A prop is judged at its first placement.
void bakeOcclusion(Garden& garden);

std::string encodeGlb(const Garden& garden);

}  // namespace scenegen
