#include "device/engine.hpp"

#include <cstring>

#include "device/planner.hpp"
#include "state/failure.hpp"

namespace tilerast::detail {
namespace {

Status describe(const std::exception_ptr& exception) {
  try {
    std::rethrow_exception(exception);
  } catch (const std::bad_alloc&) {
    return outOfMemory();
  } catch (const std::exception& error) {
    return failure(ErrorCode::CallbackFailed, "a callback or shader threw: ", error.what());
  } catch (...) {
    return failure(ErrorCode::CallbackFailed, "a callback or shader threw something that is not a std::exception");
  }
}

}  // namespace

Status Engine::submit(const CommandList& commands, const SubmitOptions& options) {
  if (submitter_ == std::this_thread::get_id())
    return failure(ErrorCode::InvalidCommand, "a callback cannot submit to the device that runs it");
  const std::lock_guard<std::mutex> lock(turn_);
  submitter_ = std::this_thread::get_id();
  Status status;
  std::exception_ptr exception;
  try {
    status = planAndRun(commands, options);
  } catch (...) {
    exception = std::current_exception();
    passes_.abandon();
  }
  plan_.clear();
  submitter_ = std::thread::id();
  return exception ? describe(exception) : status;
}

Status Engine::planAndRun(const CommandList& commands, const SubmitOptions& options) {
  Stats* const stats = options.stats;
  const Clock::time_point start = stats != nullptr ? Clock::now() : Clock::time_point();
  if (stats != nullptr) *stats = {};
  for (const auto& worker : crew_.workers()) worker->metered = stats != nullptr ? std::optional(Meter{}) : std::nullopt;
  crew_.takeBusySeconds();

  const bool inOrder = options.execution == Execution::InOrder;
  const RunMode mode{inOrder, inOrder ? 1 : kSegmentSlots};
  {
    const DefaultFloatMode floatMode;
    if (Status status = makePlan(commands, kernels_, mode, plan_); !status.ok()) return status;
  }
  passes_.reserve(plan_);

  for (const Step& step : plan_.steps) {
    if (const auto* pass = std::get_if<PassStep>(&step)) passes_.run(plan_, *pass, mode, stats);
    if (const auto* copy = std::get_if<CopyStep>(&step)) copyRows(*copy);
    if (const auto* callback = std::get_if<CallbackStep>(&step)) Threads::callIsolated(*callback->function);
    if (const auto* query = std::get_if<QueryStep>(&step)) *query->result = *query->counter;
  }
  if (stats != nullptr) {
    collectStats(*stats);
    stats->totalSeconds = secondsSince(start);
    stats->serialSeconds = stats->totalSeconds - crew_.takeBusySeconds();
  }
  return {};
}

void Engine::copyRows(const CopyStep& copy) {
  constexpr std::int32_t kRowsAtOnce = 32;
  const std::int32_t height = copy.source.height;
  std::atomic<std::int32_t> nextRow{0};
  crew_.run((height + kRowsAtOnce - 1) / kRowsAtOnce, [&](Worker& worker) {
    const StageTimer timer(worker.meter(), &Stats::imageSeconds);
    for (std::int32_t first; (first = nextRow.fetch_add(kRowsAtOnce)) < height;) {
      for (std::int32_t y = first; y < std::min(first + kRowsAtOnce, height); ++y) {
        std::memcpy(copy.destination.pixel(0, y), copy.source.pixel(0, y), copy.source.width * copy.source.pixelStep);
      }
    }
  });
}

void Engine::collectStats(Stats& stats) {
  for (const auto& worker : crew_.workers()) {
    const Stats& share = worker->metered->stats;
    for (const auto seconds : {&Stats::frontEndSeconds, &Stats::binSeconds, &Stats::rasterSeconds, &Stats::shadeSeconds,
                               &Stats::imageSeconds}) {
      stats.*seconds += share.*seconds;
    }
    for (const auto count : {&Stats::verticesShaded, &Stats::primitivesSubmitted, &Stats::primitivesCulled,
                             &Stats::trianglesBinned, &Stats::fragmentsShaded, &Stats::fragmentLanes}) {
      stats.*count += share.*count;
    }
  }
  stats.draws =
      std::count_if(plan_.draws.begin(), plan_.draws.end(), [](const DrawCall& draw) { return draw.clear == nullptr; });
  stats.workingBytes = passes_.workingBytes() + plan_.arena.capacity() + plan_.draws.capacity() * sizeof(DrawCall);
}

}  // namespace tilerast::detail
