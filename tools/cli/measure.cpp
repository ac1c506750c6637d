#include "measure.hpp"

#include <algorithm>
#include <chrono>
#include <cinttypes>
#include <cstdio>
#include <vector>

namespace tilerast::cli {

double secondsPerFrame(const DrawFrame& draw, std::uint32_t frames) {
  const auto start = std::chrono::steady_clock::now();
  for (std::uint32_t frame = 0; frame < frames; ++frame) draw(nullptr);
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() / frames;
}

void printStats(const DrawFrame& draw, std::uint32_t frames) {
  constexpr std::uint32_t kMostFrames = 101;
  std::vector<Stats> all(std::min(frames, kMostFrames));
  for (Stats& stats : all) draw(&stats);
  std::sort(all.begin(), all.end(), [](const Stats& a, const Stats& b) { return a.totalSeconds < b.totalSeconds; });
  const Stats& s = all[all.size() / 2];

  constexpr double kMiB = 1 << 20;
  const double work =
      s.frontEndSeconds + s.binSeconds + s.rasterSeconds + s.shadeSeconds + s.imageSeconds + s.serialSeconds;
  std::printf("Frame: %.3f ms, draws: %" PRIu64 ", rounds: %" PRIu64 "\nTime by stage, summed over threads:\n",
              s.totalSeconds * 1e3, s.draws, s.rounds);
  const auto stage = [&](const char* name, double seconds) {
    std::printf("  %-10s %9.3f ms %5.1f%%\n", name, seconds * 1e3, 100 * seconds / work);
  };
  stage("serial", s.serialSeconds);
  stage("front end", s.frontEndSeconds);
  stage("binning", s.binSeconds);
  stage("raster", s.rasterSeconds);
  stage("shading", s.shadeSeconds);
  stage("images", s.imageSeconds);
  std::printf("Vertices shaded: %" PRIu64 "\n", s.verticesShaded);
  std::printf("Triangles: %" PRIu64 " submitted, %" PRIu64 " culled, %" PRIu64 " binned\n", s.primitivesSubmitted,
              s.primitivesCulled, s.trianglesBinned);
  std::printf(
      "Pixels shaded: %" PRIu64 ", lane use %.1f%%\n", s.fragmentsShaded,
      100 * static_cast<double>(s.fragmentsShaded) / static_cast<double>(std::max<std::uint64_t>(s.fragmentLanes, 1)));
  std::printf("Memory: %.1f MiB of bins, %.1f MiB other\n", static_cast<double>(s.binBytes) / kMiB,
              static_cast<double>(s.workingBytes) / kMiB);
}

}  // namespace tilerast::cli
