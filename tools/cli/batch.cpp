#include "batch.hpp"

#include <cstdio>
#include <numbers>

#include "measure.hpp"
#include "outputs.hpp"
#include "terminal.hpp"

namespace tilerast::cli {
namespace {

/// It depends on the frame's number alone, so any machine can draw any frame.
Moment momentOf(std::uint32_t frame, const Options& options) {
  const double seconds = options.time.value_or(0) + frame / static_cast<double>(options.framesPerSecond);
  const double turn = options.turntable ? 2 * std::numbers::pi * frame / *options.turntable : 0;
  return {static_cast<float>(seconds), static_cast<float>(turn)};
}

void announce(const OutputFiles& first, const OutputFiles& last) {
  for (const auto file : {&OutputFiles::color, &OutputFiles::depth, &OutputFiles::ids}) {
    if ((first.*file).empty()) continue;
    std::string names = (first.*file).string();
    if (last.*file != first.*file) names += " to " + (last.*file).string();
    std::printf("Wrote %s\n", printable(names).c_str());
  }
}

void drawFrames(Job& job, Device& device, const Options& options, const Range& frames) {
  const ProgressBar progress(frames.last - frames.first + 1);
  for (std::uint32_t frame = frames.first; frame <= frames.last; ++frame) {
    job.goTo(momentOf(frame, options));
    job.draw(device);
    job.save(numbered(options.files, frame));
    progress.show(frame - frames.first + 1);
  }
}

}  // namespace

void runBatch(Job& job, Device& device, const Options& options) {
  if (options.frames) {
    drawFrames(job, device, options, *options.frames);
    return announce(numbered(options.files, options.frames->first), numbered(options.files, options.frames->last));
  }
  const DrawFrame draw = [&](Stats* stats) { job.draw(device, stats); };
  draw(nullptr);
  const double seconds = options.measure ? secondsPerFrame(draw, options.timedFrames) : 0;
  if (options.stats) printStats(draw, options.measure ? options.timedFrames : 1);
  job.save(options.files);
  announce(options.files, options.files);
  if (options.measure) std::printf("Seconds per frame: %.10e\n", seconds);
}

}  // namespace tilerast::cli
