// Physically based frames, alone and as a whole run from the model's file to a PNG file.
#include "pbr/pbr_benchmarks.hpp"

#include <unistd.h>

#include <cstdlib>
#include <memory>

#include "cli/model_job.hpp"
#include "cli/outputs.hpp"
#include "pbr/pbr_peer.hpp"

namespace tilerast::bench {
namespace {

namespace fs = std::filesystem;

cli::Options fullHd(const fs::path& model, const glm::vec3& eye, const glm::vec3& target, float fovDegrees) {
  cli::Options options;
  options.model = model;
  options.size = {1920, 1080};
  options.view = {eye, target, glm::radians(fovDegrees), 1920.0F / 1080};
  return options;
}

Match frames(const cli::Options& options, const Settings& settings) {
  const auto job = std::make_shared<cli::ModelJob>(options);
  const auto device = std::make_shared<Device>(take(Device::create(settings.device)));
  Match match{{[=] { job->draw(*device); }, [=] { return pixelsOf(job->picture()); }}};
#if defined(TILERAST_HAS_GL)
  match.peer = pbrOnLlvmpipe(job->model, job->pose, job->frame);
#endif
  return match;
}

struct TemporaryPng {
  ~TemporaryPng() { unlink(path.c_str()); }
  fs::path path = fs::temp_directory_path() / ("tilerast-bench-" + std::to_string(getpid()) + ".png");
};

/// The peer has tilerast's parallel loader and PNG encoder. Its context is not timed, and its shaders come from
/// Mesa's cache.
Match wholeRuns(const cli::Options& options, const Settings& settings) {
  const auto file = std::make_shared<TemporaryPng>();
  Match match{{[=] {
    Device device = take(Device::create(settings.device));
    cli::ModelJob job(options);
    job.draw(device);
    job.save({file->path});
  }}};
#if defined(TILERAST_HAS_GL)
  match.peer = Contender{[=] {
    const scene::Model model = take(scene::loadModel(options.model));
    scene::Pose pose;
    check(scene::evaluatePose(model, {}, pose));
    scene::FrameDesc frame{{{}, options.size.x, options.size.y}};
    frame.bounds = scene::boundingBox(model, pose).value_or(scene::Box{});
    frame.view = take(scene::frameView(frame.bounds, options.view));
    frame.light = options.light;
    const Contender peer = pbrOnLlvmpipe(model, pose, frame);
    peer.draw();
    const Pixels pixels = peer.pixels();
    cli::saveColor(file->path, {pixels, options.size.x, options.size.y}, false);
  }};
#endif
  return match;
}

void addCase(const std::string& name, const cli::Options& options,
             Match (*prepare)(const cli::Options&, const Settings&)) {
  add(name, [=](const Settings& settings) { return prepare(options, settings); });
}

}  // namespace

void addPbr() {
  addCase("pbr/built-in", fullHd("", {14, 12, 28}, {0, 0, 0}, 28), frames);
  const char* data = std::getenv("TILERAST_DATA");
  if (data == nullptr) return;
  cli::Options sponza = fullHd(fs::path(data) / "models/scenes/Sponza/Sponza.gltf", {7, 2, 0}, {0, 3, -0.3F}, 60);
  sponza.light = {3, 50, 4};
  addCase("pbr/sponza", sponza, frames);
  addCase("file-to-png/sponza", sponza, wholeRuns);
  sponza.samples = 1;
  addCase("pbr/sponza-1-sample", sponza, frames);
}

}  // namespace tilerast::bench
