#pragma once

#include "simd/kernel.hpp"
#include "tiles/tile_scratch.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

/// Draws this round's triangles in some tiles of one row, and writes those tiles to the images.
void runTiles(const TileRound& round, const Box& tiles, TileScratch& scratch, Meter* meter);

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
