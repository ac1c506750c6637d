// Times tilerast beside a peer that draws the same picture, in alternating runs, on Google Benchmark.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <tilerast/device.hpp>

namespace tilerast::bench {

/// RGBA8, top row first.
using Pixels = std::vector<std::byte>;

struct Contender {
  std::function<void()> draw;      // Returns when the pixels are finished.
  std::function<Pixels()> pixels;  // Optional.
};

struct Match {
  Contender tilerast;
  std::optional<Contender> peer;      // llvmpipe, unless the note says otherwise.
  std::optional<Pixels> reference;    // For the PSNR; if absent, the peer's pixels.
  std::function<std::string()> note;  // Optional; called after the timing.
};

/// From the command line: --isa=NAME, --threads=N and --samples=N.
struct Settings {
  DeviceDesc device;
  std::uint32_t samples = 1;
};

/// Adds a benchmark named "group/case". `prepare` is not timed; it, like `draw`, reports failure by throwing.
void add(const std::string& name, std::function<Match(const Settings&)> prepare);

/// Runs what was added, and prints a table with each group's geometric mean. Returns main's result.
int run(int argc, char** argv);

/// Over red, green and blue.
double psnr(const Pixels& a, const Pixels& b);

/// Needs a tightly packed RGBA8 image.
Pixels pixelsOf(const ConstImageView& image);

}  // namespace tilerast::bench
