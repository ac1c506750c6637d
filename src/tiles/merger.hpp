#pragma once

#include "simd/kernel.hpp"
#include "tiles/tile_scratch.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

/// Takes a shaded batch through the late tests, if the draw has them, and writes its colours to the tile.
void mergeBatch(const Tile& tile, const DrawCall& draw, const Group& group, Span<Stamp> stamps, std::uint32_t vectors);

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
