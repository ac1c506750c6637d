#include "device/planner.hpp"

#include <algorithm>

#include "device/bindings.hpp"
#include "device/draw_rules.hpp"
#include "device/pass_planning.hpp"
#include "device/transfer_planning.hpp"
#include "frontend/topology.hpp"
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
    next_.attributes = &kNoAttributes;
    Status status = bindTextures({}, kernels_, plan_.arena, next_.inputs);
    if (status.ok()) status = walk(commands);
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
    viewport_ = viewportOn(framebuffer_->pixels);
    scissor_ = framebuffer_->pixels;
    primitives_ = 0;
    next_.inputs.drawId = 0;
    next_.rules = nullptr;
    next_.view = nullptr;
    feedbackChecked_ = false;
    return {};
  }

  void closeStep(bool endsPass) {
    step_.drawCount = plan_.draws.size() - step_.firstDraw;
    step_.endsPass = endsPass;
    plan_.steps.emplace_back(step_);
    step_ = {framebuffer_, plan_.draws.size(), 0, false, false};
  }

  Status plan(const command::EndPass& /*command*/) {
    if (next_.samplesPassed != nullptr) return failure(ErrorCode::InvalidCommand, "a query has no endQuery");
    closeStep(true);
    plan_.steps.insert(plan_.steps.end(), plan_.openQueries.begin(), plan_.openQueries.end());
    plan_.openQueries.clear();
    framebuffer_ = nullptr;
    return {};
  }

  Status plan(const command::BeginQuery& command) {
    if (command.result == nullptr) return failure(ErrorCode::InvalidValue, "samplesPassed is null");
    if (next_.samplesPassed != nullptr)
      return failure(ErrorCode::InvalidCommand, "queries do not nest; call endQuery first");
    next_.samplesPassed = new (plan_.arena.array<std::atomic<std::uint64_t>>(1)) std::atomic<std::uint64_t>(0);
    plan_.openQueries.push_back({next_.samplesPassed, command.result});
    return {};
  }

  Status plan(const command::EndQuery& /*command*/) {
    return std::exchange(next_.samplesPassed, nullptr) != nullptr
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

  // State.

  Status plan(const command::SetPipeline& command) {
    if (command.pipeline == nullptr) return failure(ErrorCode::InvalidHandle, "the pipeline is an empty handle");
    if ((command.pipeline->code->*kernels_.entries).vertex == nullptr) {
      return failure(ErrorCode::Unsupported, "the shader was not compiled for ", isaName(kernels_.isa));
    }
    if (std::exchange(pipeline_, command.pipeline) != command.pipeline) next_.rules = nullptr;
    return {};
  }

  Status plan(const command::SetViewport& command) {
    viewport_ = command.viewport;
    next_.view = nullptr;
    return checkViewport(viewport_);
  }

  Status plan(const command::SetScissor& command) {
    scissor_ = boxOf(command.scissor);
    next_.view = nullptr;
    return {};
  }

  Status plan(const command::SetUniforms& command) {
    next_.inputs.uniforms = command.uniforms;
    uniformType_ = command.type;
    return command.uniforms != nullptr ? Status() : failure(ErrorCode::InvalidValue, "the pointer is null");
  }

  Status plan(const command::SetAttributes& command) {
    return bindAttributes(command.attributes, plan_.arena, next_.attributes);
  }

  Status plan(const command::SetIndices& command) {
    if (command.type > IndexType::Uint32)
      return failure(ErrorCode::InvalidFormat, "type is ", command.type, ", which is not an IndexType");
    if (command.indices.data() == nullptr && !command.indices.empty())
      return failure(ErrorCode::OutOfRange, "the memory is null");
    indices_ = command.indices;
    next_.indexType = command.type;
    return {};
  }

  Status plan(const command::SetTextures& command) {
    feedbackChecked_ = false;
    return bindTextures({currentList().textures.data() + command.first, command.count}, kernels_, plan_.arena,
                        next_.inputs);
  }

  Status plan(const command::SetDrawId& command) {
    next_.inputs.drawId = command.id;
    return {};
  }

  // Draws.

  const ViewState& view() {
    if (next_.view == nullptr) next_.view = plan_.arena.copy(makeView(*framebuffer_, viewport_, scissor_));
    return *next_.view;
  }

  Status plan(const command::ClearInPass& command) {
    const Result<ClearValues> values = makeClearValues(*command.clear, *framebuffer_);
    if (!values.ok() || values.value().count == 0 || view().scissor.empty()) return values.status();
    DrawCall& draw = plan_.draws.emplace_back();
    draw.clear = plan_.arena.copy(values.value());
    draw.view = next_.view;
    draw.slotsPerInstance = draw.instanceCount = 1;
    return {};
  }

  Status plan(const command::DrawVertices& command) {
    const Draw& draw = command.draw;
    const std::uint64_t end = std::uint64_t{draw.firstVertex} + draw.vertexCount;
    if (end > next_.attributes->vertexLimit) {
      return failure(ErrorCode::OutOfRange, "firstVertex + vertexCount is ", end, ", but the attributes hold ",
                     next_.attributes->vertexLimit, " vertices");
    }
    return addDraw(nullptr, draw.vertexCount, draw.firstVertex, draw.firstInstance, draw.instanceCount);
  }

  Status plan(const command::DrawIndices& command) {
    const DrawIndexed& draw = command.draw;
    const std::size_t indexBytes = bytesOfIndex(next_.indexType);
    const std::uint64_t end = std::uint64_t{draw.firstIndex} + draw.indexCount;
    if (end * indexBytes > indices_.size()) {
      return failure(ErrorCode::OutOfRange, "firstIndex + indexCount is ", end, ", but setIndices gave ",
                     indices_.size() / indexBytes, " indices");
    }
    return addDraw(indices_.data() + draw.firstIndex * indexBytes, draw.indexCount, draw.baseVertex, draw.firstInstance,
                   draw.instanceCount);
  }

  Status checkDrawState(std::uint32_t firstInstance, std::uint32_t instanceCount) {
    if (pipeline_ == nullptr) return failure(ErrorCode::InvalidCommand, "no pipeline is set");
    if (Status status = checkUniforms(uniformType_, pipeline_->code->layout.uniforms); !status.ok()) return status;
    if (!std::exchange(feedbackChecked_, true)) {
      if (Status status = checkFeedback(next_.inputs, *framebuffer_); !status.ok()) return status;
    }
    return checkInstances(*next_.attributes, firstInstance, instanceCount);
  }

  Status addDraw(const std::byte* indices, std::uint32_t elements, std::int64_t baseVertex, std::uint32_t firstInstance,
                 std::uint32_t instanceCount) {
    if (Status status = checkDrawState(firstInstance, instanceCount); !status.ok()) return status;
    if (next_.rules == nullptr) {
      next_.rules =
          plan_.arena.copy(makeDrawRules(*pipeline_, pipeline_->code->*kernels_.entries, *framebuffer_, mode_.inOrder));
      plan_.shaders.push_back(next_.rules->shader);
    }
    view();
    next_.indices = indices;
    next_.elementCount = elements;
    next_.baseVertex = baseVertex;
    next_.firstInstance = firstInstance;
    next_.instanceCount = instanceCount;
    next_.restarts = indices != nullptr && pipeline_->desc.primitiveRestart;
    next_.slotsPerInstance = countSlots(pipeline_->desc.topology, elements, next_.restarts);
    next_.strips = next_.restarts ? plan_.arena.array<Strip>(next_.slotsPerInstance / mode_.segmentSlots + 1) : nullptr;

    const std::uint64_t primitives = next_.slotsPerInstance * instanceCount;
    if (primitives > limits::passPrimitives - primitives_)
      return failure(ErrorCode::LimitExceeded, "the pass has more than the limit of ", limits::passPrimitives,
                     " primitives");
    primitives_ += primitives;
    if (primitives != 0) plan_.draws.push_back(next_);
    ++next_.inputs.drawId;
    return {};
  }

  const Kernels& kernels_;
  RunMode mode_;
  Plan& plan_;
  std::array<const CommandList*, limits::nesting + 1> stack_{};
  std::size_t depth_ = 0;
  std::size_t commandCount_ = 0;

  const Framebuffer* framebuffer_ = nullptr;  // Null outside a pass.
  PassStep step_{};
  std::uint64_t primitives_ = 0;
  Viewport viewport_;
  Box scissor_;
  const PipelineData* pipeline_ = nullptr;
  const UniformType* uniformType_ = nullptr;
  Span<const std::byte> indices_;
  bool feedbackChecked_ = false;
  DrawCall next_{};  // The state that the next draw takes. Its rules and view are null while out of date.
};

}  // namespace

Status makePlan(const CommandList& commands, const Kernels& kernels, const RunMode& mode, Plan& plan) {
  return Planner(kernels, mode, plan).planAll(commands);
}

}  // namespace tilerast::detail
