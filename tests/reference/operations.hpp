// The per-sample operations, as the OpenGL specification's tables give them.
#pragma once

#include "support/scene.hpp"

namespace tilerast::test::reference {

bool passes(CompareOp op, double incoming, double stored);
std::uint32_t applyStencilOp(StencilOp op, const StencilFace& face, std::uint32_t stored);

/// Blends, converts and masks one output. Returns whether the result depends on the old colour by blending.
bool writeColor(const PipelineDesc& pipeline, int target, const glm::vec4& output, Picture& picture, int x, int y);

void applyTransfer(const SceneTransfer& transfer, Picture& destination);

}  // namespace tilerast::test::reference
