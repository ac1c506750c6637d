// A tile in the making, and the memory that a thread needs for it.
//
// A tile is 8x8 blocks of 4x4 pixels. A block is one vector: four 2x2 quads, both in reading order.
// A plane holds one word of every sample: for each block, one row a sample.
#pragma once

#include <array>
#include <cstdint>

#include "binner/bins.hpp"
#include "state/meter.hpp"
#include "state/pages.hpp"
#include "state/pass_state.hpp"

namespace tilerast::detail {

inline constexpr std::int32_t kBlockSize = 4;
inline constexpr std::uint32_t kBlocksAcross = kTileSize / kBlockSize;
inline constexpr std::uint32_t kBlocks = kBlocksAcross * kBlocksAcross;
/// One bit for each block.
using BlockBits = std::uint64_t;

constexpr std::int32_t columnOfLane(std::uint32_t lane) {
  return static_cast<std::int32_t>((lane & 1) | (lane >> 1 & 2));
}
constexpr std::int32_t rowOfLane(std::uint32_t lane) {
  return static_cast<std::int32_t>((lane >> 1 & 1) | (lane >> 2 & 2));
}

/// Rows from a plane to the next. The extra ones keep planes from sharing cache sets.
constexpr std::uint32_t planeStride(std::uint32_t samples) { return kBlocks * samples + 5; }

/// Up to 16 consecutive triangles of one draw in one tile. They are set up and interpolated as one vector.
struct Group {
  const BinEntry* entries;
  std::uint32_t count;
  std::uint32_t firstId;  // Of a deferred group: the id that its first triangle leaves in the samples it wins.
  BlockBits blocks;       // Those that it may have drawn in.
};

/// A group's edge and depth functions, one triangle a lane, in whole pixels from the tile's first.
struct GroupSetup {
  struct EdgeRows {
    Row stepX, stepY;
    Row steps;        // Both as 16-bit halves, if the triangle is small.
    Row atOrigin[4];  // For each sample.
  };
  EdgeRows edges[3];
  Row depthX, depthY, depthAtOrigin[4];
  Row blocksLow, blocksHigh;  // The BlockBits of its bounds.
  std::uint32_t small;        // A bit for each triangle that is.
  std::uint32_t coversTile;   // The same.
};

/// The samples of one block that are shaded together.
struct Stamp {
  std::array<std::uint16_t, 4> samples;  // Lane bits for each sample.
  std::uint16_t lanes;                   // Those that run the shader.
  std::uint8_t block;
  std::uint8_t triangle;  // In the group; for ordered stamps only.
};

/// With where the batch's fragments are.
struct BatchTexels : VaryingTexels {
  Span<const Stamp> stamps;
  std::int32_t originX, originY;  // Of the attachments, in the frame.
  std::int32_t tileX, tileY;      // From that origin, so negative in the first tiles of a part.
  const std::byte* prefetchedFrom[limits::textures] = {};
};

struct TileScratch {
  static constexpr std::uint32_t kMaxDeferredGroups = 256;
  static constexpr std::uint32_t kBatchFragments = kBatchVectors * kLanes;

  GroupSetup setup;
  TrianglePlanes triangles;
  BatchTexels texels;
  Row inputs[kBatchVectors * (kFirstVaryingRow + limits::varyings + 2)];
  Row outputs[kFirstColorRow + 4 * limits::colorTargets * kOutputStride];
  alignas(64) std::array<std::uint32_t, kBatchFragments + kLanes> fragments;
  std::array<Stamp, kBatchFragments + 1> batchStamps;
  std::array<Stamp, kLanes * kBlocks + 1> orderedStamps;
  std::array<Group, kMaxDeferredGroups> deferred;

  /// For each sample, the deferred triangle that it shows. Ids only grow, so this needs no clearing between tiles.
  Row ids[planeStride(4)] = {};
  std::uint32_t nextId = kLanes;
  Pages planes;

  /// Throws std::bad_alloc.
  void reserve(const Framebuffer& framebuffer) {
    planes.reserve(framebuffer.planeCount * planeStride(framebuffer.samples) * sizeof(Row));
  }
};

/// Where a tile's current pixels are between rounds.
enum class TileHome : std::uint8_t { LoadOp, Images, Spill };

/// The tile work of one round.
struct TileRound {
  const Framebuffer* framebuffer;
  const DrawCall* draws;
  Bins* bins;
  std::uint32_t lastChunk;  // Runs of later chunks are dropped; the next round makes them again.
  TileHome* homes;          // One a tile.
  Row* spill;               // Holds the samples between rounds; null with one sample, or in the only round.
  bool finishesImages;      // Tiles that nothing was drawn in must be cleared now.
  bool endsPass;
};

struct Tile {
  const Framebuffer& framebuffer;
  const Bins& bins;
  TileScratch& scratch;
  Meter* meter;
  std::int32_t x, y;  // Its first pixel in the frame.

  [[nodiscard]] Row* plane(std::uint32_t index) const {
    return scratch.planes.as<Row>() + index * planeStride(framebuffer.samples);
  }
  [[nodiscard]] Row* planeOf(std::uint32_t attachment) const {
    return plane(framebuffer.attachments[attachment].firstPlane);
  }
  /// The part of a box of the frame that is in this tile, from the tile's first pixel.
  [[nodiscard]] Box local(const Box& box) const {
    return intersect({box.left - x, box.top - y, box.right - x, box.bottom - y}, {0, 0, kTileSize, kTileSize});
  }
};

}  // namespace tilerast::detail
