// When and where callbacks and shaders run, and what happens if they throw.
#include <atomic>
#include <cfenv>
#include <thread>

#include "core/commands_fixture.hpp"

namespace tilerast::test {
namespace {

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

}  // namespace
}  // namespace tilerast::test
