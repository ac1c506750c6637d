// Trees, bushes, vines and flowers. All foliage is alpha-masked cards.
#include "garden.hpp"

namespace scenegen {
namespace {

constexpr glm::vec3 up(0, 1, 0);
constexpr glm::vec3 white(1.0F);

/// A card that faces roughly outwards, and is shaded as part of a round mass that is lit from above.
Shape leafCard(glm::vec3 centre, glm::vec3 outward, float halfSize, glm::vec3 tint, Random& random) {
  const glm::vec3 facing = glm::normalize(outward + 0.55F * random.direction());
  const glm::vec3 right = glm::normalize(glm::cross(facing, random.direction()));
  return card(centre, right * halfSize, glm::cross(facing, right) * halfSize, glm::normalize(outward + 0.7F * up),
              tint);
}

void addClump(Shape& leaves, glm::vec3 centre, float radius, int cards, Random& random) {
  for (int i = 0; i < cards; ++i) {
    const glm::vec3 outward = random.direction();
    const glm::vec3 offset = outward * glm::vec3(1, 0.72F, 1) * radius * random.between(0.7F, 1.0F);
    leaves.add(leafCard(centre + offset, outward, 0.2F + 0.28F * radius, white, random));
  }
}

void addTree(Garden& garden, Prop prop, Surface leaves, int seed) {
  Prop& tree = garden.emplace_back(std::move(prop));
  Random random(seed);
  const glm::vec3 fork(0.25F, 2.1F, 0.1F);
  tree[Surface::Bark].add(tube(10, 8, [&](float t) {
    const glm::vec3 sway(0.16F * std::sin(t * turn), -0.15F * (1 - t), 0);
    return glm::vec4(fork * t + sway, 0.22F + 0.26F * (1 - t) * (1 - t) * (1 - t));
  }));
  constexpr int lowBoughs = 6;
  constexpr int highBoughs = 3;
  for (int i = 0; i < lowBoughs + highBoughs; ++i) {
    const bool low = i < lowBoughs;
    const float angle = (low ? fraction(i, lowBoughs) : fraction(i, highBoughs)) * turn + random.between(0, 0.5F);
    const glm::vec3 reach = onCircle(angle, low ? 1.65F : 0.75F, (low ? 1.35F : 2.55F) + random.between(-0.35F, 0.35F));
    tree[Surface::Bark].add(tube(6, 6, [&](float t) {
      return glm::vec4(fork + reach * glm::vec3(t, 0.5F * t * (1 + t), t) - up * 0.2F * (1 - t), 0.17F - 0.12F * t);
    }));
    const float radius = random.between(0.85F, 1.1F);
    addClump(tree[leaves], fork + reach, radius, 56, random);
  }
}

void addCypresses(Garden& garden) {
  Prop& cypress = garden.emplace_back(
      Prop{"cypress",
           {place({4.6F, 0, -8.0F}, 0, glm::vec3(1.3F)), place({2.7F, 0, -8.5F}, 2, glm::vec3(1.65F)),
            place({-8.6F, 0, 0.6F}, 1, glm::vec3(1.35F)), place({-8.3F, 0, -1.7F}, 4, glm::vec3(1.65F))}});
  constexpr glm::vec3 tint(0.62F, 0.85F, 0.85F);
  constexpr int cards = 380;
  Random random(410);
  cypress[Surface::Bark] = lathe({{0.2F, -0.1F}, {0.12F, 0.4F}, {0.03F, 4}}, 8);
  for (int i = 0; i < cards; ++i) {
    const float t = fraction(i, cards);
    const glm::vec3 outward = onCircle(static_cast<float>(i) * 2.4F, 1);
    const float radius = 0.62F * std::sin(pi * std::pow(0.04F + 0.96F * t, 0.6F));
    cypress[Surface::GreenLeaves].add(
        leafCard(outward * radius + up * (0.6F + 5 * t), outward, 0.36F - 0.16F * t, tint, random));
  }
}

void addBushes(Garden& garden, Surface leaves, const std::vector<glm::vec3>& spots) {
  Prop& bush = garden.emplace_back(Prop{"bush of " + materialOf(leaves).name, {}});
  // Each spot is x, size, z.
  for (const glm::vec3& spot : spots) bush.placements.push_back(place({spot.x, 0, spot.z}, spot.x, glm::vec3(spot.y)));
  Random random(420);
  addClump(bush[leaves], {0, 0.42F, 0}, 0.62F, 70, random);
}

void addVines(Garden& garden) {
  Shape& leaves = garden.emplace_back(Prop{"vines"})[Surface::GreenLeaves];
  Random random(430);
  constexpr int strands = 44;
  for (int i = 0; i < strands; ++i) {
    const float angle = fraction(i, strands) * turn + random.between(-0.06F, 0.06F);
    const glm::vec3 top = rimPoint(angle) * 1.025F - up * 0.3F;
    const int cards = static_cast<int>(random.between(-3, 13));
    if (top.z > 0 && std::abs(top.x - poolCentre.x) < 1.4F) continue;  // The waterfall.
    for (int link = 0; link < cards; ++link) {
      const glm::vec3 centre = top - up * 0.25F * static_cast<float>(link) + 0.07F * random.direction();
      leaves.add(leafCard(centre, onCircle(angle, 1), 0.4F - 0.25F * fraction(link, cards), white, random));
    }
  }
}

bool isLawn(glm::vec3 point) {
  const bool inChannel = point.z > poolCentre.z && std::abs(point.x - poolCentre.x) < 1.2F;
  return !inChannel && glm::distance(point, templeCentre) > templeRadius + pathWidth + 0.2F &&
         glm::distance(point, poolCentre) > poolRadius + pathWidth + 0.2F;
}

void addFlowers(Garden& garden) {
  Shape& flowers = garden.emplace_back(Prop{"flowers"})[Surface::Flowers];
  Random random(440);
  for (int attempt = 0; attempt < 900; ++attempt) {
    const glm::vec3 rim = rimPoint(random.between(0, turn));
    const glm::vec3 foot = rim * random.between(0.4F, 0.95F);
    const float halfSize = random.between(0.22F, 0.34F);
    const float angle = random.between(0, pi);
    if (!isLawn(foot) || noise(glm::vec2(foot.x, foot.z) / 20.0F, {9, 9}, 441) < 0.6F) continue;
    for (const float crossing : {angle, angle + pi / 2}) {
      flowers.add(card(foot + up * halfSize, onCircle(crossing, halfSize), up * halfSize, up, white));
    }
  }
}

}  // namespace

void addPlants(Garden& garden) {
  addTree(garden, {"cherry tree", {place({-7.0F, 0, 5.6F}, 0, glm::vec3(1.2F))}}, Surface::Blossom, 400);
  addTree(garden, {"maple", {place({7.0F, 0, -4.9F}, 1, glm::vec3(1.2F))}}, Surface::AutumnLeaves, 401);
  addTree(garden, {"oak", {place({-7.0F, 0, -6.0F}, 2, glm::vec3(1.3F))}}, Surface::GreenLeaves, 402);
  addCypresses(garden);
  addBushes(garden, Surface::GreenLeaves,
            {{5.4F, 0.9F, -1.4F},
             {-5.6F, 1, 8.3F},
             {-8.4F, 1.1F, 2.6F},
             {8.2F, 1.1F, -7.2F},
             {5.0F, 0.7F, 8.3F},
             {-5.6F, 0.9F, 1.2F},
             {0, 1, -9}});
  addBushes(garden, Surface::Blossom, {{6.6F, 0.7F, -0.6F}, {-1.7F, 0.7F, 8.7F}});
  addVines(garden);
  addFlowers(garden);
}

}  // namespace scenegen
