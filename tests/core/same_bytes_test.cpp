// How a scene is scheduled, and which code path draws it, changes no byte.
#include <algorithm>
#include <cmath>

#include "core/checks.hpp"

namespace tilerast::test {
namespace {

TEST(SameBytes, ForOneTwoAndSevenThreads) {
  Device one = Device::create({.threads = 1}).value();
  Device others[] = {Device::create({.threads = 2}).value(), Device::create({.threads = 7}).value()};
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    const Scene scene = randomScene(seed, Judge::Itself, seed % 3 == 0 ? 60 : 2);
    const Frame expected = drawScene(scene, one);
    for (Device& device : others)
      EXPECT_TRUE(sameBytes(scene, drawScene(scene, device), expected)) << "seed " << seed << ", " << device.threads();
  }
}

TEST(SameBytes, InManyRounds) {
  Device devices[] = {smallestBinsDevice(1), smallestBinsDevice(7)};
  int multisampled = 0, withCallbacks = 0, emitting = 0;
  for (std::uint32_t seed = 100; seed < 130; ++seed) {
    Scene scene = randomScene(seed, Judge::Itself, 120);
    if (seed % 3 == 0) scene.samples = 4;
    const Frame expected = drawScene(scene);
    Stats stats;
    EXPECT_TRUE(sameBytes(scene, drawScene(scene, devices[seed % 2], {.stats = &stats}), expected)) << "seed " << seed;
    const auto callbacks =
        static_cast<std::uint64_t>(std::ranges::count(scene.draws, true, &SceneDraw::uniformsFromCallback));
    if (stats.rounds <= 1 + callbacks) continue;
    multisampled += scene.samples == 4 ? 1 : 0;
    withCallbacks += callbacks > 0 ? 1 : 0;
    emitting += std::ranges::count(scene.draws, ShaderKind::Emitting, &SceneDraw::shader) > 0 ? 1 : 0;
  }
  EXPECT_GE(std::min({multisampled, withCallbacks, emitting}), 2) << "too few scenes ran out of bins";
}

TEST(SameBytes, WhenAFewLongTrianglesFillTheBins) {
  constexpr int kWidth = limits::imageSize;
  Scene scene = colorScene(kWidth, 1, formats::r32f);
  SceneDraw& draw = scene.addDraw();
  draw.pipeline.topology = Topology::Lines;
  draw.pipeline.targets[0].blend.color = {BlendFactor::One, BlendFactor::One, BlendOp::Subtract};
  float expected = 0;
  for (int i = 0; i < 500; ++i) {
    const auto value = static_cast<float>(i * i);
    for (const double x : {0, kWidth}) draw.addVertex(draw.positionAt({x, 0.5}), glm::vec4(value));
    expected = value - expected;
  }
  Device device = smallestBinsDevice();
  Stats stats;
  const Frame frame = drawScene(scene, device, {.stats = &stats});
  EXPECT_GT(stats.rounds, 1U);
  for (int x = 0; x < kWidth; ++x) ASSERT_EQ(frame.pictures[0].at(x, 0).x, expected) << "pixel " << x;
}

TEST(SameBytes, InOrder) {
  for (std::uint32_t seed = 200; seed < 300; ++seed) {
    const Scene scene = randomScene(seed, Judge::Itself);
    EXPECT_TRUE(sameBytes(scene, drawScene(scene, sharedDevice(), {Execution::InOrder}), drawScene(scene)))
        << "seed " << seed;
  }
}

TEST(SameBytes, OnTheDeferredAndTheOrderedPath) {
  for (std::uint32_t seed = 300; seed < 400; ++seed) {
    Scene scene = randomScene(seed, Judge::Itself, 3);
    for (SceneDraw& draw : scene.draws) {
      draw.shader = ShaderKind::Plain;
      draw.pipeline.targets = {};
      draw.pipeline.logicOp = LogicOp::Copy;
      draw.pipeline.raster.alphaToCoverage = draw.uniforms.discards = false;
    }
    const Frame deferred = drawScene(scene);
    // A shader that may discard is ordered, even if it never does. Mixing the two in a pass matters most.
    for (std::size_t i = seed % 2; i < scene.draws.size(); i += 1 + seed % 3)
      scene.draws[i].shader = seed % 4 < 2 ? ShaderKind::Discarding : ShaderKind::DiscardingAfterTests;
    EXPECT_TRUE(sameBytes(scene, drawScene(scene), deferred)) << "seed " << seed;
  }
}

TEST(SameBytes, InDepthAndStencilWithoutAFragmentStage) {
  for (std::uint32_t seed = 400; seed < 460; ++seed) {
    Scene scene = randomScene(seed, Judge::Itself, 3);
    scene.attach(kDepth, formats::depth32f);
    for (int i = 0; i < kDepth; ++i) scene.attachments[i].store = StoreOp::Discard;
    for (SceneDraw& draw : scene.draws) draw.shader = ShaderKind::Plain, draw.pipeline.raster.alphaToCoverage = false;
    const Frame shaded = drawScene(scene);
    for (SceneDraw& draw : scene.draws) draw.shader = ShaderKind::DepthOnly;
    EXPECT_TRUE(sameBytes(scene, drawScene(scene), shaded)) << "seed " << seed;
  }
}

TEST(SameBytes, ForScalarAndSimdShaders) {
  for (std::uint32_t seed = 500; seed < 600; ++seed) {
    Scene scene = randomScene(seed, Judge::Itself);
    for (SceneDraw& draw : scene.draws) {
      if (draw.shader == ShaderKind::Quads || draw.shader == ShaderKind::Emitting) draw.shader = ShaderKind::Plain;
      SceneUniforms& u = draw.uniforms;
      if (u.textureUse == TextureUse::Varying) u.level = 0;
      if (u.textureUse > TextureUse::Level && u.textureUse < TextureUse::InVertex) u.textureUse = TextureUse::Level;
    }
    EXPECT_TRUE(sameBytes(scene, drawScene(scene, sharedDevice(), {}, ShaderForm::Scalar), drawScene(scene)))
        << "seed " << seed;
  }
}

TEST(SameBytes, ForAPartDrawnWithAnOrigin) {
  for (std::uint32_t seed = 600; seed < 700; ++seed) {
    Scene scene = randomScene(seed, Judge::Itself, 2);
    scene.transfer.reset();
    for (SceneDraw& draw : scene.draws) draw.queried = false;
    Frame expected = drawScene(scene);

    Random random(seed);
    scene.origin = {random.below(scene.width / 2), random.below(scene.height / 2)};
    scene.width = random.between(1, scene.width - scene.origin.x);
    scene.height = random.between(1, scene.height - scene.origin.y);
    const Rect part{scene.origin.x, scene.origin.y, static_cast<std::uint32_t>(scene.width),
                    static_cast<std::uint32_t>(scene.height)};
    for (int i = 0; i < kAttachments; ++i) {
      scene.attachments[i].picture = scene.attachments[i].picture.cropped(part, randomPadding(random));
      expected.pictures[i] = expected.pictures[i].cropped(part);
    }
    const Frame actual = drawScene(scene);
    EXPECT_TRUE(sameBytes(scene, actual, expected)) << "seed " << seed;
    EXPECT_TRUE(std::ranges::all_of(actual.pictures, &Picture::guardsIntact)) << "seed " << seed;
  }
}

TEST(SameBytes, OnEveryInstructionSetWithFusedMultiplyAdd) {
  std::vector<Device> devices;
  for (const Isa isa : {Isa::Avx2, Isa::Avx512, Isa::Neon}) {
    if (isSupported(isa)) devices.push_back(Device::create({.isa = isa}).value());
  }
  if (devices.size() < 2) GTEST_SKIP() << "this build and CPU have only one";
  for (std::uint32_t seed = 700; seed < 900; ++seed) {
    const Scene scene = randomScene(seed, Judge::Itself, 2);
    EXPECT_TRUE(sameBytes(scene, drawScene(scene, devices[0]), drawScene(scene, devices[1]))) << "seed " << seed;
  }
}

TEST(Sse4, IsWithin55DecibelsOfTheOthers) {
  if (!isSupported(Isa::Sse4) || sharedDevice().isa() == Isa::Sse4) GTEST_SKIP() << "it needs SSE4 and another";
  Device sse4 = Device::create({.isa = Isa::Sse4}).value();
  double squares = 0, count = 0;
  for (std::uint32_t seed = 900; seed < 1000; ++seed) {
    Scene scene = randomScene(seed, Judge::Itself);
    if (!scene.keeps(0) || scene.attachments[0].picture.format().type == ChannelType::Uint32) continue;
    // These turn the last bit of a colour into a different picture.
    for (SceneDraw& draw : scene.draws) draw.pipeline.logicOp = LogicOp::Copy;
    const Picture actual = drawScene(scene, sse4).pictures[0];
    const Picture expected = drawScene(scene).pictures[0];
    for (int pixel = 0; pixel < scene.width * scene.height; ++pixel, count += 4) {
      const int x = pixel % scene.width, y = pixel / scene.width;
      const glm::dvec4 error = glm::clamp(actual.at(x, y), 0.0, 1.0) - glm::clamp(expected.at(x, y), 0.0, 1.0);
      squares += glm::dot(error, error);
    }
  }
  EXPECT_GE(10 * std::log10(count / squares), 55);
}

TEST(Sse4, AgreesWithTheReference) {
  if (!isSupported(Isa::Sse4)) GTEST_SKIP() << "this build or CPU has no SSE4";
  Device sse4 = Device::create({.isa = Isa::Sse4}).value();
  for (std::uint32_t seed = 0; seed < 100; ++seed) {
    const Scene scene = randomScene(seed, Judge::Reference);
    const reference::Drawing expected = reference::draw(scene);
    EXPECT_EQ(
        reference::compare(scene, drawScene(scene, sse4), expected.frame, expected, {2.0 / 255, 2}).firstDifference, "")
        << "seed " << seed;
  }
}

}  // namespace
}  // namespace tilerast::test
