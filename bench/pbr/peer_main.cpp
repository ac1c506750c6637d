// The peer as a whole program, from a model's file to a picture's, with tilerast's flags for the model and the view.
// It has tilerast's parallel loader and PNG encoder, so the two differ only in how they prepare and draw.
#include <cstdio>
#include <tilerast/scene/load.hpp>

#include "cli/outputs.hpp"
#include "pbr/pbr_peer.hpp"

namespace tilerast::bench {
namespace {

void drawFile(cli::Options options) {
  const scene::Model model = (options.model.empty() ? scene::builtInModel() : scene::loadModel(options.model)).value();
  scene::Pose pose;
  scene::evaluatePose(model, {}, pose).orThrow();
  const float aspectRatio = static_cast<float>(options.size.x) / static_cast<float>(options.size.y);
  scene::FrameDesc frame{{{}, options.size.x, options.size.y}};
  frame.bounds = scene::boundingBox(model, pose).value_or(scene::Box{});
  frame.view = scene::fitView(frame.bounds, aspectRatio, options.view).value();
  frame.light = options.light;
  frame.samples = options.samples;

  const Contender peer = pbrOnLlvmpipe(model, pose, frame);
  peer.draw();
  const Pixels pixels = peer.pixels();
  cli::saveColor(options.files.color, {pixels, options.size.x, options.size.y}, false);
}

}  // namespace
}  // namespace tilerast::bench

int main(int argc, char** argv) try {
  if (const auto options = tilerast::cli::parseOptions({argv, static_cast<std::size_t>(argc)}))
    tilerast::bench::drawFile(*options);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
