// The lights of one frame, in the shaders' terms.
#pragma once

#include <optional>
#include <vector>

#include "environment.hpp"

namespace tilerast::scene {

/// `lighting` refers to `punctual`, so a copy would be wrong.
struct FrameLights {
  FrameLights() = default;
  FrameLights(const FrameLights&) = delete;
  FrameLights& operator=(const FrameLights&) = delete;

  /// Reuses its memory. Throws std::bad_alloc.
  Status place(const Environment& environment, Span<const Light> lights, const Pose& pose, const FrameDesc& frame);

  Lighting lighting{};
  SkyUniforms sky{};
  glm::dmat4 worldToScene{1};
  std::optional<View> shadowView;  // Absent if there is no sun.
  std::vector<PunctualLight> punctual;
};

}  // namespace tilerast::scene
