// What the primitive and fragment stages of a SIMD shader see.
#include "core/checks.hpp"
#include "support/probes.hpp"

namespace tilerast::test {
namespace {

/// A triangle over all of a 40 x 36 image, in perspective, drawn with the fragment probe.
class FragmentStage : public testing::Test {
 protected:
  static constexpr int kWidth = 40, kHeight = 36;
  enum Output : std::uint8_t { kFragCoord, kSlopes, kWidths, kAtFirst, kAtSecond, kOtherSlot, kByGradients, kBiased };

  FragmentStage() {
    Random random(1);
    for (TextureBinding& binding : textures_) {
      Picture noise(128, 128);
      fillRandomly(random, noise);
      binding.texture = Texture::create(noise.view()).value();
    }
    PassDesc pass;
    for (std::size_t i = 0; i < outputs_.size(); ++i)
      pass.colors[i].image = (outputs_[i] = Picture(kWidth, kHeight, formats::rgba32f)).view();
    CommandBuffer commands;
    commands.beginPass(pass);
    commands.setPipeline(Pipeline::create({fragmentProbeShader()}).value());
    commands.setAttributes({{asBytes(positions_)}, {asBytes(coords_)}});
    commands.setTextures(textures_);
    commands.draw({3});
    commands.endPass();
    sharedDevice().submit(commands).orThrow();
  }

  /// Each corner's weight divided by w.
  [[nodiscard]] glm::dvec3 weightsOverW(double x, double y) const {
    const double right = x / kWidth / 2, up = (1 - y / kHeight) / 2;
    return glm::dvec3(1 - right - up, right, up) / glm::dvec3(positions_[0].w, positions_[1].w, positions_[2].w);
  }
  [[nodiscard]] glm::dvec4 coordsAt(double x, double y) const {
    const glm::dvec3 w = weightsOverW(x, y);
    return (glm::dvec4(coords_[0]) * w.x + glm::dvec4(coords_[1]) * w.y + glm::dvec4(coords_[2]) * w.z) /
           (w.x + w.y + w.z);
  }
  [[nodiscard]] glm::dvec4 slopeAt(double x, double y, glm::dvec2 axis) const {
    const glm::dvec2 step = axis * 1e-4;
    return (coordsAt(x + step.x, y + step.y) - coordsAt(x - step.x, y - step.y)) / 2e-4;
  }

