// Tracks the state that commands set, and turns each draw or clear into a validated DrawCall of the plan.
#pragma once

#include "device/command_list.hpp"
#include "device/kernels.hpp"
#include "device/plan.hpp"

namespace tilerast::detail {

/// Its functions throw std::bad_alloc. Draws, clears, viewports and scissors need a pass to have begun.
class DrawPlanner {
 public:
  DrawPlanner(const Kernels& kernels, const RunMode& mode, Plan& plan);

  void beginPass(const Framebuffer& framebuffer);
  /// The counter of the open query, or null.
  std::atomic<std::uint64_t>*& samplesPassed() { return next_.samplesPassed; }

  Status plan(const command::SetPipeline& command);
  Status plan(const command::SetViewport& command);
  Status plan(const command::SetScissor& command);
  Status plan(const command::SetUniforms& command);
  Status plan(const command::SetAttributes& command);
  Status plan(const command::SetIndices& command);
  Status setTextures(Span<const TextureBinding> textures);
  Status plan(const command::SetDrawId& command);
  Status plan(const command::ClearInPass& command);
  Status plan(const command::DrawVertices& command);
  Status plan(const command::DrawIndices& command);

 private:
  const ViewState& view();
  Status checkDrawState(std::uint32_t firstInstance, std::uint32_t instanceCount);
  Status addDraw(const std::byte* indices, std::uint32_t elements, std::int64_t baseVertex, std::uint32_t firstInstance,
                 std::uint32_t instanceCount);

  const Kernels& kernels_;
  RunMode mode_;
  Plan& plan_;
  const Framebuffer* framebuffer_ = nullptr;
  std::uint64_t primitives_ = 0;
  Viewport viewport_;
  Box scissor_;
  const PipelineData* pipeline_ = nullptr;
  const UniformType* uniformType_ = nullptr;
  Span<const std::byte> indices_;
  bool feedbackChecked_ = false;
  DrawCall next_{};  // The state that the next draw takes. Its rules and view are null while out of date.
};

}  // namespace tilerast::detail
