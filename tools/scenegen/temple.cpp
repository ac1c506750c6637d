// A round temple: steps, fluted columns, a frieze, a ribbed dome, and an armillary sphere inside.
#include <glm/ext/matrix_transform.hpp>

#include "garden.hpp"

namespace scenegen {
namespace {

constexpr int columnCount = 10;
constexpr float firstColumnAngle = 0.08F;  ///< So that a gap faces the camera.
constexpr float templeFloor = 0.84F;
constexpr float columnHeight = 4.3F;
constexpr float colonnadeRadius = 2.75F;
constexpr float friezeBottom = templeFloor + columnHeight + 0.2F;
constexpr float friezeHeight = 0.62F;
constexpr float domeBottom = friezeBottom + friezeHeight + 0.5F;
constexpr float domeRadius = 2.8F;
constexpr float domeHeight = 2.7F;
constexpr int roundSegments = 50;

Shape steps() {
  constexpr int stepCount = 3;
  std::vector<glm::vec2> profile;
  for (int step = 0; step < stepCount; ++step) {
    const float radius = templeRadius - 1.3F * fraction(step, stepCount);
    profile.emplace_back(radius, templeFloor * fraction(step, stepCount));
    profile.emplace_back(radius, templeFloor * fraction(step + 1, stepCount));
  }
  profile.insert(profile.end(), {{colonnadeRadius, templeFloor}, {2.1F, templeFloor}});
  return mappedFromAbove(lathe(profile, roundSegments), 0.3F);
}

void addColumns(Garden& garden) {
  Prop& column = garden.emplace_back(Prop{"column", {}});
  for (int i = 0; i < columnCount; ++i) {
    const float angle = fraction(i, columnCount) * turn + firstColumnAngle;
    column.placements.push_back(place(templeCentre + onCircle(angle, colonnadeRadius, templeFloor), angle));
  }
  constexpr int flutes = 14;
  constexpr float shaftBottom = 0.36F;
  constexpr float shaftTop = columnHeight - 0.48F;
  Shape& marble = column[Surface::Marble];
  marble.add(block(), place(glm::vec3(0.0F), 0, {0.82F, 0.14F, 0.82F}));
  marble.add(
      lathe({{0.35F, 0.14F}, {0.39F, 0.19F}, {0.38F, 0.25F}, {0.31F, 0.28F}, {0.33F, 0.33F}, {0.25F, 0.38F}}, 20));
  marble.add(sheet(flutes * 4, 8, [](float u, float v) {
    const float radius = (0.285F - 0.055F * v * v) * (1 + 0.035F * std::cos(u * turn * flutes));
    return Vertex{onCircle(u * turn, radius, glm::mix(shaftBottom, shaftTop, v)), {u, 2 * v}};
  }));
  marble = leaningToSky(marble, 0.5F);
  column[Surface::Gold].add(
      lathe({{0.22F, -0.04F}, {0.28F, 0}, {0.24F, 0.06F}, {0.27F, 0.18F}, {0.38F, 0.3F}, {0.38F, 0.35F}}, 20),
      place({0, shaftTop, 0}));
  marble.add(block(), place({0, columnHeight - 0.14F, 0}, 0, {0.8F, 0.14F, 0.8F}));
}

void addEntablature(Prop& temple) {
  const glm::mat4 atFrieze = place({0, friezeBottom, 0});
  constexpr float top = friezeHeight;
  temple[Surface::Marble].add(
      lathe({{0, 1.2F}, {2.4F, 0.4F}, {2.4F, -0.2F}, {3.12F, -0.2F}, {3.12F, 0}, {3.05F, 0}}, roundSegments), atFrieze);
  temple[Surface::Frieze].add(lathe({{3.08F, 0}, {3.08F, top}}, roundSegments, {36, 1 / top}), atFrieze);
  temple[Surface::Marble].add(lathe({{3.05F, top},
                                     {3.15F, top},
                                     {3.2F, top + 0.1F},
                                     {3.2F, top + 0.24F},
                                     {2.92F, top + 0.3F},
                                     {2.92F, top + 0.5F},
                                     {2.7F, top + 0.52F}},
                                    roundSegments, {6, 0.5F}),
                              atFrieze);
}

/// From the dome's foot at t = 0 to its crown at t = 1.
glm::vec3 domePoint(float angle, float t) {
  const float rise = std::sin(t * pi / 2) + 0.1F * t * t * t;
  return onCircle(angle, domeRadius * std::cos(t * pi / 2), domeBottom + domeHeight * rise / 1.1F);
}

void addDome(Prop& temple) {
  temple[Surface::RoofTiles] = sheet(roundSegments, 16, [](float u, float v) {
    return Vertex{domePoint(u * turn, v), {u * 10, -v * 2.2F}};
  });
  for (int i = 0; i < columnCount; ++i) {
    const float angle = fraction(i, columnCount) * turn + firstColumnAngle;
    temple[Surface::Gold].add(
        tube(6, 14, [&](float t) { return glm::vec4(domePoint(angle, t * 0.95F), 0.085F - 0.035F * t); }));
    temple[Surface::Gold].add(ball(8), place(onCircle(angle, 3.02F, domeBottom - 0.06F), 0, glm::vec3(0.16F)));
  }
  const glm::mat4 crown = place({0, domeBottom + domeHeight - 0.15F, 0});
  temple[Surface::Gold].add(lathe({{0.5F, 0},
                                   {0.46F, 0.14F},
                                   {0.2F, 0.24F},
                                   {0.11F, 0.38F},
                                   {0.24F, 0.48F},
                                   {0.29F, 0.62F},
                                   {0.22F, 0.76F},
                                   {0.07F, 0.86F},
                                   {0, 1.3F}},
                                  20),
                            crown);
}

void addArmillarySphere(Prop& temple) {
  const glm::vec3 centre(0, templeFloor + 1.85F, 0);
  temple[Surface::Marble].add(
      lathe({{0.62F, 0}, {0.62F, 0.14F}, {0.34F, 0.22F}, {0.24F, 0.55F}, {0.42F, 0.72F}, {0.42F, 0.82F}, {0, 0.82F}},
            24),
      place({0, templeFloor, 0}));
  temple[Surface::Lamp].add(ball(20), place(centre, 0, glm::vec3(0.4F)));
  const Shape ring = tube(6, 40, [](float t) { return glm::vec4(onCircle(t * turn, 1), 0.055F); });
  for (const glm::vec2 pose :
       {glm::vec2(0.4F, pi / 2), glm::vec2(1.5F, pi / 2), glm::vec2(2.0F, 0.45F), glm::vec2(5.0F, 0.6F)}) {
    temple[Surface::Gold].add(ring, glm::rotate(place(centre, pose.x), pose.y, {1, 0, 0}));
  }
}

}  // namespace

void addTemple(Garden& garden) {
  Prop& temple = garden.emplace_back(Prop{"temple", {place(templeCentre)}});
  temple[Surface::Marble] = steps();
  temple[Surface::Mosaic] =
      mappedFromAbove(lathe({{2.1F, templeFloor}, {0.9F, templeFloor}, {0, templeFloor}}, roundSegments), 0.5F);
  addEntablature(temple);
  for (const Surface surface : {Surface::Marble, Surface::Frieze})
    temple[surface] = leaningToSky(temple[surface], 0.5F);
  addDome(temple);
  addArmillarySphere(temple);
  addColumns(garden);
}

}  // namespace scenegen
