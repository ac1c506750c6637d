// The demos about geometry: skinning, culling, fur and meadow.
#include "common/images.hpp"
#include "culling/culling.hpp"
#include "examples/shot.hpp"
#include "fur/fur.hpp"
#include "meadow/meadow.hpp"
#include "skinning/skinning.hpp"

namespace tilerast::demos {

namespace {

/// The crowd as plain meshes, each skinned here.
class PosedCrowd final : public Demo {
  void record(const Frame& frame, CommandBuffer& commands) override {
    const skinning::Figure figure;
    skinning::Crowd crowd;
    crowd.moveTo(secondsOf(frame));
    meshes_.assign(skinning::kWalkers, figure.mesh);
    std::vector<Prop> props;
    for (std::size_t walker = 0; walker < meshes_.size(); ++walker) {
      for (std::size_t i = 0; i < figure.bones.size(); ++i) {
        MeshVertex& vertex = meshes_[walker].vertices[i];
        const glm::mat4& first = crowd.bones.at(walker * skinning::kBoneCount + figure.bones[i][0]);
        const glm::mat4& second = crowd.bones.at(walker * skinning::kBoneCount + figure.bones[i][1]);
        const auto skinned = [&](glm::vec4 v) { return glm::mix(first * v, second * v, figure.blends[i]); };
        vertex = {skinned({vertex.position, 1}), skinned({vertex.normal, 0}), vertex.uv};
      }
      props.push_back({&meshes_[walker], glm::mat4(1), {crowd.colors.at(walker)}});
    }
    props.push_back({&floor_, glm::mat4(1), kTiles});
    const Camera camera = cameraFor(skinning::kOrbit, frame);
    commands.beginPass(pass_.into(asSrgb(frame.target)));
    daylight_.drawProps(commands, camera, props);
    daylight_.drawSky(commands, camera);
    commands.endPass();
  }

