// Fuzzes the model loader. Whatever it accepts must also pose and draw.
#include <cstdlib>
#include <vector>

#include <tilerast/scene/load.hpp>
#include <tilerast/scene/renderer.hpp>

#include "input.hpp"

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace tilerast;
  scene::LoadOptions options;
  options.threads = 1;
  // Small limits keep each run short.
  options.limits.geometryBytes = options.limits.imageBytes = 1 << 20;
  options.limits.instances = 1 << 10;
  const Result<scene::Model> model =
      scene::loadModelFromMemory({reinterpret_cast<const std::byte*>(data), size}, options);
  if (!model.ok()) return 0;

  scene::PoseDesc moment;
  if (!model.value().animations.empty()) moment = {std::nullopt, 0, 0.4F};
  scene::Pose pose;
  if (!scene::evaluatePose(model.value(), moment, pose).ok()) std::abort();

  static Device device = Device::create({1}).value();
  scene::RendererDesc desc;
  desc.shading = size % 2 == 0 ? scene::Shading::Normals : scene::Shading::Unlit;
  desc.threads = 1;
  Result<scene::Renderer> renderer = scene::Renderer::create(model.value(), desc);
  if (!renderer.ok()) std::abort();

  std::vector<std::uint32_t> pixels(std::size_t{24} * 24);
  scene::FrameDesc frame;
  frame.color = {asBytes(pixels), 24, 24};
  frame.bounds = scene::boundingBox(model.value(), pose).value_or(scene::Box{});
  const Result<scene::View> view = scene::fitView(frame.bounds, 1);
  if (!view.ok()) return 0;  // The model is too large for floats.
  frame.view = view.value();
  static_cast<void>(renderer.value().render(device, pose, frame));
  return 0;
}