  const std::array<glm::vec4, 3> positions_ = {{{-1, -1, 0.5F, 1}, {6, -2, -1, 2}, {-4, 12, 0, 4}}};
  const std::array<glm::vec4, 3> coords_ = {{{0, 0, 1, 0.3F}, {3, 0.5F, -1, 0}, {-0.5F, 4, 0, 2}}};
  std::array<TextureBinding, 2> textures_;
  std::array<Picture, 8> outputs_;
};

TEST_F(FragmentStage, FragCoordAndDerivativesAreThoseOfThePixelCentre) {
  for (int pixel = 0; pixel < kWidth * kHeight; ++pixel) {
    const int column = pixel % kWidth, row = pixel / kWidth;
    const double x = column + 0.5, y = row + 0.5;
    const glm::dvec3 w = weightsOverW(x, y);
    const double z = w.x * positions_[0].z + w.y * positions_[1].z + w.z * positions_[2].z;
    const glm::dvec4 ddx = slopeAt(x, y, {1, 0}), ddy = slopeAt(x, y, {0, 1});
    ASSERT_TRUE(near(outputs_[kFragCoord].at(column, row), {x, y, (z + 1) / 2, w.x + w.y + w.z}, 1e-6));
    ASSERT_TRUE(near(outputs_[kSlopes].at(column, row), {ddx.x, ddx.y, ddy.x, ddy.y}, 1e-6));
    ASSERT_TRUE(near(outputs_[kWidths].at(column, row), glm::abs(ddx) + glm::abs(ddy), 1e-6));
  }
}

TEST_F(FragmentStage, TextureAtAVaryingUsesItsOwnSlotCoordinateAndGradients) {
  EXPECT_EQ(outputs_[kAtFirst].hash(), outputs_[kByGradients].hash());
  for (const Output output : {kAtFirst, kAtSecond, kOtherSlot, kBiased}) {
    const auto half = [&](const glm::dvec4& v) {
      return output == kAtSecond ? glm::vec4(v.z, v.w, 0, 0) : glm::vec4(v.x, v.y, 0, 0);
    };
    std::vector<Arguments> places(kWidth * kHeight);
    for (int pixel = 0; pixel < kWidth * kHeight; ++pixel) {
      const glm::dvec2 p = glm::dvec2(glm::ivec2(pixel % kWidth, pixel / kWidth)) + 0.5;
      places[pixel] = {half(coordsAt(p.x, p.y)), half(slopeAt(p.x, p.y, {1, 0})), half(slopeAt(p.x, p.y, {0, 1}))};
      places[pixel].a.w = output == kBiased ? 1 : 0;
    }
    const auto expected =
        evaluate(sharedDevice(), {Function::BiasedGrad2}, places, {&textures_[output == kOtherSlot ? 1 : 0], 1});
    for (int pixel = 0; pixel < kWidth * kHeight; ++pixel)
      ASSERT_TRUE(near(outputs_[output].at(pixel % kWidth, pixel / kWidth), expected[pixel], 1.0 / 255)) << int{output};
  }
}

/// Vertex i is (i, 0, counts[i], 1).
Picture emitPoints(const PipelineDesc& state, const std::vector<float>& counts,
                   const std::vector<std::uint8_t>& indices, std::uint32_t instances = 1,
                   Device& device = sharedDevice()) {
  std::vector<glm::vec4> positions(counts.size());
  for (std::size_t i = 0; i < counts.size(); ++i) positions[i] = {i, 0, counts[i], 1};
  Picture picture(140, static_cast<int>(instances) * 64, formats::rgba32f);
  PipelineDesc desc = state;
  desc.shader = pointEmittingShader();
  CommandBuffer commands;
  commands.beginPass({{{{picture.view(), glm::dvec4(-1)}}}});
  commands.setPipeline(Pipeline::create(desc).value());
  commands.setUniforms(glm::vec2(picture.width(), picture.height()));
  commands.setAttributes({{asBytes(positions)}});
  commands.setIndices(asBytes(indices), IndexType::Uint8);
  commands.drawIndexed({.indexCount = static_cast<std::uint32_t>(indices.size()), .instanceCount = instances});
  commands.endPass();
  device.submit(commands).orThrow();
  return picture;
}

TEST(PrimitiveStage, EmitsFromNoneToTheLimitForEachInput) {
  std::vector<float> counts;
  std::vector<std::uint8_t> indices;
  for (std::uint8_t i = 0; i < 61; ++i) {
    counts.push_back(static_cast<float>(i * 37 % 140));
    indices.push_back(i);
  }
  Device device = smallestBinsDevice();
  const Picture picture = emitPoints({.topology = Topology::Points}, counts, indices, 3, device);
  for (int y = 0; y < picture.height(); ++y) {
    const int id = y % 64;
    const int count = id < 61 ? std::min<int>(id * 37 % 140, limits::emittedPrimitives) : 0;
    for (int x = 0; x < picture.width(); ++x)
      ASSERT_TRUE(near(picture.at(x, y), x < count ? glm::dvec4(x, id, id, id) : glm::dvec4(-1), 0)) << x << ", " << y;
  }
}

TEST(PrimitiveStage, EveryRoundMakesProgressWhenTheLargestOutputMeetsTheSmallestBins) {
  for (const std::uint32_t threads : {1, 3, 5, 7}) {
    Picture picture(2, 2, formats::r32f);
    CommandBuffer commands;
    commands.beginPass({{{{picture.view()}}}});
    commands.setPipeline(
        Pipeline::create({.shader = growingShader(), .topology = Topology::Points, .targets = {{{blends::add}}}})
            .value());
    commands.draw({64});
    commands.endPass();
    smallestBinsDevice(threads).submit(commands).orThrow();
    EXPECT_EQ(picture.at(1, 1).x, 16 * (40 + 80 + 128 + 128)) << threads << " threads";
  }
}

TEST(PrimitiveStage, SeesTheCornersOfEachTopology) {
  const auto corners = [](const PipelineDesc& state, const std::vector<std::uint8_t>& indices) {
    const Picture picture = emitPoints(state, {1, 2, 3, 4}, indices);
    std::string text;
    for (int y = 0; y < 8; ++y) {
      int first = -1;
      while (picture.at(first + 1, y).x >= 0) ++first;
      const glm::ivec4 seen = picture.at(0, y);
      if (first >= 0)
        text += std::to_string(y) + ":" + std::to_string(first * 100 + seen.z * 10 + seen.w + 1000).substr(1) + " ";
    }
    return text;
  };
  EXPECT_EQ(corners({.topology = Topology::Triangles}, {3, 2, 1, 0, 1, 2}), "0:321 1:012 ");
  EXPECT_EQ(corners({.topology = Topology::TriangleStrip}, {0, 1, 2, 3}), "0:012 1:132 ");
  EXPECT_EQ(corners({.topology = Topology::TriangleFan}, {0, 1, 2, 3}), "0:120 1:230 ");
  EXPECT_EQ(corners({.topology = Topology::LineLoop}, {0, 1, 2}), "0:011 1:122 2:200 ");
  EXPECT_EQ(corners({.topology = Topology::LineStrip, .primitiveRestart = true}, {0, 1, 255, 2, 3}), "0:011 1:233 ");
}

TEST(PrimitiveStage, ARestartNeitherResetsNorAdvancesThePrimitiveId) {
  // Strips of two triangles, with enough restarts between them to span several segments of the front end.
  std::vector<std::uint8_t> indices;
  for (int strip = 0; strip < 30; ++strip) {
    indices.insert(indices.end(), {0, 1, 2, 3, 255, 0, 1});
    indices.insert(indices.end(), 37 + strip, 255);
  }
  for (const auto& [topology, primitives] : {std::pair{Topology::TriangleStrip, 60}, {Topology::Triangles, 30}}) {
    const Picture picture = emitPoints({.topology = topology, .primitiveRestart = true}, {1, 1, 1, 1}, indices);
    for (int y = 0; y < 64; ++y) EXPECT_EQ(picture.at(0, y).y, y < primitives ? y : -1);
  }
}

TEST(PrimitiveStage, EmittedEdgesAreTheLinesOfPolygonMode) {
  Random random(2);
  Scene scene = colorScene(60, 50);
  SceneDraw& draw = scene.addDraw();
  draw.pipeline.raster.polygonMode = PolygonMode::Line;
  for (int i = 0; i < 60; ++i) draw.addVertex({random.real(-1, 1), random.real(-1, 1), 0, 1});

  Picture picture(60, 50);
  CommandBuffer commands;
  commands.beginPass({{{{picture.view()}}}});
  commands.setPipeline(Pipeline::create({lineEmittingShader()}).value());
  commands.setAttributes({draw.streams[kPosition].attribute()});
  commands.draw({60});
  commands.endPass();
  sharedDevice().submit(commands).orThrow();
  EXPECT_EQ(picture.hash(), drawScene(scene).pictures[0].hash());
}

}  // namespace
}  // namespace tilerast::test
