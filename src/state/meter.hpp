// Collects one thread's share of Stats.
#pragma once

#include <chrono>
#include <utility>

#include <tilerast/stats.hpp>

namespace tilerast::detail {

using Clock = std::chrono::steady_clock;

inline double secondsSince(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

struct Meter {
  Stats stats;
  double Stats::*running = nullptr;
  Clock::time_point since;

  /// Books the time so far to the running stage, and returns that stage.
  double Stats::*switchTo(double Stats::*stage) {
    const Clock::time_point now = Clock::now();
    if (running != nullptr) stats.*running += std::chrono::duration<double>(now - since).count();
    since = now;
    return std::exchange(running, stage);
  }
};

/// Books its lifetime to a stage, less that of timers inside it. Does nothing without a meter.
class StageTimer {
 public:
  StageTimer(Meter* meter, double Stats::*stage) : meter_(meter) {
    if (meter_ != nullptr) outer_ = meter_->switchTo(stage);
  }
  StageTimer(const StageTimer&) = delete;
  StageTimer& operator=(const StageTimer&) = delete;
  ~StageTimer() {
    if (meter_ != nullptr) meter_->switchTo(outer_);
  }

 private:
  Meter* meter_;
  double Stats::*outer_ = nullptr;
};

inline void tally(Meter* meter, std::uint64_t Stats::*counter, std::uint64_t amount) {
  if (meter != nullptr) meter->stats.*counter += amount;
}

}  // namespace tilerast::detail
