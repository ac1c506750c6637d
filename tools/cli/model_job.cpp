#include "model_job.hpp"

#include "check.hpp"

namespace tilerast::cli {
namespace {

scene::Model load(const Options& options) {
  scene::LoadOptions loading;
  loading.assetRoot = options.assetRoot;
  loading.threads = options.device.threads;
  loading.textures = scene::TextureSelection::BaseColor;
  return take(options.model.empty() ? scene::builtInModel(loading) : scene::loadModel(options.model, loading));
}

}  // namespace

ModelJob::ModelJob(const Options& options)
    : model(load(options)),
      renderer(take(scene::Renderer::create(model, options.renderer))),
      picture(options.size.x, options.size.y) {
  check(scene::evaluatePose(model, {}, pose));
  frame.color = picture.view();
  frame.bounds = scene::boundingBox(model, pose).value_or(scene::Box{});
  frame.view = take(scene::frameView(frame.bounds, options.view));
  frame.light = options.light;
  frame.samples = options.samples;
}

void ModelJob::draw(Device& device, Stats* stats) { check(renderer.render(device, pose, frame, stats)); }

}  // namespace tilerast::cli
