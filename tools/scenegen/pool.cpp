// A raised pool with a fountain, koi and lilies, and the channel that spills it over the island's edge.
#include "garden.hpp"

namespace scenegen {
namespace {

constexpr float innerRadius = poolRadius - 0.38F;
constexpr float floorHeight = 0.09F;
constexpr float waterHeight = 0.42F;
constexpr float rimHeight = 0.52F;
constexpr float channelWidth = 1.3F;
constexpr float channelEnd = 5.75F;  ///< From the pool's centre, along +Z.

void addBasin(Prop& pool) {
  constexpr int segments = 56;
  pool[Surface::Marble].add(lathe({{poolRadius, 0},
                                   {poolRadius, rimHeight - 0.04F},
                                   {poolRadius - 0.05F, rimHeight},
                                   {innerRadius, rimHeight},
                                   {innerRadius, floorHeight}},
                                  segments, {6, 0.5F}));
  pool[Surface::Mosaic].add(mappedFromAbove(
      lathe({{innerRadius, floorHeight}, {innerRadius - 0.5F, floorHeight}, {1, floorHeight}, {0, floorHeight}},
            segments),
      0.45F));
  pool[Surface::Water].add(mappedFromAbove(lathe({{innerRadius, waterHeight}, {0, waterHeight}}, segments), 0.36F));
}

void addChannel(Prop& pool, Garden& garden) {
  constexpr float start = poolRadius - 0.2F;
  constexpr float length = channelEnd - start;
  constexpr float level = 0.3F;
  const auto strip = [](float height) {
    return mappedFromAbove(sheet(2, 4,
                                 [=](float u, float v) {
                                   return Vertex{{(u - 0.5F) * channelWidth, height, channelEnd - v * length}};
                                 }),
                           0.4F);
  };
  pool[Surface::Mosaic].add(strip(floorHeight + 0.02F));
  pool[Surface::Water].add(strip(level));
  pool[Surface::Marble].add(block(),
                            place({0, -0.3F, start + length / 2}, 0, {channelWidth, 0.3F + floorHeight, length}));
  for (const float side : {-1.0F, 1.0F}) {
    pool[Surface::Marble].add(
        block(), place({side * (channelWidth / 2 + 0.12F), -0.3F, start + length / 2}, 0, {0.24F, 0.7F, length}));
  }

  Prop& fall = garden.emplace_back(Prop{"waterfall", {place(poolCentre)}});
  fall[Surface::Spray] = sheet(8, 20, [](float u, float v) {
    const float time = 1 - v;
    const float bulge = 0.25F * time * std::sin(u * pi);
    return Vertex{
        {(u - 0.5F) * channelWidth * (1 + 0.45F * time), level - 8.0F * time * time, channelEnd + 0.4F * time + bulge},
        {u, 0.02F + 0.96F * time * time}};
  });
  fall[Surface::Spray] = leaningToSky(fall[Surface::Spray], 0.9F);
}

void addFountain(Prop& pool) {
  pool[Surface::Marble].add(lathe({{0.5F, floorHeight},
                                   {0.45F, 0.5F},
                                   {0.2F, 0.62F},
                                   {0.17F, 0.85F},
                                   {0.5F, 1.0F},
                                   {0.78F, 1.16F},
                                   {0.82F, 1.26F},
                                   {0.7F, 1.26F},
                                   {0.6F, 1.18F},
                                   {0, 1.18F}},
                                  28));
  pool[Surface::Water].add(mappedFromAbove(lathe({{0.69F, 1.24F}, {0, 1.24F}}, 28), 0.36F));
  pool[Surface::Gold].add(lathe({{0.16F, 1.18F}, {0.07F, 1.35F}, {0.17F, 1.5F}, {0.15F, 1.62F}, {0, 1.78F}}, 14));
  constexpr int jets = 8;
  for (int i = 0; i < jets; ++i) {
    Shape jet = tube(5, 12, [&](float t) {
      return glm::vec4(onCircle(fraction(i, jets) * turn, 0.1F + 1.25F * t, 1.6F + 2.6F * t - 3.8F * t * t),
                       0.03F + 0.025F * t);
    });
    for (Vertex& vertex : jet.vertices) vertex.uv.y = 0.05F + 0.45F * vertex.uv.y;
    pool[Surface::Spray].add(jet);
  }
}

void addPondLife(Prop& pool) {
  Random random(300);
  const Shape pad = sheet(12, 1, [](float u, float v) { return Vertex{onCircle(u * (turn - 0.5F), 1 - v), {u, v}}; });
  for (const float angle : {0.9F, 1.2F, 1.42F, 2.9F, 3.2F, 4.7F, 5.0F, 5.3F}) {
    const glm::vec3 centre = onCircle(angle, random.between(1.65F, 2.25F), waterHeight + 0.02F);
    pool[Surface::LilyPad].add(pad, place(centre, angle * 7, glm::vec3(random.between(0.22F, 0.33F))));
    if (random.between(0, 1) < 0.45F) continue;
    pool[Surface::Blossom].add(
        card(centre + glm::vec3(0, 0.09F, 0), {0.17F, 0, 0}, {0, 0.06F, -0.17F}, {0, 1, 0}, glm::vec3(1.0F)));
  }
  for (const float angle : {0.0F, 1.9F, 2.5F, 3.8F, 5.6F}) {
    const float radius = random.between(1.3F, 2.0F);
    pool[Surface::Koi].add(tube(6, 8, [&](float t) {
      const float body = 0.11F * std::sin(glm::min(t, 0.8F) / 0.86F * pi) + 0.4F * glm::max(0.0F, t - 0.8F);
      return glm::vec4(onCircle(angle + 0.75F * t / radius, radius, 0.29F), 0.01F + body);
    }));
  }
}

}  // namespace

void addPool(Garden& garden) {
  Prop& pool = garden.emplace_back(Prop{"pool", {place(poolCentre)}});
  addBasin(pool);
  addChannel(pool, garden);
  addFountain(pool);
  addPondLife(pool);
}

}  // namespace scenegen
