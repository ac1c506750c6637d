// From a draw's indices to its shaded primitives, one at a time.
#pragma once

#include "support/scene.hpp"
#include "support/scene_shading.hpp"

namespace tilerast::test::reference {

struct ShadedVertex {
  glm::vec4 position;
  SceneVaryings varyings;
};

/// One, two or three corners, with the provoking one first or last as the pipeline says.
using Corners = std::vector<ShadedVertex>;

/// In drawing order, after the primitive stage.
std::vector<Corners> primitivesOf(const SceneDraw& draw);

}  // namespace tilerast::test::reference
