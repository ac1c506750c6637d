// Copies and blits. One that converts or scales becomes a pass with one triangle.
#pragma once

#include "device/command_list.hpp"
#include "device/kernels.hpp"
#include "device/plan.hpp"

namespace tilerast::detail {

/// Throws std::bad_alloc.
Status planTransfer(const Transfer& transfer, const Kernels& kernels, Plan& plan);

}  // namespace tilerast::detail
