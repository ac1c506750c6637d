// Lanterns, mirror balls on pedestals, and a balustrade along the edge.
#include "garden.hpp"

namespace scenegen {
namespace {

void addLanterns(Garden& garden) {
  Prop& lantern = garden.emplace_back(Prop{
      "lantern", {place({-0.1F, 0, 8.9F}), place({3.3F, 0, 8.8F}), place({-3.3F, 0, 2.7F}), place({4.3F, 0, 0.6F})}});
  lantern[Surface::Marble] = lathe({{0.26F, 0}, {0.26F, 0.16F}, {0.17F, 0.22F}, {0.14F, 0.5F}, {0, 0.52F}}, 12);
  lantern[Surface::Gold].add(lathe({{0.07F, 0.5F}, {0.04F, 0.65F}, {0.04F, 1.35F}, {0.13F, 1.46F}}, 10));
  lantern[Surface::Lamp].add(ball(14), place({0, 1.62F, 0}, 0, glm::vec3(0.21F)));
  lantern[Surface::Gold].add(lathe({{0, 1.76F}, {0.2F, 1.76F}, {0.06F, 1.88F}, {0, 2.05F}}, 10));
}

void addMirrorBall(Garden& garden, Surface metal, glm::vec3 position) {
  Prop& prop = garden.emplace_back(Prop{materialOf(metal).name + " ball", {place(position)}});
  prop[Surface::Marble] =
      lathe({{0.48F, 0}, {0.48F, 0.14F}, {0.3F, 0.2F}, {0.24F, 0.6F}, {0.38F, 0.7F}, {0.38F, 0.8F}, {0, 0.8F}}, 20);
  prop[metal].add(ball(28), place({0, 1.3F, 0}, 0, glm::vec3(0.52F)));
}

void addBalustrade(Garden& garden) {
  constexpr int count = 28;
  constexpr int postEvery = 7;
  constexpr float height = 0.85F;
  const auto along = [](float t) { return rimPoint(glm::mix(0.62F, 1.9F, t)) * 0.93F; };

  Prop& baluster = garden.emplace_back(Prop{"baluster", {}});
  baluster[Surface::Marble] = lathe(
      {{0.11F, 0}, {0.11F, 0.08F}, {0.06F, 0.12F}, {0.12F, 0.24F}, {0.115F, 0.36F}, {0.05F, 0.62F}, {0.1F, height}},
      10);
  Prop& rail = garden.emplace_back(Prop{"rail"});
  rail[Surface::Marble] =
      tube(6, 2 * count, [&](float t) { return glm::vec4(along(t) + glm::vec3(0, height, 0), 0.11F); });
  for (int i = 0; i <= count; ++i) {
    const glm::vec3 foot = along(fraction(i, count));
    if (i % postEvery != 0) {
      baluster.placements.push_back(place(foot));
      continue;
    }
    rail[Surface::Marble].add(block(), place(foot, 0, {0.36F, height + 0.2F, 0.36F}));
    rail[Surface::Gold].add(ball(10), place(foot + glm::vec3(0, height + 0.34F, 0), 0, glm::vec3(0.16F)));
  }
}

}  // namespace

void addOrnaments(Garden& garden) {
  addLanterns(garden);
  addMirrorBall(garden, Surface::Steel, {6.9F, 0, 4.2F});
  addMirrorBall(garden, Surface::Gold, {-3.5F, 0, 7.2F});
  addBalustrade(garden);
}

}  // namespace scenegen
