#include "device/planner.hpp"

#include <algorithm>

#include "device/draw_planner.hpp"
#include "device/pass_planning.hpp"
#include "device/transfer_planning.hpp"
#include "state/failure.hpp"

namespace tilerast::detail {
namespace {

template <class Command>
constexpr bool kNeedsPass =
    std::is_same_v<Command, command::EndPass> || std::is_same_v<Command, command::SetViewport> ||
    std::is_same_v<Command, command::SetScissor> || std::is_same_v<Command, command::SetDrawId> ||
    std::is_same_v<Command, command::DrawVertices> || std::is_same_v<Command, command::DrawIndices> ||
    std::is_same_v<Command, command::ClearInPass> || std::is_same_v<Command, command::BeginQuery> ||
    std::is_same_v<Command, command::EndQuery>;
template <class Command>
constexpr bool kForbidsPass = std::is_same_v<Command, command::BeginPass> || std::is_same_v<Command, command::Copy> ||
                              std::is_same_v<Command, command::Blit>;

class Planner {
 public:
  Planner(const Kernels& kernels, const RunMode& mode, Plan& plan) : kernels_(kernels), mode_(mode), plan_(plan) {}

  Status planAll(const CommandList& commands) {
    Status status = walk(commands);
    if (status.ok() && framebuffer_ != nullptr)
      return failure(ErrorCode::InvalidCommand, "the last pass has no endPass");
    return status;
  }

 private:
  Status walk(const CommandList& list) {
    if (list.outOfMemory)
      return failure(ErrorCode::OutOfMemory, "memory ran out while the command buffer was recorded");
    commandCount_ += list.commands.size();
    if (commandCount_ > limits::commands)
      return failure(ErrorCode::LimitExceeded, "the submission has more than the limit of ", limits::commands,
                     " commands");
    stack_[depth_++] = &list;
    for (std::size_t index = 0; index < list.commands.size(); ++index) {
      const Status status = std::visit([&](const auto& command) { return planInPlace(command); }, list.commands[index]);
      if (status.ok()) continue;
      return within(status, "command ", index, " (",
                    std::visit([](const auto& command) { return command.name; }, list.commands[index]), "): ");
    }
    --depth_;
    return {};
  }

  template <class Command>
  Status planInPlace(const Command& command) {
    if (kNeedsPass<Command> && framebuffer_ == nullptr)
      return failure(ErrorCode::InvalidCommand, "it needs a pass, but none has begun");
    if (kForbidsPass<Command> && framebuffer_ != nullptr)
      return failure(ErrorCode::InvalidCommand, "it cannot be in a pass; call endPass first");
    return plan(command);
  }

  [[nodiscard]] const CommandList& currentList() const { return *stack_[depth_ - 1]; }

  Status plan(const command::Execute& command) {
    std::shared_ptr<const CommandList> child = currentList().children[command.index].lock();
    if (child == nullptr) return failure(ErrorCode::InvalidHandle, "the command buffer was destroyed or moved from");
    if (std::count(stack_.begin(), stack_.begin() + depth_, child.get()) != 0) {
      return failure(ErrorCode::Cycle, "the command buffers form a cycle: this one is already being executed");
    }
    if (depth_ > limits::nesting)
      return failure(ErrorCode::LimitExceeded, "command buffers nest deeper than the limit of ", limits::nesting);
    const CommandList& list = *child;
    if (plan_.nestedLists.empty() || plan_.nestedLists.back() != child) plan_.nestedLists.push_back(std::move(child));
    return walk(list);
  }

  // Passes.

  Status plan(const command::BeginPass& command) {
    const Result<Framebuffer> framebuffer = makeFramebuffer(*command.pass);
    if (!framebuffer.ok()) return framebuffer.status();
    framebuffer_ = plan_.arena.copy(framebuffer.value());
    step_ = {framebuffer_, plan_.draws.size(), 0, true, false};
    draws_.beginPass(*framebuffer_);
    return {};
  }

  void closeStep(bool endsPass) {
    step_.drawCount = plan_.draws.size() - step_.firstDraw;
    step_.endsPass = endsPass;
    plan_.steps.emplace_back(step_);
    step_ = {framebuffer_, plan_.draws.size(), 0, false, false};
  }

  Status plan(const command::EndPass& /*command*/) {
    if (draws_.samplesPassed() != nullptr) return failure(ErrorCode::InvalidCommand, "a query has no endQuery");
    closeStep(true);
    plan_.steps.insert(plan_.steps.end(), plan_.openQueries.begin(), plan_.openQueries.end());
    plan_.openQueries.clear();
    framebuffer_ = nullptr;
    return {};
  }

  Status plan(const command::BeginQuery& command) {
    if (command.result == nullptr) return failure(ErrorCode::InvalidValue, "samplesPassed is null");
    if (draws_.samplesPassed() != nullptr)
      return failure(ErrorCode::InvalidCommand, "queries do not nest; call endQuery first");
    draws_.samplesPassed() = new (plan_.arena.array<std::atomic<std::uint64_t>>(1)) std::atomic<std::uint64_t>(0);
    plan_.openQueries.push_back({draws_.samplesPassed(), command.result});
    return {};
  }

  Status plan(const command::EndQuery& /*command*/) {
    return std::exchange(draws_.samplesPassed(), nullptr) != nullptr
               ? Status()
               : failure(ErrorCode::InvalidCommand, "no query has begun");
  }

  Status plan(const command::Callback& command) {
    const std::function<void()>& function = currentList().callbacks[command.index];
    if (!function) return failure(ErrorCode::InvalidHandle, "the function is empty");
    if (framebuffer_ != nullptr) closeStep(false);
    plan_.steps.emplace_back(CallbackStep{&function});
    return {};
  }

  Status plan(const command::Copy& command) { return planTransfer(*command.transfer, kernels_, plan_); }
  Status plan(const command::Blit& command) { return planTransfer(*command.transfer, kernels_, plan_); }

  Status plan(const command::SetTextures& command) {
    return draws_.setTextures({currentList().textures.data() + command.first, command.count});
  }

  template <class StateOrDraw>
  Status plan(const StateOrDraw& command) {
    return draws_.plan(command);
  }

  const Kernels& kernels_;
  RunMode mode_;
  Plan& plan_;
  std::array<const CommandList*, limits::nesting + 1> stack_{};
  std::size_t depth_ = 0;
  std::size_t commandCount_ = 0;

  const Framebuffer* framebuffer_ = nullptr;  // Null outside a pass.
  PassStep step_{};
  DrawPlanner draws_{kernels_, mode_, plan_};
};

}  // namespace

Status makePlan(const CommandList& commands, const Kernels& kernels, const RunMode& mode, Plan& plan) {
  return Planner(kernels, mode, plan).planAll(commands);
}

}  // namespace tilerast::detail
