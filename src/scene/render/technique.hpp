// The ways to draw a frame. All of these throw std::bad_alloc.
#pragma once

#include <memory>

#include "recorder.hpp"

namespace tilerast::scene {

/// Records the passes of one kind of shading.
class Technique {
 public:
  virtual ~Technique() = default;
  virtual Status record(Recorder& recorder) = 0;
};

Result<std::unique_ptr<Technique>> makeLambertTechnique();
Result<std::unique_ptr<Technique>> makePbrTechnique(const RendererDesc& desc);
/// For Shading::Unlit and Shading::Normals.
Result<std::unique_ptr<Technique>> makeSurfaceTechnique(Shading shading);
Result<std::unique_ptr<Technique>> makeWireframeTechnique();

/// The pass that fills FrameDesc::depth and FrameDesc::ids.
void recordMaps(Recorder& recorder);

}  // namespace tilerast::scene
