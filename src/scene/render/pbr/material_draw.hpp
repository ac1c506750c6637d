// How one item is drawn with the material shaders.
#pragma once

#include "../pipelines.hpp"
#include "shaders.hpp"

namespace tilerast::scene {

struct MaterialDraw {
  ShaderSource shader;
  MaterialUniforms uniforms;
  std::array<Attribute, std::size_t{kFirstUvAttribute} + kMaterialSlots> attributes;
};

/// What is unlit, or has no normals, shows its base colour in place of MaterialOutput::Lit.
MaterialDraw planMaterialDraw(const DrawItem& item, MaterialOutput output, const Lighting* lighting = nullptr,
                              const glm::dmat4& worldToScene = glm::dmat4(1));

}  // namespace tilerast::scene
