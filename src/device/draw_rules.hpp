// Decides how a pipeline draws into a framebuffer: which tests run when, and which path its pixels take.
#pragma once

#include "state/pass_state.hpp"

namespace tilerast::detail {

DrawRules makeDrawRules(const PipelineData& pipeline, const ShaderEntries& entries, const Framebuffer& framebuffer,
                        bool inOrder);

}  // namespace tilerast::detail
