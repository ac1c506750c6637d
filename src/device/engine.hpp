// What is behind a Device: it plans a submission and runs its steps.
#pragma once

#include <atomic>
#include <mutex>
#include <thread>

#include "device/command_list.hpp"
#include "device/pass_runner.hpp"

namespace tilerast::detail {

class Engine {
 public:
  /// Throws std::bad_alloc.
  Engine(const Kernels& kernels, std::uint32_t threads, std::size_t binBytes)
      : kernels_(kernels), crew_(threads), passes_(kernels, crew_, binBytes) {}

  /// Throws std::bad_alloc only if there is no memory for the message of another failure.
  Status submit(const CommandList& commands, const SubmitOptions& options);

  [[nodiscard]] Isa isa() const { return kernels_.isa; }
  [[nodiscard]] std::uint32_t threads() const { return crew_.size(); }

 private:
  Status planAndRun(const CommandList& commands, const SubmitOptions& options);
  void copyRows(const CopyStep& copy);
  void collectStats(Stats& stats);

  const Kernels& kernels_;
  Crew crew_;
  PassRunner passes_;
  Plan plan_;
  std::mutex turn_;
  std::atomic<std::thread::id> submitter_{std::thread::id()};
};

}  // namespace tilerast::detail
