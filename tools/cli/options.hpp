// The command line.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>

#include <tilerast/device.hpp>
#include <tilerast/scene/renderer.hpp>

namespace tilerast::cli {

/// Both ends count.
struct Range {
  std::uint32_t first, last;
};

/// Empty paths are not written.
struct OutputFiles {
  std::filesystem::path color, depth, ids;
};

enum class Task : std::uint8_t { Draw, View, ListDemos, RunCourseTests };

struct Options {
  Task task = Task::Draw;

  std::filesystem::path model;  // Empty for the built-in scene.
  std::filesystem::path assetRoot;
  std::optional<std::string> demo;
  std::optional<std::uint32_t> layers;
  std::optional<std::string> scene, camera, animation;  // A name or an index.

  scene::RendererDesc renderer;
  std::filesystem::path environment;
  scene::ViewDesc view;
  std::optional<glm::vec3> light;
  std::optional<glm::vec4> background;
  float exposure = 0;
  std::uint32_t samples = 4;

  std::optional<float> time;
  float framesPerSecond = 30;
  std::optional<std::uint32_t> turntable;
  std::optional<Range> frames;  // Also set by a turntable.
  bool playsAnimation = false;  // Whether the model's first animation stands in for a missing `animation`.

  OutputFiles files;
  glm::uvec2 size{500, 500};
  std::optional<Rect> region;

  DeviceDesc device;
  bool measure = false;
  std::uint32_t timedFrames = 10;
  bool stats = false;

  std::optional<std::uint32_t> courseTest;
  bool upToCourseTest = false;
};

/// Empty if there is nothing left to do, as after --help. Throws std::runtime_error for a bad command line.
std::optional<Options> parseOptions(Span<const char* const> arguments);

}  // namespace tilerast::cli
