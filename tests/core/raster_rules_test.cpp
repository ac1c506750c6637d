// The choices that docs/state.md makes where the specifications leave freedom, on cases small enough to work out.
#include <cmath>

#include "core/checks.hpp"

namespace tilerast::test {
namespace {

/// One digit a pixel: red times `scale`.
std::string digitsOf(const Scene& scene, double scale = 1) {
  const Picture picture = drawScene(scene).pictures[0];
  std::string text;
  for (int y = 0; y < scene.height; ++y) {
    if (y > 0) text += ' ';
    for (int x = 0; x < scene.width; ++x) text += std::to_string(std::lrint(picture.at(x, y).x * scale));
  }
  return text;
}

SceneDraw& addCountingDraw(Scene& scene, Topology topology, std::initializer_list<glm::dvec2> pixels) {
  SceneDraw& draw = scene.addDraw();
  draw.pipeline.topology = topology;
  draw.pipeline.targets[0].blend = blends::add;
  for (const glm::dvec2& pixel : pixels) draw.addVertex(draw.positionAt(pixel));
  return draw;
}

TEST(FillRule, CentresOnTopAndLeftEdgesAreInside) {
  Scene scene = colorScene(4, 4, formats::r32f);
  addCountingDraw(scene, Topology::Triangles, {{0.5, 0.5}, {3.5, 0.5}, {0.5, 3.5}});
  EXPECT_EQ(digitsOf(scene), "1110 1100 1000 0000");
  addCountingDraw(scene, Topology::Triangles, {{3.5, 3.5}, {3.5, 0.5}, {0.5, 3.5}});
  EXPECT_EQ(digitsOf(scene), "1110 1110 1110 0000");
}

TEST(FillRule, VerticesSnapToA256thOfAPixel) {
  for (const double offset : {0.4 / 256, 0.6 / 256}) {
    Scene scene = colorScene(2, 1, formats::r32f);
    addRectangle(scene.addDraw(), {0.5 + offset, 0}, {2, 1});
    EXPECT_EQ(digitsOf(scene), offset < 0.5 / 256 ? "11" : "01");
  }
}

TEST(Facing, CounterClockwiseInTheImageIsFrontAndNoAreaIsBack) {
  Scene scene = colorScene(1, 1, formats::r32f);
  SceneDraw& draw = addCountingDraw(scene, Topology::Triangles, {{0, 0}, {0, 2}, {2, 0}});
  draw.pipeline.raster.cull = CullMode::Back;
  EXPECT_EQ(digitsOf(scene), "1");
  draw.viewport = {0, 1, 1, -1};
  EXPECT_EQ(digitsOf(scene), "0");

  for (const FrontFace front : {FrontFace::CounterClockwise, FrontFace::Clockwise}) {
    Scene flat = colorScene(3, 1, formats::r32f);
    addCountingDraw(flat, Topology::Triangles, {{0.5, 0.5}, {1.5, 0.5}, {2.5, 0.5}}).pipeline.raster = {
        CullMode::Front, front, PolygonMode::Point};
    EXPECT_EQ(digitsOf(flat), "111");
  }
}

TEST(Multisampling, SamplesLieAtTheStandardPositionsAndDepthKeepsTheFirst) {
  for (int cell = 0; cell < 16; ++cell) {
    const glm::ivec2 quarter(cell % 4, cell / 4);
    Scene scene = colorScene(1, 1, formats::r32f, 4);
    scene.attach(kDepth, formats::depth32f);
    addRectangle(scene.addDraw(), glm::dvec2(quarter) / 4.0 + 31.0 / 256, glm::dvec2(quarter) / 4.0 + 33.0 / 256);
    EXPECT_EQ(digitsOf(scene, 4), cell == 1 || cell == 7 || cell == 8 || cell == 14 ? "1" : "0") << cell;
    EXPECT_EQ(drawScene(scene).pictures[kDepth].at(0, 0).x, cell == 1 ? 0.5 : 1) << cell;
  }
}

TEST(Multisampling, SrgbIsAveragedInLinearLight) {
  Scene scene = colorScene(1, 1, formats::srgba8, 4);
  addRectangle(scene.addDraw(), {0, 0}, {0.5, 1});
  const Picture picture = drawScene(scene).pictures[0];
  EXPECT_EQ(picture.bits(0, 0, 0), 188U);
  EXPECT_EQ(picture.bits(0, 0, 3), 128U);
}

TEST(Multisampling, AlphaSelectsTheNearestShareOfSamples) {
  Scene scene = colorScene(8, 1, formats::r32f, 4);
  SceneDraw& draw = scene.addDraw();
  draw.pipeline.raster.alphaToCoverage = true;
  double x = 0;
  for (const float alpha : {-1.0F, 0.12F, 0.13F, 0.37F, 0.5F, 0.87F, 0.88F, 2.0F}) {
    addRectangle(draw, {x, 0}, {x + 1, 1}, {1, 1, 1, alpha});
    x += 1;
  }
  EXPECT_EQ(digitsOf(scene, 4), "00112344");
  scene.samples = 1;
  EXPECT_EQ(digitsOf(scene), "11111111");
}

TEST(Lines, CoverTheirWidthInEachColumnAndStayNearTheSegment) {
  Random random(1);
  for (int i = 0; i < 60; ++i) {
    const bool steep = random.oneIn(2);
    const auto turned = [&](glm::dvec2 p) { return steep ? glm::dvec2(p.y, p.x) : p; };
    const glm::dvec2 from{random.fraction(256, 1000, 256), random.fraction(2000, 8000, 256)};
    const glm::dvec2 to{random.fraction(8000, 10000, 256), random.fraction(2000, 8000, 256)};
    const int width = random.between(1, 5);
    Scene scene = colorScene(40, 40, formats::r32f);
    addCountingDraw(scene, Topology::Lines, {turned(from), turned(to)}).pipeline.raster.lineWidth =
        static_cast<float>(width) + 0.3F;
    const Picture picture = drawScene(scene).pictures[0];
    for (int along = 0; along < 40; ++along) {
      const double share = (along + 0.5 - from.x) / (to.x - from.x);
      int covered = 0;
      for (int across = 0; across < 40; ++across) {
        if ((steep ? picture.at(across, along) : picture.at(along, across)).x == 0) continue;
        ++covered;
        ASSERT_LE(std::abs(across + 0.5 - glm::mix(from.y, to.y, share)), width / 2.0) << "line " << i;
      }
      if (share == 0 || share == 1) continue;
      ASSERT_EQ(covered, share > 0 && share < 1 ? width : 0) << "line " << i;
    }
  }
}

TEST(Lines, AStripThatKeepsItsDirectionDrawsEachJointOnce) {
  Scene scene = colorScene(7, 3, formats::r32f);
  addCountingDraw(scene, Topology::LineStrip, {{0.5, 0.5}, {2.5, 0.5}, {5.5, 2.5}, {6.5, 2.5}});
  EXPECT_EQ(digitsOf(scene), "1110000 0001100 0000010");
}

TEST(Lines, WithFourSamplesAreRectanglesOfTheExactWidth) {
  Scene scene = colorScene(80, 64, formats::r32f, 4);
  SceneDraw& draw = addCountingDraw(scene, Topology::Lines, {{8.1, 8.2}, {68.1, 53.2}});
  draw.pipeline.raster.lineWidth = 2.5F;
  draw.queried = true;
  EXPECT_NEAR(static_cast<double>(drawScene(scene).samplesPassed[0]), 75 * 2.5 * 4, 15);
}

TEST(Points, AreSquaresOfAtLeastOnePixelCutAtTheViewport) {
  Scene scene = colorScene(6, 4, formats::r32f);
  addCountingDraw(scene, Topology::Points, {{1.5, 1.5}}).pipeline.raster.pointSize = 2;
  addCountingDraw(scene, Topology::Points, {{0.9, 3.1}}).pipeline.raster.pointSize = 0.1F;
  addCountingDraw(scene, Topology::Points, {{6.25, 2}}).pipeline.raster.pointSize = 4;
  EXPECT_EQ(digitsOf(scene), "110011 110011 000011 100011");
}

TEST(Points, AShadersSizeIsClampedToTheLimit) {
  Scene scene = colorScene(1100, 1, formats::r32f);
  SceneDraw& draw = scene.addDraw(ShaderKind::Clipping);
  draw.pipeline.topology = Topology::Points;
  draw.addVertex({0, 0, 0, 1}, glm::vec4(1), {0, 0, 1e9F});
  draw.queried = true;
  EXPECT_EQ(drawScene(scene).samplesPassed[0], limits::pointSize);
}

TEST(Rounding, DitherPicksANeighbourAndKeepsTheMeanOfEachBlock) {
  for (int sixteenths = 0; sixteenths < 16; ++sixteenths) {
    Scene scene = colorScene(4, 4);
    SceneDraw& draw = scene.addDraw();
    draw.pipeline.rounding = Rounding::Dither;
    addRectangle(draw, {0, 0}, {4, 4}, glm::dvec4((100 + sixteenths / 16.0) / 255, 0, 1, 1));
    const Picture picture = drawScene(scene).pictures[0];
    int raised = 0;
    for (int pixel = 0; pixel < 16; ++pixel) {
      const glm::ivec4 bytes = glm::round(picture.at(pixel % 4, pixel / 4) * 255.0);
      ASSERT_TRUE(bytes == glm::ivec4(100, 0, 255, 255) || bytes == glm::ivec4(101, 0, 255, 255));
      raised += bytes.r - 100;
      if (sixteenths != 8) continue;
      EXPECT_EQ(bytes.r - 100, (pixel + pixel / 4) % 2) << "a half makes a chequerboard";
    }
    EXPECT_EQ(raised, sixteenths);
  }
}

TEST(Rounding, NearestAndDown) {
  for (const Rounding rounding : {Rounding::Nearest, Rounding::Down}) {
    Scene scene = colorScene(1, 1);
    SceneDraw& draw = scene.addDraw();
    draw.pipeline.rounding = rounding;
    addRectangle(draw, {0, 0}, {1, 1}, glm::vec4(7.4F, 7.6F, 300, -5) / 255.0F);
    EXPECT_EQ(drawScene(scene).pictures[0].at(0, 0), glm::dvec4(7, rounding == Rounding::Down ? 7 : 8, 255, 0) / 255.0);
  }
}

TEST(Rounding, WrapKeepsTheLowByteOfABlendedValue) {
  Scene scene = colorScene(1, 1);
  scene.attachments[0].clear = glm::dvec4(200) / 255.0;
  SceneDraw& draw = scene.addDraw();
  draw.pipeline.rounding = Rounding::Wrap;
  draw.pipeline.targets[0].blend = blends::add;
  addRectangle(draw, {0, 0}, {1, 1}, glm::vec4(7.6F, 55.5F, 56.5F, 100.5F) / 255.0F);
  EXPECT_TRUE(near(drawScene(scene).pictures[0].at(0, 0) * 255.0, {207, 255, 0, 44}, 1e-9));
}

TEST(Targets, HalvesAndSrgbRoundToTheNearestValue) {
  for (const Format& format : {formats::rgba16f, formats::srgba8, Format{ChannelType::Unorm16}}) {
    Random random(2);
    Scene scene = colorScene(2000, 1, format);
    SceneDraw& draw = scene.addDraw();
    draw.pipeline.topology = Topology::Points;
    Picture expected = scene.attachments[0].picture;
    for (int x = 0; x < scene.width; ++x) {
      // Halves from below the subnormals to past the largest, ties included; the others a little off a step.
      const ChannelType type = format.type;
      const double step = decodeChannel(type == ChannelType::Srgb8 ? x % 256 : random.below(65536), type);
      const double value =
          type == ChannelType::Float16 ? std::ldexp(random.fraction(-4096, 4096, 2048), x % 44 - 27) : step;
      draw.addVertex(draw.positionAt({x + 0.5, 0.5}), glm::dvec4(value, value, value, 1));
      expected.set(x, 0, {value, value, value, 1});
    }
    EXPECT_EQ(drawScene(scene).pictures[0].hash(), expected.hash()) << static_cast<int>(format.type);
  }
}

TEST(Depth, BeyondTheFarPlaneIsClippedKeptOrClamped) {
  for (const auto& [clip, depth] :
       {std::pair{DepthClip::NearAndFar, 9.0}, {DepthClip::NearOnly, 1.5}, {DepthClip::Clamp, 0.75}}) {
    Scene scene{1, 1};
    scene.attach(kDepth, formats::depth32f);
    scene.attachments[kDepth].clear.x = 9;
    SceneDraw& draw = scene.addDraw(ShaderKind::DepthOnly);
    draw.pipeline.raster.depthClip = clip;
    draw.viewport.maxDepth = 0.75F;
    addRectangle(draw, {0, 0}, {1, 1}, {}, 3);
    EXPECT_EQ(drawScene(scene).pictures[kDepth].at(0, 0).x, depth);
  }
}

TEST(Depth, ASecondPassOverTheSameTrianglesIsEqualEverywhere) {
  for (std::uint32_t seed = 0; seed < 40; ++seed) {
    Random random(seed);
    Scene scene = colorScene(70, 50, formats::rgba8, seed % 2 == 0 ? 1 : 4);
    scene.attach(kDepth, formats::depth32f);
    SceneDraw& first = scene.addDraw(ShaderKind::DepthOnly);
    addRandomGeometry(random, Judge::Itself, 1, first);
    first.range = {3};
    first.indexType.reset();
    first.queried = true;
    first.uniforms.discards = false;
    first.pipeline.depth.compare = CompareOp::Always;
    scene.draws.push_back(first);
    scene.draws[1].shader = random.among({ShaderKind::Plain, ShaderKind::Discarding, ShaderKind::Clipping});
    scene.draws[1].pipeline.depth = {CompareOp::Equal, false};
    const Frame frame = drawScene(scene);
    EXPECT_EQ(frame.samplesPassed[1], frame.samplesPassed[0]) << "seed " << seed;
  }
}

}  // namespace
}  // namespace tilerast::test
