// Spreads independent preparation work over the cores.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <future>
#include <thread>
#include <vector>

namespace tilerast::scene {

/// Calls `task(i)` for each i below `count`, on that many threads or, for 0, one on each core.
/// Throws what a task throws, once all have stopped.
template <class Task>
void runInParallel(std::size_t count, std::uint32_t threads, const Task& task) {
  if (threads == 0) threads = std::thread::hardware_concurrency();
  std::atomic<std::size_t> next{0};
  const auto work = [&] {
    for (std::size_t index = next++; index < count; index = next++) task(index);
  };
  std::vector<std::future<void>> helpers;
  while (helpers.size() + 1 < std::min<std::size_t>(count, threads)) {
    helpers.push_back(std::async(std::launch::async | std::launch::deferred, work));
  }
  work();
  for (std::future<void>& helper : helpers) helper.get();
}

}  // namespace tilerast::scene
