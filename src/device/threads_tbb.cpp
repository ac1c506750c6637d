#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>

#include "device/threads.hpp"

namespace tilerast::detail {

struct Threads::Pool {
  tbb::task_arena arena;
};

std::uint32_t Threads::available() { return static_cast<std::uint32_t>(tbb::info::default_concurrency()); }

void Threads::callIsolated(const std::function<void()>& function) { tbb::this_task_arena::isolate(function); }

Threads::Threads(std::uint32_t count) : pool_(std::make_unique<Pool>()) {
  // Asking for more than the process allows would only print a warning.
  const std::size_t allowed = tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism);
  pool_->arena.initialize(static_cast<int>(std::min<std::size_t>(count, allowed)));
}

Threads::~Threads() = default;

void Threads::run(std::uint32_t workers, Job& job) {
  pool_->arena.execute([&] {
    // Isolated, so that cancelling a task of the host cannot leave a frame half drawn.
    tbb::task_group_context context(tbb::task_group_context::isolated);
    tbb::parallel_for(
        std::uint32_t{0}, workers, [&](std::uint32_t worker) { job.run(worker); }, tbb::simple_partitioner(), context);
  });
}

}  // namespace tilerast::detail
