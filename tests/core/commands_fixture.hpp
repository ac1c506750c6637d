// A small pass to record commands into.
#pragma once

#include "core/checks.hpp"
#include "core/hooked_shader.hpp"

namespace tilerast::test {

class Commands : public testing::Test {
 protected:
  void begin(const PipelineDesc& state = {}, std::uint32_t samples = 1) {
    PassDesc pass = passOn(picture_);
    pass.samples = samples;
    commands_.beginPass(pass);
    commands_.setPipeline(hookedPipeline(state));
  }
  Status finish(const SubmitOptions& options = {}) {
    commands_.endPass();
    return device_.submit(commands_, options);
  }
  [[nodiscard]] double red(int x = 0, int y = 0) const { return picture_.at(x, y).x; }

  const PipelineDesc adding_{.targets = {{{blends::add}}}};
  Device device_ = Device::create({.threads = 2}).value();
  Picture picture_{8, 8, formats::rgba32f};
  CommandBuffer commands_;
};

}  // namespace tilerast::test
