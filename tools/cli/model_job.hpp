// A model that is loaded and ready to be drawn as the options say.
#pragma once

#include "options.hpp"
#include "picture.hpp"

namespace tilerast::cli {

/// Its functions throw std::runtime_error.
struct ModelJob {
  explicit ModelJob(const Options& options);

  void draw(Device& device, Stats* stats = nullptr);

  scene::Model model;
  scene::Renderer renderer;
  scene::Pose pose;
  Picture picture;
  scene::FrameDesc frame;
};

}  // namespace tilerast::cli
