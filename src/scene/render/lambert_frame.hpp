// Records the Lambert frame: a shadow pass, then a lit pass.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <tuple>
#include <vector>

#include <tilerast/command_buffer.hpp>

#include "lambert_light.hpp"

namespace tilerast::scene {

/// Its functions throw std::bad_alloc.
class LambertFrame {
 public:
  Status prepare(const Model& model, TextureFilter filter);
  Status record(const PreparedModel& model, const Pose& pose, const FrameDesc& frame, CommandBuffer& commands);

 private:
  using ShaderSource = Shader (*)();
  using PipelineKey = std::tuple<std::uintptr_t, Topology, bool, bool, bool>;

  const Pipeline& pipelineFor(ShaderSource shader, const DrawItem& item);
  void recordShadow(const DrawItem& item, CommandBuffer& commands);
  void recordLit(const DrawItem& item, const LambertLight& light, CommandBuffer& commands);
  void recordRuns(const DrawItem& item, CommandBuffer& commands) const;

  std::vector<TextureBinding> baseColors_;  // One a material; white if it has none.
  std::vector<float> shadowMemory_;
  ImageView shadowMap_;
  TextureBinding shadowTexture_;
  std::unique_ptr<float[]> depths_;  // Never touched unless the pass takes several rounds.
  std::size_t depthCount_ = 0;
  std::map<PipelineKey, Pipeline> pipelines_;
  DrawList list_;
};

}  // namespace tilerast::scene