  std::vector<Mesh> meshes_;
  Mesh floor_ = ground(100);
  Daylight daylight_;
  ScenePass pass_;
};

TEST(Skinning, OneInstancedDrawEqualsMeshesSkinnedOneByOne) {
  const Shot shot(skinning::make(), 1.7);
  EXPECT_EQ(shot.stats.draws, 3U);  // With the floor and the sky.
  // A vertex that is rounded differently may move an edge past a sample.
  EXPECT_LT(shot.countDifferent(Shot(std::make_unique<PosedCrowd>(), 1.7), 1), shot.area() / 1000);
}

TEST(Culling, FrustumAndPortalsChangeNoPixel) {
  const auto nothing = culling::make({false, false, false, true, false});
  const auto frustum = culling::make({true, false, false, true, false});
  const auto portals = culling::make({true, true, false, true, false});
  // Around the room, then standing in a door, then from above the walls.
  std::vector<ViewOffset> views = {{-0.2F, 0, 0.6F}, {1.37F, 0, 0.61F}, {0, 0.8F, 0.2F}};
  for (int i = 0; i < 9; ++i) views.push_back({0.7F * real(i), 0.1F * real(i % 3)});
  std::uint64_t triangles[3] = {};
  for (const ViewOffset& view : views) {
    const Shot shots[] = {Shot(nothing, 0, view), Shot(frustum, 0, view), Shot(portals, 0, view)};
    EXPECT_TRUE(shots[1].bytes == shots[0].bytes) << view.yaw;
    EXPECT_TRUE(shots[2].bytes == shots[0].bytes) << view.yaw;
    for (int i = 0; i < 3; ++i) triangles[i] += shots[i].stats.primitivesSubmitted;
  }
  EXPECT_LT(triangles[1], triangles[0] / 2);
  EXPECT_LT(triangles[2], triangles[1] / 2);
}

TEST(Culling, DetailAndLevelsChangeFewPixels) {
  const Shot full(culling::make({.detail = false, .levelsOfDetail = false, .map = false}));
  const Shot noSpecks(culling::make({.levelsOfDetail = false, .map = false}));
  const Shot coarse(culling::make({.map = false}));
  EXPECT_LT(noSpecks.stats.draws, full.stats.draws * 9 / 10);
  EXPECT_LT(noSpecks.countDifferent(full), full.area() / 1000);
  EXPECT_LT(coarse.stats.primitivesSubmitted, noSpecks.stats.primitivesSubmitted / 3);
  EXPECT_LT(coarse.countDifferent(full, 32), full.area() / 100);
}

bool isFur(glm::ivec3 color) { return difference(color, toBytes(fur::kBackground)) > 1; }

/// The distance from the torus to a pixel's ray, found in small steps.
float clearance(const Lookout& lookout, glm::ivec2 pixel) {
  const glm::vec3 ray = lookout.rayThrough(pixel);
  float least = 1;
  for (int step = 0; step < 200; ++step) {
    const glm::vec3 at = lookout.camera.eye + ray * (2.5F + 0.02F * real(step));
    least = std::min(least, std::hypot(std::hypot(at.x, at.z) - 1, at.y) - fur::kBodyThickness);
  }
  return least;
}

TEST(Fur, EachLayerRepeatsTheMesh) {
  for (const std::uint32_t layers : {1U, 5U, kMaxFurLayers}) {
    EXPECT_EQ(Shot(fur::make({layers, 3'200})).stats.primitivesSubmitted, 3'200U * layers);
  }
  EXPECT_EQ(fur::bodyMesh(DemoOptions().furTriangles).indices.size(), 3 * 2'000'000U);
}

TEST(Fur, HairsThinOutBetweenTheSkinAndTheirLength) {
  const Shot bald(fur::make({1, 20'000, 0}));
  const Shot furry(fur::make({20, 20'000, 0}));
  const Lookout lookout(fur::kOrbit);
  glm::ivec2 near(0);  // Pixels with hair, and all pixels.
  glm::ivec2 far(0);
  for (int i = 0; i < bald.area(); i += 23) {
    const glm::ivec2 pixel(i % bald.size.x, i / bald.size.x);
    const float height = clearance(lookout, pixel) / fur::kHairLength;
    const bool hair = isFur(furry.at(pixel));
    if (std::abs(height) > 0.03F) {
      ASSERT_EQ(isFur(bald.at(pixel)), height < 0);
    }
    // Drooping adds up to a quarter on the underside.
    if (height < -0.03F || height > 1.25F) {
      ASSERT_EQ(hair, height < 0);
    }
    if (height > 0 && height < 0.4F) near += glm::ivec2(hair, 1);
    if (height > 0.6F && height < 1) far += glm::ivec2(hair, 1);
  }
  EXPECT_GT(near.x, near.y * 9 / 10);
  EXPECT_GT(far.x, 0);
  EXPECT_LT(far.x, far.y / 2);
}

TEST(Fur, WindBendsTheHairsButNotTheSkin) {
  const auto centerX = [](const Shot& shot) {
    double sum = 0;
    const int pixels = shot.count([&](glm::ivec2 p) {
      sum += isFur(shot.at(p)) ? p.x : 0;
      return isFur(shot.at(p));
    });
    return sum / pixels;
  };
  EXPECT_GT(centerX(Shot(fur::make({20, 5'000, 1}))), centerX(Shot(fur::make({20, 5'000, 0}))) + 2);
  EXPECT_EQ(Shot(fur::make({1, 5'000, 1})).countDifferent(Shot(fur::make({1, 5'000, 0}))), 0);
}

constexpr double kAllGrass = meadow::kCycleSeconds / 4;
constexpr double kAllLava = 3 * kAllGrass;

TEST(Meadow, TurnsFromLavaToGrassOnItsHeightMap) {
  const auto demo = meadow::make({0});
  const Shot lava(demo, kAllLava);
  const Shot grass(demo, kAllGrass);
  const auto mostly = [](int channel, const Shot& shot) {
    return shot.count([&](glm::ivec2 p) { return isMostly(channel, shot.at(p)); });
  };
  EXPECT_GT(mostly(0, lava), lava.area() / 10);
  EXPECT_EQ(mostly(1, lava), 0);
  EXPECT_EQ(mostly(0, grass), 0);
  EXPECT_GT(mostly(1, grass), grass.area() / 3);

  // The sky is the same in both, so in each column they first differ at the skyline.
  const Lookout lookout(meadow::kOrbit);
  for (int x = 120; x <= 360; x += 40) {
    int y = 0;
    while (lava.at({x, y}) == grass.at({x, y})) ++y;
    const auto hitsLand = [&](int row) {
      const glm::vec3 direction = lookout.rayThrough({x, row});
      for (int step = 0; step < 800; ++step) {
        const glm::vec3 at = lookout.camera.eye + direction * 0.1F * real(step);
        if (std::max(std::abs(at.x), std::abs(at.z)) < meadow::kLandSide / 2 && at.y < meadow::heightAt({at.x, at.z}))
          return true;
      }
      return false;
    };
    EXPECT_TRUE(!hitsLand(y - 2) && hitsLand(y + 2)) << x;
  }
}

TEST(Meadow, PlantsGrowOnlyOnGrassAndSwayInTheWind) {
  const auto bare = meadow::make({0});
  const auto windy = meadow::make();
  const auto calm = meadow::make({.wind = 0});
  const Shot soil(bare, kAllGrass);
  const Shot grown(windy, kAllGrass);
  EXPECT_EQ(grown.stats.primitivesSubmitted - soil.stats.primitivesSubmitted, 167'000U * 8);
  EXPECT_EQ(grown.stats.draws, 3U);  // With the land and the sky.
  EXPECT_GT(grown.countDifferent(soil, 10), grown.area() / 2);
  EXPECT_EQ(Shot(windy, kAllLava).countDifferent(Shot(bare, kAllLava)), 0);
  EXPECT_GT(grown.countDifferent(Shot(windy, kAllGrass + 1), 10), grown.area() / 4);
  EXPECT_EQ(Shot(calm, kAllGrass).countDifferent(Shot(calm, kAllGrass + 1)), 0);
}

}  // namespace

}  // namespace tilerast::demos
