// What a submission reports about its work.
#include "core/checks.hpp"

namespace tilerast::test {
namespace {

TEST(Stats, CountTheWorkOfOneSubmission) {
  Scene scene = colorScene(64, 32);
  SceneDraw& draw = scene.addDraw();
  draw.pipeline.raster.cull = CullMode::Back;
  draw.pipeline.targets[0].blend = blends::add;
  addRectangle(draw, {2, 2}, {7, 5});
  addRectangle(draw, {30, 2}, {34, 4});
  addRectangle(draw, {100, 2}, {110, 5});      // Outside.
  addRectangle(draw, {17, 2}, {12, 5});        // Facing away.
  addRectangle(draw, {2.6, 9.6}, {3.4, 9.9});  // Between the samples.
  scene.draws.push_back(draw);

  Stats stats;
  for (int repeat = 0; repeat < 2; ++repeat) drawScene(scene, sharedDevice(), {.stats = &stats});
  EXPECT_EQ(stats.draws, 2U);
  EXPECT_EQ(stats.rounds, 1U);
  EXPECT_EQ(stats.verticesShaded, 2 * 30U);
  EXPECT_EQ(stats.primitivesSubmitted, 2 * 10U);
  EXPECT_EQ(stats.primitivesCulled, 2 * 6U);
  EXPECT_EQ(stats.trianglesBinned, 2 * (2 + 4U));
  EXPECT_EQ(stats.fragmentsShaded, 2 * (15 + 8U));
  EXPECT_GE(stats.fragmentLanes, stats.fragmentsShaded);
  EXPECT_GT(stats.binBytes, 0U);
  EXPECT_GT(stats.workingBytes, 0U);
  for (const double seconds : {stats.serialSeconds, stats.frontEndSeconds, stats.binSeconds, stats.rasterSeconds,
                               stats.shadeSeconds, stats.imageSeconds}) {
    EXPECT_GT(seconds, 0);
    EXPECT_LT(seconds, stats.totalSeconds * sharedDevice().threads());
  }
}

TEST(Stats, ShowThatSharedVerticesAreShadedAboutOnceInBoundedMemory) {
  constexpr std::uint32_t kSide = 100;
  Scene scene = colorScene(kSide, kSide);
  SceneDraw& draw = scene.addDraw();
  for (std::uint32_t i = 0; i < kSide * kSide; ++i) {
    draw.addVertex(draw.positionAt(glm::uvec2(i % kSide, i / kSide)));
    if (i % kSide == kSide - 1 || i / kSide == kSide - 1) continue;
    draw.indices.insert(draw.indices.end(), {i, i + 1, i + kSide, i + kSide, i + 1, i + kSide + 1});
  }
  draw.indexType = IndexType::Uint16;
  draw.range = {.indexCount = static_cast<std::uint32_t>(draw.indices.size()), .instanceCount = 20};
  Device device = smallestBinsDevice();
  Stats stats;
  drawScene(scene, device, {.stats = &stats});
  EXPECT_GT(stats.rounds, 10U);
  EXPECT_LE(stats.binBytes, (256U << 10) + (5U << 20));

  drawScene(scene, sharedDevice(), {.stats = &stats});
  EXPECT_LT(stats.verticesShaded, 20 * kSide * kSide * 3 / 2);
  EXPECT_EQ(stats.primitivesSubmitted, 20 * draw.indices.size() / 3);
}

}  // namespace
}  // namespace tilerast::test
