// When the library allocates, and what happens if that fails.
#include "core/checks.hpp"
#include "core/hooked_shader.hpp"
#include "support/allocation_counter.hpp"

namespace tilerast::test {
namespace {

TEST(Allocation, ASteadyFrameNeedsNone) {
  for (std::uint32_t seed = 0; seed < 40; ++seed) {
    Device device = seed % 2 == 0 ? smallestBinsDevice(3) : Device::create({.threads = 3}).value();
    const Scene scene = randomScene(seed, Judge::Itself, seed % 8 == 0 ? 60 : 1);
    RecordedScene recorded(scene);
    const std::size_t beforeFirstFrame = allocationCount();
    device.submit(recorded.commands).orThrow();
    const std::size_t afterFirstFrame = allocationCount();
    ASSERT_GT(afterFirstFrame, beforeFirstFrame) << "the counter sees nothing";

    Stats stats;
    recorded.record();
    device.submit(recorded.commands).orThrow();
    device.submit(recorded.commands, {.stats = &stats}).orThrow();
    EXPECT_EQ(allocationCount(), afterFirstFrame) << "seed " << seed;
  }
}

TEST(Allocation, TenThousandFramesLeaveNoMoreMemoryInUseThanAHundred) {
  Device device = smallestBinsDevice(2);
  const Picture texels(9, 7);
  Picture picture(70, 40);
  CommandBuffer commands;
  std::size_t afterAHundred = 0;
  for (int frame = 0; frame < 10'000; ++frame) {
    if (frame == 100) afterAHundred = liveBytes();
    // Each frame makes every kind of object anew, and some end in an error.
    CommandBuffer nested;
    nested.setPipeline(hookedPipeline({}));
    nested.setTextures({{Texture::create(texels.view()).value()}});
    nested.callback([captured = std::vector<int>(100)] {});
    paint(nested, {}, 1);
    commands.reset();
    commands.beginPass(passOn(picture));
    commands.execute(nested);
    if (frame % 10 != 5) commands.endPass();
    ASSERT_EQ(device.submit(commands).ok(), frame % 10 != 5);
  }
  // malloc may round the few blocks that the last frame holds differently. One leaked byte a frame is more than this.
  EXPECT_LE(liveBytes(), afterAHundred + 1024);
}

/// Runs `attempt` with its first allocation failing, then its second, until it needs no more.
template <class Attempt, class CheckAfterFailure>
void failEachAllocation(const Attempt& attempt, const CheckAfterFailure& check) {
  for (int nth = 0;; ++nth) {
    const std::size_t failing = allocationCount() + 1 + nth;
    failAllocation(failing);
    const ErrorCode code = attempt();
    const bool reached = allocationCount() >= failing;
    failAllocation(0);
    ASSERT_EQ(code, reached ? ErrorCode::OutOfMemory : ErrorCode::Ok) << "allocation " << nth;
    ASSERT_TRUE(reached || nth > 0);
    if (!reached) return;
    check();
  }
}

TEST(Allocation, AFailureInRecordingOrSubmittingIsReportedAndLeavesTheDeviceUsable) {
  for (const std::uint32_t seed : {1, 2, 3, 4}) {
    Scene scene = randomScene(seed, Judge::Itself);
    scene.samples = seed % 2 == 0 ? 1 : 4;
    scene.draws.back().uniformsFromCallback = true;
    const Frame expected = drawScene(scene);
    std::optional<Device> device;
    std::optional<RecordedScene> recorded;
    const auto startAfresh = [&] {
      device = smallestBinsDevice(1);
      recorded.emplace(scene).commands = CommandBuffer();
    };
    startAfresh();
    failEachAllocation(
        [&] {
          recorded->record();
          return device->submit(recorded->commands).code();
        },
        [&] {
          EXPECT_TRUE(sameBytes(scene, recorded->frame, Frame(scene))) << "pixels changed; seed " << seed;
          EXPECT_TRUE(sameBytes(scene, drawScene(scene, *device), expected)) << "seed " << seed;
          startAfresh();
        });
  }
}

TEST(Allocation, AFailureInCreatingAnObjectIsReported) {
  const Picture picture(20, 10, formats::srgba8);
  const PipelineDesc desc{simdSceneShader(ShaderKind::Plain)};
  failEachAllocation([&] { return Texture::create(picture.view()).status().code(); }, [] {});
  failEachAllocation([&] { return Texture::view(picture.view()).status().code(); }, [] {});
  failEachAllocation([&] { return Pipeline::create(desc).status().code(); }, [] {});
  failEachAllocation([&] { return Device::create({.threads = 2}).status().code(); }, [] {});
}

}  // namespace
}  // namespace tilerast::test
