// Physically based frames. Sponza is found through TILERAST_DATA.
#include "pbr/pbr_benchmarks.hpp"

#include <cstdlib>
#include <memory>

#include "cli/model_job.hpp"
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
  const auto device = std::make_shared<Device>(Device::create(settings.device).value());
  Match match{{[=] { job->draw(*device); }, [=] { return pixelsOf(job->picture()); }}};
#if defined(TILERAST_HAS_GL)
  match.peer = pbrOnLlvmpipe(job->model, job->pose, job->frame);
#endif
  return match;
}

void addCase(const std::string& name, const cli::Options& options) {
  add("pbr/" + name, [=](const Settings& settings) { return frames(options, settings); });
}

}  // namespace

void addPbr() {
  addCase("built-in", fullHd("", {14, 12, 28}, {0, 0, 0}, 28));
  const char* data = std::getenv("TILERAST_DATA");
  if (data == nullptr) return;
  cli::Options sponza = fullHd(fs::path(data) / "models/scenes/Sponza/Sponza.gltf", {7, 2, 0}, {0, 3, -0.3F}, 60);
  sponza.light = {3, 50, 4};
  addCase("sponza", sponza);
  sponza.samples = 1;
  addCase("sponza-1-sample", sponza);
}

}  // namespace tilerast::bench
