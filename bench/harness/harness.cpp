#include "harness/harness.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <stdexcept>

#include "harness/table.hpp"

namespace tilerast::bench {
namespace {

constexpr int kTurns = 5;
constexpr double kSecondsPerTurn = 0.08;

Settings settings;

double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return values[values.size() / 2];
}

/// The median frame of one turn. The first is untimed: it refills the caches after the other contender.
double timeTurn(const Contender& contender) {
  contender.draw();
  std::vector<double> frames;
  for (double total = 0; total < kSecondsPerTurn; total += frames.back()) {
    const auto start = std::chrono::steady_clock::now();
    contender.draw();
    frames.push_back(std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
  return median(frames);
}

void measure(benchmark::State& state, const Match& match) {
  std::vector<double> ours;
  std::vector<double> theirs;
  for ([[maybe_unused]] auto turn : state) {
    state.SetIterationTime(ours.emplace_back(timeTurn(match.tilerast)));
    if (match.peer) theirs.push_back(timeTurn(*match.peer));
  }
  if (match.tilerast.pixels && (match.reference || (match.peer && match.peer->pixels))) {
    state.counters["psnr_db"] =
        psnr(match.tilerast.pixels(), match.reference ? *match.reference : match.peer->pixels());
  }
  if (match.note) state.SetLabel(match.note());
  state.counters["tilerast_ms"] = 1e3 * median(ours);
  if (!match.peer) return;
  state.counters["peer_ms"] = 1e3 * median(theirs);
  state.counters["ratio"] = median(theirs) / median(ours);
}

bool readSetting(const std::string& argument) {
  const std::string value = argument.substr(argument.find('=') + 1);
  if (argument.starts_with("--threads=") || argument.starts_with("--samples=")) {
    const auto number = static_cast<std::uint32_t>(std::strtoul(value.c_str(), nullptr, 10));
    (argument.starts_with("--threads=") ? settings.device.threads : settings.samples) = number;
    return number != 0;
  }
  for (const Isa isa : {Isa::Sse4, Isa::Avx2, Isa::Avx512, Isa::Neon}) {
    if (argument != std::string("--isa=") + isaName(isa)) continue;
    settings.device.isa = isa;
    return true;
  }
  return false;
}

}  // namespace

void add(const std::string& name, std::function<Match(const Settings&)> prepare) {
  const auto body = [prepare = std::move(prepare)](benchmark::State& state) {
    try {
      measure(state, prepare(settings));
    } catch (const std::exception& error) {
      state.SetLabel(error.what());
      state.SkipWithError(error.what());
    }
  };
  benchmark::RegisterBenchmark(name.c_str(), body)->Iterations(kTurns)->UseManualTime()->Unit(benchmark::kMillisecond);
}

int run(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  for (int i = 1; i < argc; ++i) {
    if (readSetting(argv[i])) continue;
    std::fprintf(stderr,
                 "cannot use '%s'; the options are --isa=NAME, --threads=N, --samples=N and Google Benchmark's\n",
                 argv[i]);
    return 1;
  }
  TableReporter reporter;
  benchmark::RunSpecifiedBenchmarks(&reporter);
  return reporter.failed() ? 1 : 0;
}

double psnr(const Pixels& a, const Pixels& b) {
  if (a.size() != b.size()) throw std::runtime_error("the two pictures differ in size");
  double squares = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    const int difference = std::to_integer<int>(a[i]) - std::to_integer<int>(b[i]);
    if (i % 4 != 3) squares += difference * difference;
  }
  return 10 * std::log10(255.0 * 255.0 * 0.75 * static_cast<double>(a.size()) / squares);
}

Pixels pixelsOf(const ConstImageView& image) {
  return {image.memory.begin(), image.memory.begin() + std::size_t{4} * image.width * image.height};
}

}  // namespace tilerast::bench
