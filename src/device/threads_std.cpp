#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

#include "device/threads.hpp"

#if defined(__linux__)
#include <sched.h>
#endif

namespace tilerast::detail {

struct Threads::Pool {
  /// The next job of a frame usually comes within this time, and waking a sleeper costs more than waiting.
  static constexpr std::chrono::microseconds kPatience{500};

  std::atomic<std::int32_t> unclaimed{0};
  std::atomic<std::uint32_t> unfinished{0};
  std::atomic<bool> stopping{false};
  Job* job = nullptr;
  std::mutex mutex;
  std::condition_variable wakeUp;
  std::vector<std::thread> threads;

  ~Pool() {
    publish([&] { stopping = true; });
    for (std::thread& thread : threads) thread.join();
  }

  template <class Change>
  void publish(const Change& change) {
    {
      const std::lock_guard<std::mutex> lock(mutex);
      change();
    }
    wakeUp.notify_all();
  }

  void help() {
    for (std::int32_t left = unclaimed; left > 0;) {
      if (!unclaimed.compare_exchange_weak(left, left - 1)) continue;
      job->run(static_cast<std::uint32_t>(left));
      --unfinished;
      left = unclaimed;
    }
  }

  void serve() {
    const auto hasNews = [&] { return unclaimed > 0 || stopping; };
    while (!stopping) {
      help();
      const auto deadline = std::chrono::steady_clock::now() + kPatience;
      while (!hasNews() && std::chrono::steady_clock::now() < deadline) std::this_thread::yield();
      if (hasNews()) continue;
      std::unique_lock<std::mutex> lock(mutex);
      wakeUp.wait(lock, hasNews);
    }
  }
};

std::uint32_t Threads::available() {
#if defined(__linux__)
  if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0)
    return static_cast<std::uint32_t>(CPU_COUNT(&allowed));
#endif
  return std::max(std::thread::hardware_concurrency(), 1U);
}

void Threads::callIsolated(const std::function<void()>& function) { function(); }

Threads::Threads(std::uint32_t count) : pool_(std::make_unique<Pool>()) {
  try {
    while (pool_->threads.size() + 1 < count) pool_->threads.emplace_back(&Pool::serve, pool_.get());
  } catch (const std::system_error&) {
    // Fewer threads draw the same picture.
  }
}

Threads::~Threads() = default;

void Threads::run(std::uint32_t workers, Job& job) {
  pool_->job = &job;
  pool_->unfinished = workers - 1;
  pool_->publish([&] { pool_->unclaimed = static_cast<std::int32_t>(workers - 1); });
  job.run(0);  // Always on this thread, whose cache holds that worker's memory.
  pool_->help();
  while (pool_->unfinished != 0) std::this_thread::yield();
}

}  // namespace tilerast::detail
