// Command buffers and their submission: state, nesting, callbacks, order and figures.
#include <atomic>
#include <cfenv>
#include <thread>

#include "core/checks.hpp"
#include "core/hooked_shader.hpp"

namespace tilerast::test {
namespace {

class Commands : public testing::Test {
 protected:
  void begin(const PipelineDesc& state = {}, std::uint32_t samples = 1) {
    PassDesc pass = passOn(picture_);
    pass.samples = samples;
    commands_.beginPass(pass);
    commands_.setPipeline(hookedPipeline(state));
  }
  Status finish(const SubmitOptions& options = {}) {
    commands_.endPass();
    return device_.submit(commands_, options);
  }
  [[nodiscard]] double red(int x = 0, int y = 0) const { return picture_.at(x, y).x; }

  const PipelineDesc adding_{.targets = {{{blends::add}}}};
  Device device_ = Device::create({.threads = 2}).value();
  Picture picture_{8, 8, formats::rgba32f};
  CommandBuffer commands_;
};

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

TEST_F(Commands, ACallbackRunsOnTheSubmitterBetweenTheDraws) {
  for (const std::uint32_t samples : {1, 4}) {
    std::vector<double> seen;
    const auto look = [&, submitter = std::this_thread::get_id()] {
      EXPECT_EQ(std::this_thread::get_id(), submitter);
      seen.push_back(red());
    };
    picture_.fill(glm::dvec4(9));
    commands_.reset();
    commands_.callback(look);
    begin(adding_, samples);
    commands_.callback(look);
    paint(commands_, {});
    commands_.callback(look);
    commands_.draw({3});
    commands_.endPass();
    commands_.callback(look);
    device_.submit(commands_).orThrow();
    EXPECT_EQ(seen, (std::vector<double>{9, 0, 1, 2})) << samples << " samples";
  }
}

TEST_F(Commands, LaterDrawsSeeWhatACallbackWrote) {
  Picture texel(1, 1, formats::r32f);
  texel.fill(glm::dvec4(100));
  Texture texture = Texture::create(texel.view()).value();
  begin(adding_);
  commands_.setTextures({{texture}});
  paint(commands_, {.addsTexel = true});
  commands_.callback([&] {
    picture_.set(0, 0, glm::dvec4(5000));
    texel.fill(glm::dvec4(300));
    const ConstImageView image = texel.view();
    texture.update({&image, 1}).orThrow();
  });
  commands_.draw({3});
  finish().orThrow();
  EXPECT_EQ(glm::dvec2(red(0, 0), red(1, 0)), glm::dvec2(5301, 402));
}

TEST_F(Commands, AThrowingCallbackEndsTheSubmissionThere) {
  begin(adding_);
  paint(commands_, {});
  commands_.callback([] { throw std::runtime_error("no more"); });
  commands_.draw({3});
  const Status status = finish();
  EXPECT_EQ(status.code(), ErrorCode::CallbackFailed);
  EXPECT_EQ(status.message(), "a callback or shader threw: no more");
  EXPECT_EQ(red(), 1);
}

TEST_F(Commands, TheDeviceDrawsCorrectlyAfterAShaderThrew) {
  picture_ = Picture(100, 100);
  const Scene scene = randomScene(7, Judge::Itself, 5);
  const Frame expected = drawScene(scene);
  std::atomic<int> calls = 0;
  const auto throwLate = [&](auto...) {
    if (++calls > 2500) throw 42;
  };
  for (const Hooks& hooks : {Hooks{throwLate, {}}, Hooks{{}, throwLate}}) {
    for (const Execution execution : {Execution::Parallel, Execution::InOrder}) {
      calls = 0;
      commands_.reset();
      begin();
      commands_.setScissor({30, 30, hooks.onVertex ? 4U : 60U, 60});
      paint(commands_, {.hooks = &hooks}, 2000);
      EXPECT_EQ(finish({execution}).code(), ErrorCode::CallbackFailed);
      EXPECT_TRUE(sameBytes(scene, drawScene(scene, device_), expected));
    }
  }
}

TEST_F(Commands, InOrderRunsEachTrianglesVerticesThenItsFragments) {
  std::string log;
  const auto submitter = std::this_thread::get_id();
  const Hooks hooks{[&](std::uint32_t vertex, std::uint32_t) { log += std::to_string(vertex); },
                    [&](std::uint32_t first) {
                      log += std::this_thread::get_id() == submitter ? static_cast<char>('a' + first) : '!';
                    }};
  const std::uint8_t indices[] = {0, 1, 2, 1, 2, 0, 3, 1, 2};
  picture_ = Picture(64, 1);
  begin();
  commands_.setScissor({31, 0, 2, 1});
  commands_.setUniforms(Paint{.hooks = &hooks});
  commands_.setIndices(asBytes(indices), IndexType::Uint8);
  commands_.drawIndexed({9});
  commands_.endPass();
  commands_.beginPass({});
  commands_.draw({3, 1, 6});
  finish({Execution::InOrder}).orThrow();
  EXPECT_EQ(log, "012aa120bb312dd678");
}

TEST_F(Commands, OpaquePixelsAreShadedOnceWhateverTheOrder) {
  picture_ = Picture(70, 50);
  Picture depth(70, 50, formats::depth32f);
  for (const std::uint32_t samples : {1, 4}) {
    std::atomic<int> fragments = 0;
    const Hooks hooks{{}, [&](std::uint32_t) { ++fragments; }};
    commands_.reset();
    commands_.beginPass({{{{picture_.view()}}}, {depth.view()}, {}, samples});
    commands_.setPipeline(hookedPipeline());
    for (const float z : {0.8F, 0.6F, 0.7F, 0.2F, -0.4F, 0.0F}) paint(commands_, {glm::vec4(z < 0 ? 1 : 0), z, &hooks});
    Stats stats;
    finish({.stats = &stats}).orThrow();
    EXPECT_EQ(fragments, 70 * 50);
    EXPECT_EQ(stats.fragmentsShaded, 70 * 50U);
    EXPECT_EQ(red(69, 49), 1);
  }
}

TEST_F(Commands, ThreadsMayShareABufferAPipelineOrADevice) {
  commands_.setPipeline(hookedPipeline(adding_));
  paint(commands_, {}, 50);
  std::vector<Picture> pictures(4, Picture(70, 40, formats::r32f));
  Device other = Device::create({.threads = 2}).value();
  {
    std::vector<std::jthread> threads;
    threads.reserve(pictures.size());
    for (std::size_t i = 0; i < pictures.size(); ++i) {
      threads.emplace_back([&, i] {
        CommandBuffer own;
        own.beginPass(passOn(pictures[i]));
        own.execute(commands_);
        own.endPass();
        EXPECT_TRUE((i % 2 == 0 ? device_ : other).submit(own).ok());
      });
    }
  }
  for (const Picture& picture : pictures) EXPECT_EQ(picture.at(0, 0).x + picture.at(69, 39).x, 100);
}

TEST_F(Commands, TheCallersRoundingModeChangesNoByteAndIsKept) {
  for (std::uint32_t seed = 0; seed < 20; ++seed) {
    const Scene scene = randomScene(seed, Judge::Itself);
    std::fesetround(FE_UPWARD);
    RecordedScene recorded(scene);
    const Status status = device_.submit(recorded.commands);
    const int modeAfter = std::fegetround();
    std::fesetround(FE_TONEAREST);
    status.orThrow();
    EXPECT_EQ(modeAfter, FE_UPWARD);
    EXPECT_TRUE(sameBytes(scene, recorded.frame, drawScene(scene))) << "seed " << seed;
  }
}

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
