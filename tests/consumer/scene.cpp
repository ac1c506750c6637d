// Draws the built-in scene, which needs every library that tilerast::scene links.
#include <vector>

#include <tilerast/scene.hpp>

int main() try {
  using namespace tilerast;
  const scene::Model model = scene::builtInModel().value();
  scene::Pose pose;
  if (!scene::evaluatePose(model, {}, pose).ok()) return 1;
  const scene::Box bounds = scene::boundingBox(model, pose).value();
  std::vector<std::uint32_t> pixels(std::size_t{64} * 64);
  const scene::FrameDesc frame{{asBytes(pixels), 64, 64}, scene::fitView(bounds, 1).value(), bounds};
  Device device = Device::create().value();
  if (!scene::Renderer::create(model, {scene::Shading::Unlit}).value().render(device, pose, frame).ok()) return 1;
  const bool cornersAreBackground = pixels.front() == pixels.back();
  return cornersAreBackground && pixels[32 * 64 + 32] != pixels.front() ? 0 : 1;
} catch (...) {
  return 2;
}
