// The command line.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

#include <tilerast/device.hpp>
#include <tilerast/scene/renderer.hpp>

namespace tilerast::cli {

struct Options {
  std::filesystem::path model;   // Empty for the built-in scene.
  std::filesystem::path output;  // Empty for none.
  std::filesystem::path assetRoot;
  glm::uvec2 size{500, 500};
  scene::RendererDesc renderer;
  scene::ViewDesc view;
  std::optional<glm::vec3> light;
  std::uint32_t samples = 1;
  DeviceDesc device;
  bool measure = false;
  std::uint32_t timedFrames = 10;
  bool stats = false;
};

/// Empty if there is nothing left to do, as after --help. Throws std::runtime_error for a bad command line.
std::optional<Options> parseOptions(Span<const char* const> arguments);

}  // namespace tilerast::cli
