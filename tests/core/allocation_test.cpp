// Replaces operator new for the whole test program, to count allocations and to make them fail.
#include <atomic>
#include <cstdlib>
#include <new>

#include "core/checks.hpp"

namespace {

std::atomic<std::int64_t> allocations = 0;
std::atomic<std::int64_t> failingAllocation = -1;

void* allocate(std::size_t bytes, std::size_t alignment) {
  void* block = nullptr;
  if (allocations++ == failingAllocation || posix_memalign(&block, std::max(alignment, sizeof block), bytes) != 0)
    throw std::bad_alloc();
  return block;
}

}  // namespace

void* operator new(std::size_t bytes) { return allocate(bytes, alignof(std::max_align_t)); }
void* operator new[](std::size_t bytes) { return allocate(bytes, alignof(std::max_align_t)); }
void* operator new(std::size_t bytes, std::align_val_t alignment) {
  return allocate(bytes, static_cast<std::size_t>(alignment));
}
void operator delete(void* block) noexcept { std::free(block); }
void operator delete[](void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*bytes*/) noexcept { std::free(block); }
void operator delete[](void* block, std::size_t /*bytes*/) noexcept { std::free(block); }
void operator delete(void* block, std::align_val_t /*alignment*/) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*bytes*/, std::align_val_t /*alignment*/) noexcept { std::free(block); }

namespace tilerast::test {
namespace {

TEST(Allocation, ASteadyFrameNeedsNone) {
  for (std::uint32_t seed = 0; seed < 40; ++seed) {
    Device device = seed % 2 == 0 ? smallestBinsDevice(3) : valueOf(Device::create({.threads = 3}));
    const Scene scene = randomScene(seed, Judge::Itself, seed % 8 == 0 ? 60 : 1);
    RecordedScene recorded(scene);
    const std::int64_t beforeFirstFrame = allocations;
    require(device.submit(recorded.commands));
    const std::int64_t afterFirstFrame = allocations;
    ASSERT_GT(afterFirstFrame, beforeFirstFrame) << "the counter sees nothing";

    Stats stats;
    recorded.record();
    require(device.submit(recorded.commands));
    require(device.submit(recorded.commands, {.stats = &stats}));
    EXPECT_EQ(allocations, afterFirstFrame) << "seed " << seed;
  }
}

/// Runs `attempt` with its first allocation failing, then its second, until it needs no more.
template <class Attempt, class CheckAfterFailure>
void failEachAllocation(const Attempt& attempt, const CheckAfterFailure& check) {
  for (int nth = 0;; ++nth) {
    const std::int64_t failing = failingAllocation = allocations + nth;
    const ErrorCode code = attempt();
    const bool reached = allocations > failing;
    failingAllocation = -1;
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
