// Moves pixels between a tile and the caller's images.
#pragma once

#include "simd/kernel.hpp"
#include "tiles/tile_scratch.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

/// With `ignoreLoadOps`, an earlier round has left the tile's pixels in the images.
void loadTile(const Tile& tile, bool ignoreLoadOps);

/// Resolves and stores. With `ignoreStoreOps`, a later round will need all attachments.
void storeTile(const Tile& tile, bool ignoreStoreOps);

/// Sets the samples within a box of the frame.
void clearTile(const Tile& tile, const ClearValues& values, const Box& box);

/// Applies the load operations straight to a box of the images, which nothing is drawn in.
void fillUntouched(const Framebuffer& framebuffer, const Box& box, bool ignoreStoreOps);

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
