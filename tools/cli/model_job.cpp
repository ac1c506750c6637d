#include "model_job.hpp"

#include <glm/glm.hpp>

#include <tilerast/scene/image_file.hpp>
#include <tilerast/scene/load.hpp>

#include "lookup.hpp"
#include "orbit.hpp"
#include "outputs.hpp"

namespace tilerast::cli {
namespace {

using scene::Shading;

scene::Model load(const Options& options) {
  const Shading shading = options.renderer.shading;
  scene::LoadOptions loading;
  loading.assetRoot = options.assetRoot;
  loading.threads = options.device.threads;
  if (shading != Shading::Pbr && shading != Shading::Normals) loading.textures = scene::TextureSelection::BaseColor;
  return (options.model.empty() ? scene::builtInModel(loading) : scene::loadModel(options.model, loading)).value();
}

scene::Renderer createRenderer(const scene::Model& model, const Options& options) {
  scene::RendererDesc desc = options.renderer;
  scene::Image panorama;
  if (!options.environment.empty()) panorama = scene::loadEnvironment(options.environment).value();
  desc.environment = panorama.view();
  return scene::Renderer::create(model, desc).value();
}

scene::PoseDesc choosePose(const scene::Model& model, const Options& options) {
  scene::PoseDesc desc;
  desc.scene = options.scene ? lookUp("scene", *options.scene, namesOf(model.scenes)) : model.defaultScene;
  if (options.playsAnimation && !model.animations.empty()) desc.animation = 0;
  if (options.animation) desc.animation = lookUp("animation", *options.animation, namesOf(model.animations));
  return desc;
}

std::optional<std::uint32_t> chooseCamera(const scene::Model& model, const Options& options) {
  if (!options.camera) return std::nullopt;
  // Editors show a camera by its node's name, and often export it with none of its own.
  std::vector<std::string> names = namesOf(model.cameras);
  for (const scene::Node& node : model.nodes) {
    if (!node.camera) continue;
    if (names[*node.camera].empty() || node.name == *options.camera) names[*node.camera] = node.name;
  }
  return lookUp("camera", *options.camera, names);
}

void include(std::optional<scene::Box>& box, const std::optional<scene::Box>& other) {
  if (other) box = box ? scene::Box{glm::min(box->min, other->min), glm::max(box->max, other->max)} : other;
}

}  // namespace

ModelJob::ModelJob(const Options& options)
    : model(load(options)),
      options_(options),
      poseDesc_(choosePose(model, options)),
      camera_(chooseCamera(model, options)),
      renderer_(createRenderer(model, options)) {
  frame.light = options.light;
  frame.samples = options.samples;
  frame.background = options.background;
  frame.exposure = options.exposure;
  enterScene(poseDesc_.scene.value_or(0));
  if (camera_ && posedCamera() == nullptr)
    throw std::runtime_error("camera '" + options.camera.value_or("") + "' is not in this scene");
  if (pose.instances.empty()) model.warnings.emplace_back("the scene has nothing to draw");
  if (options.playsAnimation && options.task != Task::View && !poseDesc_.animation)
    model.warnings.emplace_back("the model has no animation, so time changes nothing");
  ModelJob::resize(options.size);
  ModelJob::goTo({options.time.value_or(0)});
}

void ModelJob::enterScene(std::uint32_t index) {
  constexpr int kAnimationSteps = 16;
  poseDesc_.scene = index;
  std::optional<scene::Box> box;
  for (int i = 0; i <= (poseDesc_.animation ? kAnimationSteps : 0); ++i) {
    poseDesc_.time = ModelJob::period() * static_cast<float>(i) / kAnimationSteps;
    scene::evaluatePose(model, poseDesc_, pose).orThrow();
    include(box, scene::boundingBox(model, pose));
  }
  framing_ = frame.bounds = box.value_or(scene::Box{});
  view_ = options_.view;
}

void ModelJob::resize(glm::uvec2 size) {
  const Rect part = options_.region.value_or(Rect{0, 0, size.x, size.y});
  frame.wholeSize = size;
  frame.origin = {part.x, part.y};
  frame.color = color_.emplace(part.width, part.height).view();
  if (!options_.files.depth.empty()) frame.depth = depth_.emplace(part.width, part.height, formats::r32f).view();
  if (!options_.files.ids.empty()) frame.ids = ids_.emplace(part.width, part.height, formats::r32ui).view();
}

void ModelJob::goTo(const Moment& moment) {
  if (poseDesc_.animation) {
    poseDesc_.time = moment.seconds;
    scene::evaluatePose(model, poseDesc_, pose).orThrow();
    std::optional<scene::Box> box = framing_;
    include(box, scene::boundingBox(model, pose));
    frame.bounds = box.value_or(framing_);
  }
  frame.view = viewAt(moment.turn);
}

const scene::PosedCamera* ModelJob::posedCamera() const {
  // Several nodes may share a camera. The one that was named wins, and otherwise the first.
  const scene::PosedCamera* found = nullptr;
  for (const scene::PosedCamera& posed : pose.cameras) {
    if (posed.camera != camera_) continue;
    if (model.nodes[posed.node].name == options_.camera) return &posed;
    if (found == nullptr) found = &posed;
  }
  return found;
}

float ModelJob::aspectRatio() const {
  return static_cast<float>(frame.wholeSize.x) / static_cast<float>(frame.wholeSize.y);
}

Result<scene::View> ModelJob::fit(const scene::Box& bounds, scene::ViewDesc desc) const {
  constexpr float kLambertNearPlane = 0.005F;  // In radii. The benchmark frame states it.
  const float radius = glm::distance(bounds.min, bounds.max) / 2;
  if (options_.renderer.shading == Shading::Lambert && radius > 0) desc.nearPlane = kLambertNearPlane * radius;
  return scene::fitView(bounds, aspectRatio(), desc);
}

scene::View ModelJob::viewAt(float turn) const {
  if (const scene::PosedCamera* posed = posedCamera()) return scene::cameraView(model, *posed, aspectRatio()).value();
  const scene::View still = fit(framing_, view_).value();
  if (turn == 0 && !poseDesc_.animation) return still;
  scene::ViewDesc desc = view_;
  Orbit orbit{eyeOf(still), view_.target.value_or(centreOf(framing_))};
  orbit.turn({turn, 0});
  desc.eye = orbit.eye;
  desc.target = orbit.target;
  return fit(frame.bounds, desc).value();
}

void ModelJob::draw(Device& device, Stats* stats) { renderer_.render(device, pose, frame, stats).orThrow(); }

void ModelJob::save(const OutputFiles& files) const {
  if (!files.color.empty()) saveColor(files.color, frame.color, frame.background && frame.background->a < 1);
  if (!files.depth.empty()) saveDepth(files.depth, frame);
  if (!files.ids.empty()) saveIds(files.ids, frame.ids);
}

void ModelJob::moveCamera(const CameraMove& move) {
  Orbit orbit{view_.eye.value_or(eyeOf(frame.view)), view_.target.value_or(centreOf(framing_))};
  const float size = glm::distance(framing_.min, framing_.max);
  if (const scene::PosedCamera* posed = posedCamera()) {
    const glm::vec3 back = glm::transpose(frame.view.worldToEye)[2];
    orbit.target = orbit.eye - back * std::max(glm::distance(orbit.eye, centreOf(framing_)), size / 4);
    if (model.cameras[posed->camera].projection == scene::Projection::Perspective)
      view_.verticalFov = 2 * std::atan(1 / frame.view.projection[1][1]);
    camera_.reset();
  }
  orbit.apply(move, view_.verticalFov, size > 0 ? size : 1);
  // A move that floats cannot tell from the target is dropped.
  if (!fit(framing_, {orbit.eye, orbit.target}).ok()) return;
  view_.eye = orbit.eye;
  view_.target = orbit.target;
}

void ModelJob::step(bool forwards) {
  const auto count = static_cast<std::uint32_t>(model.scenes.size());
  enterScene((poseDesc_.scene.value_or(0) + (forwards ? 1 : count - 1)) % count);
}

std::string ModelJob::title() const {
  std::string text = options_.model.empty() ? "built-in scene" : options_.model.filename().string();
  if (model.scenes.size() > 1) text += ", scene " + std::to_string(poseDesc_.scene.value_or(0));
  return text;
}

float ModelJob::period() const {
  return poseDesc_.animation ? scene::duration(model.animations[*poseDesc_.animation]) : 0;
}

}  // namespace tilerast::cli
