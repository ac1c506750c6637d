// What all demos promise, and the triangle.
#include <fstream>
#include <iterator>
#include <string>

#include "examples/shot.hpp"

namespace tilerast::demos {

namespace {

TEST(Catalog, ListsSixteenDemos) {
  std::string names;
  for (const std::string_view name : demoNames()) names += std::string(name) + " ";
  EXPECT_EQ(names,
            "triangle phong shadows mirror deferred parallax skybox skinning transparency sprites shadertoy "
            "culling stereo accumulation fur meadow ");
}

TEST(Catalog, RejectsBadNamesAndOptions) {
  EXPECT_TRUE(createDemo("teapot").status().message().starts_with(
      "there is no demo named 'teapot'; the choices are triangle, phong, "));
  EXPECT_EQ(createDemo("fur", {0}).status().code(), ErrorCode::InvalidValue);
  EXPECT_EQ(createDemo("fur", {41}).status().message(), "the number of fur layers is 41, but must be from 1 to 40");
  EXPECT_EQ(createDemo("fur", {1, 0}).status().code(), ErrorCode::InvalidValue);
}

TEST(Catalog, RejectsBadFrames) {
  const auto demo = createDemo("mirror").value();
  Shot shot({8, 8});
  ImageView tooTall = shot.image();
  tooTall.height = 9;
  EXPECT_EQ(demo->draw(testDevice(), {}).code(), ErrorCode::InvalidValue);
  EXPECT_EQ(demo->draw(testDevice(), {tooTall}).code(), ErrorCode::OutOfRange);
  EXPECT_EQ(demo->draw(testDevice(), {shot.image(), NAN}).code(), ErrorCode::InvalidValue);
  EXPECT_EQ(demo->draw(testDevice(), {shot.image(), 0, {.zoom = 0}}).code(), ErrorCode::InvalidValue);
  EXPECT_TRUE(demo->draw(testDevice(), {shot.image()}).ok());
}

class EachDemo : public testing::TestWithParam<std::string_view> {};

TEST_P(EachDemo, DependsOnItsFrameAlone) {
  const auto demo = createDemo(GetParam(), {6, 5'000}).value();
  const glm::ivec2 size(131, 77);
  const Shot first(demo, 1, {}, size);
  EXPECT_EQ(first.count([&](glm::ivec2 p) { return first.bytes[4 * (p.y * size.x + p.x) + 3] != 255; }), 0);

  const bool moves = GetParam() != "triangle";
  EXPECT_EQ(Shot(demo, 2.3, {}, size).bytes != first.bytes, moves);
  EXPECT_EQ(Shot(demo, 1, {0.4F, 0.2F, 1.3F, {0.1F, 0}}, size).bytes != first.bytes, moves);
  EXPECT_EQ(Shot(demo, -1e6, {9, -9, 1e-3F}, {1, 1}).bytes[3], 255);
  EXPECT_EQ(Shot(demo, 1e9, {0, 9, 1e3F}, {3, 200}).bytes[3], 255);

  Shot again(size);
  std::fill(again.bytes.begin(), again.bytes.end(), 0x5A);
  Device oneThread = Device::create({.threads = 1}).value();
  ASSERT_TRUE(demo->draw(oneThread, {again.image(), 1}).ok());
  EXPECT_EQ(again.countDifferent(first), 0);
}

INSTANTIATE_TEST_SUITE_P(Catalog, EachDemo, testing::ValuesIn(demoNames().begin(), demoNames().end()),
                         [](const auto& test) { return std::string(test.param); });

TEST(Triangle, MixesItsCornersByTheirWeights) {
  const Shot shot(createDemo("triangle").value());
  int inside = 0;
  const int wrong = shot.count([&](glm::ivec2 pixel) {
    const glm::vec2 at = (glm::vec2(pixel) + 0.5F) / glm::vec2(shot.size) * 2.0F - 1.0F;
    const float top = (0.8F - at.y) / 1.6F;
    const glm::vec3 weights((1 - top) / 2 - at.x / 1.6F, (1 - top) / 2 + at.x / 1.6F, top);
    const float least = std::min({weights.r, weights.g, weights.b});
    inside += least > 0 ? 1 : 0;
    return std::abs(least) > 1e-4F && difference(shot.at(pixel), toBytes(least > 0 ? weights : glm::vec3(0.1F))) > 1;
  });
  EXPECT_GT(inside, shot.area() / 4);
  EXPECT_EQ(wrong, 0);
}

TEST(Triangle, TheProgramWritesTheSamePicture) {
  std::ifstream file(TRIANGLE_FILE, std::ios::binary);
  std::string header;
  ASSERT_TRUE(std::getline(file, header)) << "run this test through CTest, which runs tilerast-triangle first";
  ASSERT_EQ(header, "P6 640 480 255");
  Shot written({640, 480});
  for (int i = 0; i < written.area(); ++i) file.read(reinterpret_cast<char*>(&written.bytes[4 * i]), 3);
  EXPECT_TRUE(file.good());
  EXPECT_EQ(written.countDifferent(Shot(createDemo("triangle").value(), 0, {}, written.size)), 0);
}

}  // namespace

}  // namespace tilerast::demos
