#pragma once

#include "simd/kernel.hpp"
#include "tiles/tile_scratch.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

/// Shades and merges the first `stampCount` of `orderedStamps`, in their order.
void shadeOrdered(const Tile& tile, const DrawCall& draw, const Group& group, std::uint32_t stampCount);

/// Shades the pixels that still show a triangle of the group.
void shadeVisible(const Tile& tile, const DrawCall& draw, const Group& group);

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
