// Devices inside a program that has threads of its own, and at its exit.
#include <unistd.h>

#include <atomic>
#include <thread>

#if defined(TILERAST_TEST_TBB)
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>
#endif

#include "core/checks.hpp"

namespace tilerast::test {
namespace {

class Hosting : public testing::Test {
 protected:
  static constexpr std::uint32_t kScenes = 24;

  Hosting() {
    Device alone = Device::create({.threads = 1}).value();
    for (std::uint32_t seed = 0; seed < kScenes; ++seed) {
      const Scene& scene = scenes_.emplace_back(randomScene(seed, Judge::Itself, seed % 4 == 0 ? 20 : 1));
      expected_.push_back(drawScene(scene, alone));
    }
  }
  void expectSameBytes(std::uint32_t seed, Device& device) const {
    EXPECT_TRUE(sameBytes(scenes_[seed], drawScene(scenes_[seed], device), expected_[seed])) << "seed " << seed;
  }

 private:
  std::vector<Scene> scenes_;
  std::vector<Frame> expected_;
};

TEST_F(Hosting, SeveralDevicesOnSeveralThreadsGiveTheSameBytes) {
  std::vector<std::jthread> threads(4);
  for (std::uint32_t i = 0; i < threads.size(); ++i) {
    threads[i] = std::jthread([this, i] {
      Device own = smallestBinsDevice(i + 1);
      for (std::uint32_t seed = 0; seed < kScenes; ++seed) expectSameBytes(seed, seed % 3 == 0 ? sharedDevice() : own);
    });
  }
}

#if defined(TILERAST_TEST_TBB)
TEST_F(Hosting, DevicesInsideTheHostsArenaGiveTheSameBytes) {
  for (const int allowed : {1, 2, 6}) {
    const tbb::global_control control(tbb::global_control::max_allowed_parallelism, allowed);
    tbb::task_arena(allowed).execute([&] {
      Device shared = Device::create({.threads = 4}).value();
      tbb::parallel_for(0U, kScenes, [&](std::uint32_t seed) {
        Device own = smallestBinsDevice(3);
        expectSameBytes(seed, seed % 2 == 0 ? shared : own);
      });
    });
  }
}

TEST(HostTasks, ACallbackThatWaitsForTasksTakesNoneThatSubmits) {
  const tbb::global_control control(tbb::global_control::max_allowed_parallelism, 4);
  Device device = Device::create().value();
  CommandBuffer commands;
  commands.callback(
      [] { tbb::parallel_for(0, 8, [](int) { std::this_thread::sleep_for(std::chrono::microseconds(50)); }); });
  tbb::task_arena(4).execute([&] {
    tbb::parallel_for(
        0, 8, [&](int) { tbb::parallel_for(0, 50, [&](int) { EXPECT_EQ(device.submit(commands).message(), ""); }); });
  });
}

TEST_F(Hosting, CancellingTheHostsTasksLeavesNoFrameHalfDrawn) {
  tbb::task_group group;
  Device device = Device::create({.threads = 3}).value();
  const tbb::task_group_status status = group.run_and_wait([&] {
    group.cancel();
    for (std::uint32_t seed = 0; seed < kScenes; ++seed) expectSameBytes(seed, device);
  });
  EXPECT_EQ(status, tbb::canceled);
}
#endif

/// Runs the function, and then exit, in a process of its own. One that hangs is ended by a signal.
void expectCleanExit(void (*beforeExit)()) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  EXPECT_EXIT((alarm(60), beforeExit(), std::exit(0)), testing::ExitedWithCode(0), "");
}

Scene busyScene() { return randomScene(0, Judge::Itself, 20); }

TEST(Exit, WithAStaticDevice) {
  expectCleanExit([] {
    static Device device = smallestBinsDevice(4);
    drawScene(busyScene(), device);
  });
}

TEST(Exit, FromACallback) {
  expectCleanExit([] {
    Device device = smallestBinsDevice(4);
    const Scene scene = busyScene();
    RecordedScene recorded(scene);
    recorded.commands.callback([] { std::exit(0); });
    device.submit(recorded.commands).orThrow();
    std::abort();
  });
}

TEST(Exit, WhileAnotherThreadDraws) {
  expectCleanExit([] {
    static std::atomic<bool> drawing = false;
    std::thread([] {
      Device device = smallestBinsDevice(4);
      const Scene scene = busyScene();
      for (const RecordedScene recorded(scene); device.submit(recorded.commands).ok();) drawing = true;
      std::abort();
    }).detach();
    while (!drawing) std::this_thread::yield();
  });
}

TEST(Exit, AfterDrawingInAStaticDestructor) {
  struct LastFrame {
    Device device = smallestBinsDevice(4);
    Scene scene = busyScene();
    RecordedScene recorded{scene};
    ~LastFrame() {
      if (!device.submit(recorded.commands).ok()) std::abort();
    }
  };
  expectCleanExit([] { static LastFrame last; });
}

}  // namespace
}  // namespace tilerast::test
