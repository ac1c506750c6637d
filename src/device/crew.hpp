// A device's workers: their memory, and running a function on several of them.
#pragma once

#include <atomic>
#include <exception>
#include <memory>
#include <optional>
#include <vector>

#include "device/threads.hpp"
#include "frontend/chunk.hpp"
#include "state/float_mode.hpp"
#include "tiles/tile_scratch.hpp"

namespace tilerast::detail {

struct Worker {
  FrontEndScratch frontEnd;
  TileScratch tiles;
  std::optional<Meter> metered;
  std::uint32_t index = 0;

  [[nodiscard]] Meter* meter() { return metered ? &*metered : nullptr; }
};

class Crew {
 public:
  /// Throws std::bad_alloc.
  explicit Crew(std::uint32_t size) : threads_(size) {
    for (std::uint32_t index = 0; index < size; ++index) {
      // make_unique would zero, and so touch, all of the scratch memory.
      workers_.push_back(std::unique_ptr<Worker>(new Worker));
      workers_.back()->index = index;
    }
  }

  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(workers_.size()); }
  [[nodiscard]] const std::vector<std::unique_ptr<Worker>>& workers() const { return workers_; }
  /// Whether a call of the running work has thrown, so that the others should stop.
  [[nodiscard]] bool failed() const { return failed_.load(std::memory_order_relaxed); }
  /// Seconds spent in `run` since the last call. Counted only while workers are metered.
  double takeBusySeconds() { return std::exchange(busySeconds_, 0); }

  /// Calls `work(worker)` for up to `wanted` workers, then throws the first exception that one of the calls did.
  template <class Work>
  void run(std::uint64_t wanted, const Work& work) {
    const bool metered = workers_[0]->metered.has_value();
    const Clock::time_point start = metered ? Clock::now() : Clock::time_point();
    WorkJob<Work> job(*this, work);
    const auto count = static_cast<std::uint32_t>(std::min<std::uint64_t>(wanted, size()));
    if (count == 1) job.run(0);
    if (count > 1) threads_.run(count, job);
    if (metered) busySeconds_ += secondsSince(start);
    if (failed_.exchange(false)) std::rethrow_exception(std::exchange(exception_, nullptr));
  }

 private:
  template <class Work>
  class WorkJob final : public Job {
   public:
    WorkJob(Crew& crew, const Work& work) : crew_(crew), work_(work) {}
    void run(std::uint32_t worker) noexcept override {
      const DefaultFloatMode floatMode;
      try {
        work_(*crew_.workers_[worker]);
      } catch (...) {
        if (!crew_.failed_.exchange(true)) crew_.exception_ = std::current_exception();
      }
    }

   private:
    Crew& crew_;
    const Work& work_;
  };

  Threads threads_;
  std::vector<std::unique_ptr<Worker>> workers_;
  std::atomic<bool> failed_{false};
  std::exception_ptr exception_;
  double busySeconds_ = 0;
};

}  // namespace tilerast::detail
