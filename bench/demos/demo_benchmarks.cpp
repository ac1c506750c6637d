#include "demos/demo_benchmarks.hpp"

#include <cstdio>

#include "cli/picture.hpp"
#include "demos.hpp"
#include "demos/peers.hpp"

namespace tilerast::bench {
namespace {

struct DemoRun {
  Device device;
  std::unique_ptr<demos::Demo> demo;
  cli::Picture picture{1920, 1080};

  [[nodiscard]] demos::Frame frame(Stats* stats = nullptr) const { return {picture.view(), 1.0, {}, stats}; }

  std::string describe() {
    Stats stats;
    demo->draw(device, frame(&stats)).orThrow();
    char text[96];
    std::snprintf(text, sizeof text, "%.0f triangles, %.0f MB in the device",
                  static_cast<double>(stats.primitivesSubmitted),
                  static_cast<double>(stats.binBytes + stats.workingBytes) / 1e6);
    return text;
  }
};

using MakePeer = std::function<Contender(const demos::Frame&)>;

void addDemo(const std::string& benchmark, std::string_view name, const demos::DemoOptions& options = {},
             const MakePeer& makePeer = {}) {
  add(benchmark, [=](const Settings& settings) {
    const auto run = std::make_shared<DemoRun>(
        DemoRun{Device::create(settings.device).value(), demos::createDemo(name, options).value()});
    Match match{{[run] { run->demo->draw(run->device, run->frame()).orThrow(); },
                 [run] { return pixelsOf(run->picture.view()); }}};
    if (makePeer) match.peer = makePeer(run->frame());
    match.note = [run] { return run->describe(); };
    return match;
  });
}

#if defined(TILERAST_HAS_GL)
void addPeers() {
  addDemo("demo-peers/deferred", "deferred", {}, deferredOnLlvmpipe);
  addDemo("demo-peers/shadertoy", "shadertoy", {}, shadertoyOnLlvmpipe);
  for (const std::uint32_t layers : {1U, 5U}) {
    const demos::DemoOptions options{layers};
    const auto shellsFrom = [options](Shells shells) {
      return [=](const demos::Frame& frame) { return furOnLlvmpipe(frame, options, shells); };
    };
    addDemo("demo-peers/fur-" + std::to_string(layers), "fur", options, shellsFrom(Shells::Instances));
    if (layers > 1)
      addDemo("fur-geometry-shader/" + std::to_string(layers), "fur", options, shellsFrom(Shells::GeometryShader));
  }
}
#endif

}  // namespace

void addDemos() {
  for (const std::string_view name : demos::demoNames()) addDemo("demos/" + std::string(name), name);
#if defined(TILERAST_HAS_GL)
  addPeers();
#endif
  for (const std::uint32_t layers : {1U, 2U, 5U, 10U, 20U, 30U, demos::kMaxFurLayers}) {
    addDemo("fur-layers/" + std::to_string(layers), "fur", {layers});
  }
}

}  // namespace tilerast::bench
