#include "device/draw_planner.hpp"

#include "device/bindings.hpp"
#include "device/draw_rules.hpp"
#include "device/pass_planning.hpp"
#include "frontend/topology.hpp"
#include "state/failure.hpp"

namespace tilerast::detail {

DrawPlanner::DrawPlanner(const Kernels& kernels, const RunMode& mode, Plan& plan)
    : kernels_(kernels), mode_(mode), plan_(plan) {
  next_.attributes = &kNoAttributes;
  next_.inputs.textures = &kEmptySlot;
}

void DrawPlanner::beginPass(const Framebuffer& framebuffer) {
  framebuffer_ = &framebuffer;
  viewport_ = viewportOn(framebuffer_->pixels);
  scissor_ = framebuffer_->pixels;
  primitives_ = 0;
  next_.inputs.drawId = 0;
  next_.rules = nullptr;
  next_.view = nullptr;
  feedbackChecked_ = false;
}

Status DrawPlanner::plan(const command::SetPipeline& command) {
  if (command.pipeline == nullptr) return failure(ErrorCode::InvalidHandle, "the pipeline is an empty handle");
  if ((command.pipeline->code->*kernels_.entries).vertex == nullptr) {
    return failure(ErrorCode::Unsupported, "the shader was not compiled for ", isaName(kernels_.isa));
  }
  if (std::exchange(pipeline_, command.pipeline) != command.pipeline) next_.rules = nullptr;
  return {};
}

Status DrawPlanner::plan(const command::SetViewport& command) {
  viewport_ = command.viewport;
  next_.view = nullptr;
  return checkViewport(viewport_);
}

Status DrawPlanner::plan(const command::SetScissor& command) {
  scissor_ = boxOf(command.scissor);
  next_.view = nullptr;
  return {};
}

Status DrawPlanner::plan(const command::SetUniforms& command) {
  next_.inputs.uniforms = command.uniforms;
  uniformType_ = command.type;
  return command.uniforms != nullptr ? Status() : failure(ErrorCode::InvalidValue, "the pointer is null");
}

Status DrawPlanner::plan(const command::SetAttributes& command) {
  return bindAttributes(command.attributes, plan_.arena, next_.attributes);
}

Status DrawPlanner::plan(const command::SetIndices& command) {
  if (command.type > IndexType::Uint32)
    return failure(ErrorCode::InvalidFormat, "type is ", command.type, ", which is not an IndexType");
  if (command.indices.data() == nullptr && !command.indices.empty())
    return failure(ErrorCode::OutOfRange, "the memory is null");
  indices_ = command.indices;
  next_.indexType = command.type;
  return {};
}

Status DrawPlanner::setTextures(Span<const TextureBinding> textures) {
  feedbackChecked_ = false;
  return bindTextures(textures, kernels_, plan_.arena, next_.inputs);
}

Status DrawPlanner::plan(const command::SetDrawId& command) {
  next_.inputs.drawId = command.id;
  return {};
}

const ViewState& DrawPlanner::view() {
  if (next_.view == nullptr) next_.view = plan_.arena.copy(makeView(*framebuffer_, viewport_, scissor_));
  return *next_.view;
}

Status DrawPlanner::plan(const command::ClearInPass& command) {
  const Result<ClearValues> values = makeClearValues(*command.clear, *framebuffer_);
  if (!values.ok() || values.value().count == 0 || view().scissor.empty()) return values.status();
  DrawCall& draw = plan_.draws.emplace_back();
  draw.clear = plan_.arena.copy(values.value());
  draw.view = next_.view;
  draw.slotsPerInstance = draw.instanceCount = 1;
  return {};
}

Status DrawPlanner::plan(const command::DrawVertices& command) {
  const Draw& draw = command.draw;
  const std::uint64_t end = std::uint64_t{draw.firstVertex} + draw.vertexCount;
  if (end > next_.attributes->vertexLimit) {
    return failure(ErrorCode::OutOfRange, "firstVertex + vertexCount is ", end, ", but the attributes hold ",
                   next_.attributes->vertexLimit, " vertices");
  }
  return addDraw(nullptr, draw.vertexCount, draw.firstVertex, draw.firstInstance, draw.instanceCount);
}

Status DrawPlanner::plan(const command::DrawIndices& command) {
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

Status DrawPlanner::checkDrawState(std::uint32_t firstInstance, std::uint32_t instanceCount) {
  if (pipeline_ == nullptr) return failure(ErrorCode::InvalidCommand, "no pipeline is set");
  if (Status status = checkUniforms(uniformType_, pipeline_->code->layout.uniforms); !status.ok()) return status;
  if (!std::exchange(feedbackChecked_, true)) {
    if (Status status = checkFeedback(next_.inputs, *framebuffer_); !status.ok()) return status;
  }
  return checkInstances(*next_.attributes, firstInstance, instanceCount);
}

Status DrawPlanner::addDraw(const std::byte* indices, std::uint32_t elements, std::int64_t baseVertex,
                            std::uint32_t firstInstance, std::uint32_t instanceCount) {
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

}  // namespace tilerast::detail
