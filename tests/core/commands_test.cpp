// Command buffers: their state, nesting, passes, copies and queries.
#include "core/commands_fixture.hpp"

namespace tilerast::test {
namespace {

TEST_F(Commands, AnEmptyBufferAndAnEmptyDrawSucceed) {
  EXPECT_TRUE(device_.submit(commands_).ok());
  begin();
  commands_.setUniforms(Paint{});
  for (const Draw& draw : {Draw{0}, Draw{2}, Draw{3, 0}}) commands_.draw(draw);
  commands_.drawIndexed({});
  finish().orThrow();
  EXPECT_EQ(red(), 0);
}

TEST_F(Commands, SetUniformsAreCopiedAndBoundOnesAreReadAtEachSubmit) {
  Paint copied{glm::vec4(1)}, bound{glm::vec4(10)};
  begin(adding_);
  paint(commands_, copied);
  commands_.bindUniforms(&bound);
  commands_.draw({3});
  copied.color = glm::vec4(2);
  finish().orThrow();
  EXPECT_EQ(red(), 11);
  bound.color = glm::vec4(20);
  device_.submit(commands_).orThrow();
  EXPECT_EQ(red(), 21);
}

TEST_F(Commands, StateFlowsIntoAndOutOfNestedBuffersAsTheyAreAtSubmit) {
  CommandBuffer child;
  begin(adding_);
  commands_.setUniforms(Paint{glm::vec4(1)});
  commands_.execute(child);
  commands_.draw({3});
  commands_.execute(child);

  CommandBuffer moved = std::move(child);
  moved.draw({3});
  moved.setUniforms(Paint{glm::vec4(10)});
  finish().orThrow();
  EXPECT_EQ(red(), 21);
  moved.reset();
  device_.submit(commands_).orThrow();
  EXPECT_EQ(red(), 1);
}

TEST_F(Commands, APassResetsViewportScissorAndDrawIdButKeepsTheRest) {
  std::vector<std::uint32_t> drawIds;
  const Hooks hooks{[&](std::uint32_t vertex, std::uint32_t draw) {
    if (vertex == 0) drawIds.push_back(draw);
  }};
  begin(adding_);
  commands_.setViewport({2, 0, 6, 8});
  commands_.setScissor({-100, 3, UINT32_MAX, UINT32_MAX});
  paint(commands_, {.hooks = &hooks});
  commands_.setDrawId(7);
  commands_.draw({3});
  commands_.draw({3});
  commands_.endPass();
  commands_.beginPass(passOn(picture_, LoadOp::Load));
  commands_.draw({3});
  finish({Execution::InOrder}).orThrow();
  EXPECT_EQ(drawIds, (std::vector<std::uint32_t>{0, 7, 8, 0}));
  EXPECT_EQ(glm::dvec3(red(1, 3), red(2, 2), red(2, 3)), glm::dvec3(1, 1, 4));
}

TEST_F(Commands, ALaterPassSamplesWhatAnEarlierOneDrew) {
  Picture first(8, 8, formats::r32f, {.afterRow = 5, .rowOrder = RowOrder::BottomFirst});
  commands_.beginPass(passOn(first));
  commands_.setScissor({1, 2, 1, 1});
  commands_.clear({glm::dvec4(5)});
  commands_.endPass();
  begin();
  commands_.setTextures({{Texture::view(first.view()).value()}});
  paint(commands_, {.addsTexel = true});
  finish().orThrow();
  EXPECT_EQ(glm::dvec2(red(1, 2), red(1, 5)), glm::dvec2(6, 1));
}

TEST_F(Commands, TexelHereReadsAnyImageAtThePixelClampedToItsSize) {
  Random random(2);
  picture_ = Picture(45, 37, formats::rgba32f);
  for (int repeat = 0; repeat < 60; ++repeat) {
    Format format = randomFormat(random, Judge::Itself);
    if (format.type == ChannelType::Uint32) format = formats::rgba32f;
    Picture image{random.between(30, 60), random.between(30, 45), format, randomPadding(random)};
    fillRandomly(random, image);
    commands_.reset();
    begin();
    commands_.setTextures({{(repeat % 4 == 0 ? Texture::create(image.view()) : Texture::view(image.view())).value()}});
    paint(commands_, {.color = glm::vec4(0), .addsTexel = true});
    finish().orThrow();
    for (int pixel = 0; pixel < 45 * 37; ++pixel) {
      const int x = pixel % 45, y = pixel / 45;
      const glm::dvec4 texel = image.at(std::min(x, image.width() - 1), std::min(y, image.height() - 1));
      ASSERT_TRUE(near(picture_.at(x, y), texel, 1e-4)) << "repeat " << repeat << " at " << x << ", " << y;
    }
  }
}

TEST_F(Commands, DontCareKeepsWhatIsDrawn) {
  commands_.beginPass(passOn(picture_, LoadOp::DontCare));
  commands_.setPipeline(hookedPipeline());
  commands_.setScissor({3, 3, 2, 2});
  paint(commands_, {glm::vec4(4)});
  finish().orThrow();
  EXPECT_EQ(red(3, 3) + red(4, 4), 8);
}

TEST_F(Commands, AttachmentsMayInterleaveInOneArray) {
  struct Pixel {
    float red, spare, depth;
  };
  std::vector<Pixel> pixels(40 * 3, {9, 9, 9});
  const auto member = [&](std::size_t offset) {
    const Span<std::byte> all = asBytes(pixels);
    return ImageView{
        {all.data() + offset, all.size() - offset}, 40, 3, formats::r32f, 0, RowOrder::TopFirst, sizeof(Pixel)};
  };
  commands_.beginPass({{{{member(offsetof(Pixel, red))}}}, {member(offsetof(Pixel, depth))}});
  commands_.setPipeline(hookedPipeline());
  paint(commands_, {glm::vec4(2)});
  finish().orThrow();
  for (const Pixel& pixel : pixels) ASSERT_EQ(glm::vec3(pixel.red, pixel.spare, pixel.depth), glm::vec3(2, 9, 0.5));
}

TEST_F(Commands, CopiesWithinOneImageAndKeepsEveryBit) {
  Random random(1);
  Picture atlas(16, 8, {ChannelType::Uint32}), swapped(8, 8, {ChannelType::Uint32, 4, formats::bgra8.order});
  fillRandomly(random, atlas);
  const Picture left = atlas.cropped({0, 0, 8, 8});
  commands_.copy(atlas.view(), {0, 0, 8, 8}, atlas.view(), {8, 0});
  commands_.copy(atlas.view(), {8, 0, 8, 8}, swapped.view(), {0, 0});
  device_.submit(commands_).orThrow();
  EXPECT_EQ(atlas.cropped({8, 0, 8, 8}).hash(), left.hash());
  for (int i = 0; i < 64; ++i) ASSERT_EQ(swapped.at(i % 8, i / 8), left.at(i % 8, i / 8));
}

TEST_F(Commands, ANearestBlitStaysInsideItsRectangleFarFromTheOrigin) {
  std::vector<std::uint8_t> source(limits::imageSize), stretched(4096);
  source[8192] = 9;
  commands_.blit({asBytes(source), limits::imageSize, 1, formats::r8}, {8192, 0, 1, 1},
                 {asBytes(stretched), 4096, 1, formats::r8}, {0, 0, 4096, 1}, Filter::Nearest);
  device_.submit(commands_).orThrow();
  EXPECT_EQ(std::ranges::count(stretched, 9), 4096);
}

TEST_F(Commands, AQueryCountsTheSamplesOfItsOwnDraws) {
  std::uint64_t first = 99, second = 99, none = 99;
  begin({}, 4);
  commands_.beginQuery(&first);
  paint(commands_, {}, 2);
  commands_.callback([] {});
  commands_.setScissor({0, 0, 2, 1});
  commands_.clear({glm::dvec4(0)});
  commands_.draw({3});
  commands_.endQuery();
  commands_.draw({3});
  commands_.beginQuery(&second);
  commands_.draw({3});
  commands_.endQuery();
  commands_.beginQuery(&none);
  commands_.endQuery();
  finish().orThrow();
  device_.submit(commands_).orThrow();
  EXPECT_EQ(first, (2 * 64 + 2) * 4U);
  EXPECT_EQ(second, 2 * 4U);
  EXPECT_EQ(none, 0U);
}

}  // namespace
}  // namespace tilerast::test
