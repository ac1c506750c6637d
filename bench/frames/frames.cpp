// Whole Lambert frames. The models of the suite are found through TILERAST_DATA.
#include "frames/frames.hpp"

#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <memory>
#include <sstream>

#include <stb_image.h>

#include "frames/lambert_peer.hpp"

namespace tilerast::bench {
namespace {

struct Scene {
  std::string name;
  std::filesystem::path model;  // Empty for the built-in scene.
  std::string flags;
  std::filesystem::path reference{};
};

struct Frame {
  Frame(const Scene& scene, const Settings& settings)
      : options(optionsOf(scene, settings)), job(options), device(Device::create(settings.device).value()) {}

  static cli::Options optionsOf(const Scene& scene, const Settings& settings) {
    std::vector<std::string> words{"tilerast", "-p", "--samples", std::to_string(settings.samples)};
    if (!scene.model.empty()) words.push_back(scene.model);
    std::istringstream flags(scene.flags);
    for (std::string word; flags >> word;) words.push_back(word);
    std::vector<const char*> arguments(words.size());
    std::transform(words.begin(), words.end(), arguments.begin(), [](const std::string& word) { return word.c_str(); });
    return cli::parseOptions(arguments).value();
  }

  cli::Options options;
  cli::ModelJob job;
  Device device;
};

Contender contenderOf(const std::shared_ptr<Frame>& frame) {
  return {[frame] { frame->job.draw(frame->device); }, [frame] { return pixelsOf(frame->job.frame.color); }};
}

Pixels readPng(const std::filesystem::path& file) {
  int width = 0, height = 0;
  const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(stbi_load(file.c_str(), &width, &height, nullptr, 4),
                                                         stbi_image_free);
  if (!pixels) throw std::runtime_error("cannot read " + file.string());
  const auto* bytes = reinterpret_cast<const std::byte*>(pixels.get());
  return {bytes, bytes + std::size_t{4} * width * height};
}

Match againstLlvmpipe(const Scene& scene, const Settings& settings) {
  const auto frame = std::make_shared<Frame>(scene, settings);
  Match match{contenderOf(frame)};
  if (!scene.reference.empty() && settings.samples == 1) match.reference = readPng(scene.reference);
#if defined(TILERAST_HAS_GL)
  match.peer = lambertOnLlvmpipe(frame->job, frame->options.renderer.filter);
#endif
  return match;
}

Match againstOneThread(const Scene& scene, const Settings& settings) {
  Settings alone = settings;
  alone.device.threads = 1;
  const auto single = std::make_shared<Frame>(scene, alone);
  const auto note = [single] {
    Stats stats;
    single->job.draw(single->device, &stats);
    char text[64];
    std::snprintf(text, sizeof text, "peer: one thread, %.2f%% of it serial",
                  100 * stats.serialSeconds / stats.totalSeconds);
    return std::string(text);
  };
  return {contenderOf(std::make_shared<Frame>(scene, settings)), contenderOf(single), std::nullopt, note};
}

Match againstFourSamples(const Scene& scene, const Settings& settings) {
  const auto with = [&](std::uint32_t samples) {
    return Contender{contenderOf(std::make_shared<Frame>(scene, Settings{settings.device, samples})).draw};
  };
  return {with(1), with(4), std::nullopt, [] { return "peer: tilerast with 4 samples"; }};
}

std::vector<Scene> readSuite(const std::filesystem::path& data) {
  std::ifstream table(data / "suite.tsv");
  std::vector<Scene> scenes;
  std::string name, model, flags;
  std::getline(table, name);  // The headings.
  while (std::getline(table, name, '\t') && std::getline(table, model, '\t') && std::getline(table, flags)) {
    scenes.push_back({name, data / "models" / model, flags, data / "reference" / (name + ".png")});
  }
  return scenes;
}

void addGroup(const std::string& group, const std::vector<Scene>& scenes,
              Match (*prepare)(const Scene&, const Settings&)) {
  for (const Scene& scene : scenes)
    add(group + "/" + scene.name, [=](const Settings& settings) { return prepare(scene, settings); });
}

}  // namespace

void addFrames() {
  std::vector<Scene> suite;
  std::vector<Scene> others = {{"built-in", "", "--size 500x500"},
                               {"built-in-1080p", "", "--size 1920x1080 --fov 28 --eye 14,12,28"}};
  if (const char* folder = std::getenv("TILERAST_DATA")) {
    suite = readSuite(folder);
    const std::filesystem::path scenes = std::filesystem::path(folder) / "models" / "scenes";
    others.push_back({"shrine", scenes / "Shrine/shrine_ao.glb", "--size 1920x1080"});
    others.push_back({"sponza-gallery-720p", scenes / "Sponza/Sponza.gltf",
                      "--size 1280x720 --eye -9,6,-3 --target 4,3,1 --fov 70 --light 10,50,-6"});
    others.push_back(
        {"toycar-4k", scenes / "ToyCar/ToyCar.gltf", "--size 3840x2160 --eye -0.03,0.015,0.03 --target 0,0.006,0"});
    others.push_back({"foliage-whole", scenes / "RocksTrees/rocks_trees_ao.glb", "--size 1024x1024"});
  }
  if (suite.empty()) std::fputs("TILERAST_DATA names no folder with a suite.tsv, so the suite is left out.\n", stderr);
  addGroup("suite", suite, againstLlvmpipe);
  addGroup("other", others, againstLlvmpipe);
  addGroup("threads", suite, againstOneThread);
  addGroup("samples", suite, againstFourSamples);
}

}  // namespace tilerast::bench
