// The one seam to a threading library. threads_tbb.cpp and threads_std.cpp each implement it.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>

namespace tilerast::detail {

class Job {
 public:
  /// Calls may overlap or run one after another, so none may wait for another.
  virtual void run(std::uint32_t worker) noexcept = 0;

 protected:
  ~Job() = default;
};

class Threads {
 public:
  /// Cores that this process may use.
  static std::uint32_t available();

  /// Calls the host's function. If that waits for tasks of its own, this thread takes on none of the host's others,
  /// which might need the device that it holds.
  static void callIsolated(const std::function<void()>& function);

  /// Throws std::bad_alloc. It makes do with fewer threads if the system refuses some.
  explicit Threads(std::uint32_t count);
  Threads(const Threads&) = delete;
  Threads& operator=(const Threads&) = delete;
  ~Threads();

  /// Runs the job once for each worker below `workers`, and returns when all have. The calling thread takes part.
  void run(std::uint32_t workers, Job& job);

 private:
  struct Pool;
  std::unique_ptr<Pool> pool_;
};

}  // namespace tilerast::detail
