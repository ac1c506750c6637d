// Seeded scenes against the reference rasterizer.
#include "core/checks.hpp"

namespace tilerast::test {
namespace {

glm::dvec2 gridPoint(Random& random, glm::ivec2 low, glm::ivec2 high) {
  return glm::dvec2{random.between(low.x * 256, high.x * 256), random.between(low.y * 256, high.y * 256)} / 256.0;
}

/// Triangles with their corners on the sub-pixel grid, up to `reach` pixels from a point of the attachments.
void addTriangles(Random& random, const Scene& scene, SceneDraw& draw, int count, int reach, bool perspective = true) {
  for (int i = 0; i < count; ++i) {
    const glm::ivec2 centre = scene.origin + glm::ivec2{random.below(scene.width), random.below(scene.height)};
    for (int corner = 0; corner < 3; ++corner) {
      const glm::dvec2 pixel = gridPoint(random, centre - reach, centre + reach);
      const double z = random.real(-0.9F, 0.9F);
      const glm::vec4 position = draw.positionAt(pixel, z, perspective ? random.real(0.5F, 4) : 1);
      draw.addVertex(position, random.color());
    }
  }
}

/// Attachment 0 records which triangle shows, and the stencil how many covered the sample.
Scene coverageScene(int width, int height, std::uint32_t samples, glm::ivec2 origin = {}) {
  Scene scene = colorScene(width, height, formats::r32ui, samples);
  scene.origin = origin;
  scene.attach(kStencil, formats::stencil8);
  SceneDraw& draw = scene.addDraw();
  draw.uniforms.integerOutputs = 1;
  draw.pipeline.stencil.front.onPass = draw.pipeline.stencil.back.onPass = StencilOp::IncrementWrap;
  draw.queried = true;
  return scene;
}

TEST(Reference, RandomStateAndGeometry) {
  std::uint64_t pixels = 0, doubtful = 0, passed = 0;
  for (std::uint32_t seed = 0; seed < 400; ++seed) {
    const Scene scene = randomScene(seed, Judge::Reference);
    const reference::Drawing expected = reference::draw(scene);
    const auto comparison = reference::compare(scene, drawScene(scene), expected.frame, expected, {2.0 / 255, 2});
    EXPECT_EQ(comparison.firstDifference, "") << "seed " << seed;
    pixels += comparison.pixels;
    doubtful += comparison.doubtfulPixels + comparison.doubtfulColors;
    passed += expected.passedSamples;
  }
  EXPECT_LT(doubtful, pixels / 10);
  EXPECT_GT(passed, pixels / 2);
}

TEST(Reference, BlendingKeepsTheOrderOfTrianglesInstancesAndDraws) {
  Device smallBins = smallestBinsDevice();
  for (std::uint32_t seed = 0; seed < 4; ++seed) {
    Random random(seed);
    Scene scene = colorScene(37, 35, formats::rgba32f, seed == 0 ? 4 : 1);
    for (const int triangles : {1, 700, 3, 40, 1500, 2}) {
      SceneDraw& draw = scene.addDraw();
      // Each layer negates all before it, so no exchange of two can fade away.
      draw.pipeline.targets[0].blend.color = {BlendFactor::One, BlendFactor::One, BlendOp::Subtract};
      draw.uniforms.flatShaded = true;
      draw.range.instanceCount = triangles == 40 ? 3 : 1;
      addTriangles(random, scene, draw, triangles, random.among({3, 8, 20}));
    }
    EXPECT_TRUE(agreesWithReference(scene, {1e-4}, seed % 2 == 0 ? smallBins : sharedDevice())) << "seed " << seed;
  }
}

TEST(Reference, SizesThatAreNotMultiplesOfATile) {
  Random random(1);
  for (const int width : {1, 2, 3, 5, 15, 17, 31, 32, 33, 63, 65, 97}) {
    for (const int height : {1, 3, 31, 33, 66}) {
      Scene scene = coverageScene(width, height, random.among({1, 4}));
      scene.attach(0, formats::r32ui, {64, 0, 3, 64});
      scene.attach(kDepth, formats::depth32f, {64, 0, 0, 64});
      addTriangles(random, scene, scene.draws[0], 10, 40);
      EXPECT_TRUE(agreesWithReference(scene, kExact)) << width << " x " << height;
    }
  }
}

TEST(Reference, CoverageIsExactFromTinyToHugeTriangles) {
  Random random(2);
  for (const int reach : {1, 4, 29, 31, 64, 130, 1000, 13000}) {
    for (const glm::ivec2 origin : {glm::ivec2(0), {8191, 45}, {16384 - 70, 16384 - 45}}) {
      for (const std::uint32_t samples : {1, 4}) {
        Scene scene = coverageScene(70, 45, samples, origin);
        scene.draws[0].viewport = {0, 0, 16384, 16384};
        addTriangles(random, scene, scene.draws[0], reach < 10 ? 200 : 35, reach, false);
        const reference::Drawing expected = reference::draw(scene);
        ASSERT_EQ(expected.cutShapes, 0U);
        EXPECT_TRUE(sameBytes(scene, drawScene(scene), expected.frame))
            << "reach " << reach << ", origin " << origin.x << ", samples " << samples;
      }
    }
  }
}

TEST(Reference, LongEdgesThroughSamplesFollowTheFillRule) {
  Random random(3);
  for (const std::uint32_t samples : {1, 4}) {
    Scene scene = coverageScene(64, 64, samples, {9000, 7000});
    SceneDraw& draw = scene.draws[0];
    draw.viewport = {0, 0, 16384, 16384};
    for (int i = 0; i < 120; ++i) {
      const glm::dvec2 sample = glm::dvec2{9000 + random.below(64), 7000 + random.below(64)} +
                                (samples == 1 ? glm::dvec2(0.5) : glm::dvec2(0.375, 0.125));
      const glm::dvec2 along{random.between(-3, 3), random.between(-3, 3)};
      for (const double steps : {random.between(1, 4000), -random.between(1, 4000)})
        draw.addVertex(draw.positionAt(sample + along * steps));
      draw.addVertex(draw.positionAt(gridPoint(random, {0, 0}, {16384, 16384})));
    }
    EXPECT_TRUE(sameBytes(scene, drawScene(scene), reference::draw(scene).frame)) << samples << " samples";
  }
}

TEST(Reference, InterpolationIsPerspectiveCorrect) {
  for (std::uint32_t seed = 0; seed < 10; ++seed) {
    Random random(seed);
    Scene scene = colorScene(90, 70, formats::rgba32f);
    scene.attach(kDepth, formats::depth32f);
    addTriangles(random, scene, scene.addDraw(), 25, 45);
    EXPECT_TRUE(agreesWithReference(scene, {2e-5})) << "seed " << seed;
  }
}

TEST(Reference, EveryFormatWithAnyPitchAndOrder) {
  Random random(4);
  for (int type = 0; type <= static_cast<int>(ChannelType::Uint32); ++type) {
    for (int variant = 0; variant < 24; ++variant) {
      Format format{static_cast<ChannelType>(type), static_cast<std::uint8_t>(1 + variant % 4)};
      for (int i = 0; i < variant; ++i) std::next_permutation(format.order.begin(), format.order.end());
      Scene scene{random.between(30, 70), random.between(3, 36)};
      scene.samples = random.among({1, 1, 4});
      scene.attach(0, format, randomPadding(random));
      scene.attachments[0].load = random.among({LoadOp::Load, LoadOp::Clear});
      scene.attachments[0].clear = {0.2, 0.4, 0.6, 0.8};
      fillRandomly(random, scene.attachments[0].picture);
      SceneDraw& draw = scene.addDraw();
      draw.uniforms.integerOutputs = format.type == ChannelType::Uint32 ? 1 : 0;
      draw.uniforms.flatShaded = true;
      addTriangles(random, scene, draw, 4, 25);
      const double step = format.type <= ChannelType::Srgb8     ? 1.0 / 255
                          : format.type == ChannelType::Float16 ? 0x1p-11
                                                                : 2e-5;
      EXPECT_TRUE(agreesWithReference(scene, {step})) << "type " << type << ", variant " << variant;
    }
  }
}

TEST(Reference, AnyAttachmentMayBeAbsent) {
  for (int present = 0; present < 16; ++present) {
    Random random(present);
    Scene scene{50, 40};
    if ((present & 1) != 0) scene.attach(0, formats::rgba8);
    if ((present & 2) != 0) scene.attach(5, formats::rgba16f);
    if ((present & 4) != 0) scene.attach(kDepth, formats::depth32f);
    if ((present & 8) != 0) scene.attach(kStencil, formats::stencil8);
    for (const ShaderKind shader : {ShaderKind::Plain, ShaderKind::Wide, ShaderKind::DepthWriting}) {
      SceneDraw& draw = scene.addDraw(shader);
      draw.streams.resize(limits::attributes);
      draw.pipeline.stencil.front = {CompareOp::Greater, 2, StencilOp::IncrementClamp};
      draw.queried = present != 0;
      addTriangles(random, scene, draw, 8, 25);
    }
    EXPECT_TRUE(agreesWithReference(scene, {1.0 / 255})) << "attachments " << present;
  }
}

TEST(Reference, CutOutsInADepthOnlyPassKeepTheStateOfTheirOwnDraws) {
  for (std::uint32_t seed = 0; seed < 30; ++seed) {
    Random random(seed);
    Scene scene{70, 50};
    scene.attach(kDepth, formats::depth32f);
    for (int i = 0; i < 4; ++i) {
      SceneDraw& draw = scene.addDraw(ShaderKind::Discarding);
      draw.uniforms.discards = i % 2 == 0;
      draw.scissor = {random.between(0, 20), random.between(0, 20), 50, 30};
      for (int layer = 0; layer < 3; ++layer) {
        const glm::dvec2 low{random.between(0, 40), random.between(0, 30)};
        addRectangle(draw, low, low + 25.0, glm::vec4(1), random.fraction(-60, 60, 64));
      }
    }
    ASSERT_TRUE(agreesWithReference(scene)) << "seed " << seed;
  }
}

TEST(Reference, ThousandsOfOpaqueTrianglesInOneTile) {
  for (const std::uint32_t samples : {1, 4}) {
    Random random(samples);
    Scene scene = colorScene(20, 20, formats::r32ui, samples);
    scene.attach(kDepth, formats::depth32f);
    for (int i = 0; i < 300; ++i) {
      SceneDraw& draw = scene.addDraw();
      draw.uniforms.integerOutputs = 1;
      draw.drawId = i;
      addTriangles(random, scene, draw, i % 100 == 0 ? 2500 : 2, 2);
    }
    EXPECT_TRUE(agreesWithReference(scene, kExact)) << samples << " samples";
  }
}

}  // namespace
}  // namespace tilerast::test
