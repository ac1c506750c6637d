#include <tilerast/scene/renderer.hpp>

#include <chrono>

#include "lambert_frame.hpp"

namespace tilerast::scene {

struct Renderer::State {
  PreparedModel model;
  LambertFrame lambert{};
  CommandBuffer commands{};
};

Result<Renderer> Renderer::create(const Model& model, const RendererDesc& desc) try {
  auto state = std::make_unique<State>(State{PreparedModel(model)});
  if (Status status = state->lambert.prepare(model, desc.filter); !status.ok()) return status;
  return Renderer(std::move(state));
} catch (const std::bad_alloc&) {
  return Status(ErrorCode::OutOfMemory, "out of memory");
}

Renderer::Renderer(std::unique_ptr<State> state) : state_(std::move(state)) {}
Renderer::Renderer(Renderer&&) noexcept = default;
Renderer& Renderer::operator=(Renderer&&) noexcept = default;
Renderer::~Renderer() = default;

Status Renderer::render(Device& device, const Pose& pose, const FrameDesc& frame, Stats* stats) try {
  if (state_ == nullptr) return {ErrorCode::InvalidHandle, "the renderer was moved from"};
  if (frame.color.memory.empty()) return {ErrorCode::InvalidSize, "the frame has no color image"};
  for (const MeshInstance& instance : pose.instances) {
    if (instance.mesh >= state_->model.meshes.size())
      return {ErrorCode::OutOfRange, "the pose is not of the renderer's model"};
  }

  const auto start = std::chrono::steady_clock::now();
  state_->commands.reset();
  if (Status status = state_->lambert.record(state_->model, pose, frame, state_->commands); !status.ok()) return status;
  const std::chrono::duration<double> recording = std::chrono::steady_clock::now() - start;

  Status status = device.submit(state_->commands, {Execution::Parallel, stats});
  if (stats != nullptr) {
    stats->totalSeconds += recording.count();
    stats->serialSeconds += recording.count();
  }
  return status;
} catch (const std::bad_alloc&) {
  return {ErrorCode::OutOfMemory, "out of memory"};
}

}  // namespace tilerast::scene
