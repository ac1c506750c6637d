#pragma once

#include "simd/kernel.hpp"
#include "tiles/tile_scratch.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

/// Finds the samples that the group covers and runs the early tests on them. Those that pass get their triangle's
/// id on the deferred path, or a stamp in `orderedStamps` on the ordered one; it returns the count of stamps.
/// It fills `group.blocks`, and leaves the group's GroupSetup in the scratch for the late tests.
std::uint32_t rasterizeGroup(const Tile& tile, const DrawCall& draw, Group& group);

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
