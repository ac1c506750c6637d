// The lawn, its paths, and the columns of rock that hang below it.
#include "garden.hpp"

namespace scenegen {
namespace {

constexpr float halfWidth = 10;

/// Flat, with an edge that rolls over the rock.
Shape lawn() {
  constexpr float edgeShare = 0.12F;
  const Shape shape = sheet(120, 34, [](float u, float v) {
    const float roll = glm::max(0.0F, 1 - v / edgeShare) * pi / 2;
    const float reach = glm::min(1.0F, (1 - v) / (1 - edgeShare)) * 0.97F + 0.045F * std::sin(roll);
    const float drop = (1 - std::cos(roll)) * (0.3F + 0.45F * noise({u, 0}, {48, 1}, 200));
    return Vertex{rimPoint(u * turn) * reach - glm::vec3(0, drop, 0)};
  });
  return mappedFromAbove(shape, 0.11F);
}

Shape pathAround(glm::vec3 centre, float radius, float height) {
  Shape shape;
  const float outer = radius + pathWidth;
  shape.add(lathe({{outer + 0.04F, 0}, {outer, height}, {radius + 0.4F, height}, {radius - 0.05F, height}}, 56),
            place(centre));
  return mappedFromAbove(shape, 0.28F);
}

/// A six-sided column that hangs from `top` and ends in a blunt point.
Shape rockColumn(glm::vec3 top, float radius, float length, Random& random) {
  const float angle = random.between(-0.25F, 0.25F);
  const float taper = random.between(0.72F, 0.92F);
  Shape column;
  column.add(lathe({{0, -length - 0.6F * radius}, {radius * taper, -length}, {radius, 0}, {0, 0.3F * radius}}, 6),
             place(top, angle));
  const float tone = random.between(0.88F, 1.0F);
  for (Vertex& vertex : column.vertices) {
    vertex.uv = glm::vec2(vertex.position.x + vertex.position.z, vertex.position.y) * 0.16F;
    vertex.color =
        tone * glm::mix(glm::vec3(1.0F), glm::vec3(0.9F, 0.85F, 1.0F), glm::min(1.0F, -vertex.position.y / 8));
  }
  return leaningToSky(faceted(column), 0.8F);
}

/// Rings of columns, each ring deeper than the one outside it, and starting where that one hides it.
Shape cliffs() {
  struct Ring {
    int count;
    float reach, radius, top, bottom;
  };
  constexpr Ring rings[] = {{50, 0.935F, 0.85F, 0.4F, 2.2F}, {40, 0.885F, 1.0F, 0.9F, 3.7F},
                            {32, 0.79F, 1.2F, 1.5F, 5.2F},   {22, 0.62F, 1.5F, 2.5F, 6.3F},
                            {13, 0.38F, 1.7F, 3.0F, 6.0F},   {4, 0.13F, 1.7F, 3.0F, 5.1F}};
  Random random(210);
  Shape shape;
  for (const Ring& ring : rings) {
    for (int i = 0; i < ring.count; ++i) {
      const float angle = (fraction(i, ring.count) + random.between(-0.003F, 0.003F)) * turn;
      const glm::vec3 top =
          rimPoint(angle) * (ring.reach + random.between(-0.012F, 0.012F)) - glm::vec3(0, ring.top, 0);
      const float length = ring.bottom - ring.top + random.between(-1.0F, 0.7F);
      shape.add(rockColumn(top, ring.radius, length, random));
    }
  }
  return shape;
}

void addIslets(Garden& garden) {
  Prop& islet = garden.emplace_back(
      Prop{"islet",
           {place({-9.3F, -4.5F, 9.6F}), place({-7.0F, -5.9F, 10.1F}, 4, glm::vec3(0.45F)),
            place({7.4F, 9.2F, -9.5F}, 2, glm::vec3(0.85F)), place({9.7F, 7.9F, -9.9F}, 5, glm::vec3(0.42F))}});
  Random random(220);
  islet[Surface::Rock].add(rockColumn({0, -0.15F, 0}, 0.6F, 1.5F, random));
  for (int i = 0; i < 6; ++i) {
    const float length = random.between(0.4F, 1.1F);
    islet[Surface::Rock].add(rockColumn(onCircle(fraction(i, 6) * turn, 0.66F, -0.15F), 0.42F, length, random));
  }
  islet[Surface::Grass] =
      mappedFromAbove(lathe({{1.05F, -0.22F}, {1.06F, -0.08F}, {0.9F, 0.05F}, {0.5F, 0.12F}, {0, 0.15F}}, 18), 0.11F);
}

}  // namespace

// A rounded square, which fills the scene's bounding sphere better than a disc does.
glm::vec3 rimPoint(float angle) {
  const glm::vec3 way = onCircle(angle, 1);
  const float squareness = std::pow(std::pow(way.x, 4.0F) + std::pow(way.z, 4.0F), -0.25F);
  return way * halfWidth * squareness * (0.96F + 0.06F * noise({angle / turn, 0}, {14, 1}, 230));
}

void addIsland(Garden& garden) {
  Prop& island = garden.emplace_back(Prop{"island"});
  island[Surface::Grass] = lawn();
  island[Surface::Rock] = cliffs();
  island[Surface::Paving].add(pathAround(templeCentre, templeRadius, 0.05F));
  island[Surface::Paving].add(pathAround(poolCentre, poolRadius, 0.07F));
  addIslets(garden);
}

}  // namespace scenegen
