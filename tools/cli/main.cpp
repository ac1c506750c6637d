#include <cstdio>
#include <exception>

#include "check.hpp"
#include "image_files.hpp"
#include "measure.hpp"
#include "model_job.hpp"

namespace tilerast::cli {
namespace {

void run(const Options& options) {
  Device device = take(Device::create(options.device));
  ModelJob job(options);
  for (const std::string& warning : job.model.warnings)
    std::fprintf(stderr, "tilerast: warning: %s\n", warning.c_str());

  const DrawFrame draw = [&](Stats* stats) { job.draw(device, stats); };
  draw(nullptr);
  const double seconds = options.measure ? secondsPerFrame(draw, options.timedFrames) : 0;
  if (options.stats) printStats(draw, options.measure ? options.timedFrames : 1);
  if (!options.output.empty()) {
    writePng(options.output, job.picture.view());
    std::printf("Wrote %s\n", options.output.c_str());
  }
  if (options.measure) std::printf("Seconds per frame: %.10e\n", seconds);
}

}  // namespace
}  // namespace tilerast::cli

int main(int argc, char** argv) try {
  if (const auto options = tilerast::cli::parseOptions({argv, static_cast<std::size_t>(argc)}))
    tilerast::cli::run(*options);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "tilerast: %s\n", error.what());
  return 1;
}
