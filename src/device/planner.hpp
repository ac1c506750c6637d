// Walks a command buffer and those it executes, validates every command, and builds the plan.
#pragma once

#include "device/command_list.hpp"
#include "device/kernels.hpp"
#include "device/plan.hpp"

namespace tilerast::detail {

/// The plan must be clear. Throws std::bad_alloc.
Status makePlan(const CommandList& commands, const Kernels& kernels, const RunMode& mode, Plan& plan);

}  // namespace tilerast::detail
