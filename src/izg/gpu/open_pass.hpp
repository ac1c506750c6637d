// The clears and draws that wait to run on one framebuffer, as one pass of the library.
#pragma once

#include <optional>

#include <tilerast/device.hpp>
#include <tilerast/izg.hpp>

#include "gpu/targets.hpp"
#include "report.hpp"

namespace tilerast::izg::detail {

/// Each command takes the state that the memory has at that moment. One that fails leaves the pass as it was.
class OpenPass {
 public:
  OpenPass(const GPUMemory& memory, Reporter& reporter) : memory_(memory), reporter_(reporter) {}

  Status clearColor(const glm::vec4& color);
  Status clearDepth(float depth);
  Status clearStencil(std::uint8_t stencil);
  Status draw(std::uint32_t vertices);

  /// Runs what has gathered. Call it before the framebuffer changes, and before the caller may touch its memory.
  void finish(Execution execution = Execution::Parallel);

 private:
  const Targets& targets();
  template <class Attachment, class Value>
  Status clear(const Target& target, Attachment& attachment, std::optional<Value> Clear::*member, const Value& value);
  Status submit(Execution execution);

  const GPUMemory& memory_;
  Reporter& reporter_;
  std::optional<Targets> targets_;
  PassDesc desc_;  // Only the images that a command touches are attached, so the others cost nothing.
  tilerast::CommandBuffer body_;
  tilerast::CommandBuffer whole_;
  bool hasDraws_ = false;
};

}  // namespace tilerast::izg::detail
