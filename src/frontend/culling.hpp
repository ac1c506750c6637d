// Drops the triangles that cannot cover a sample, a vector at a time.
#pragma once

#include "frontend/topology.hpp"
#include "simd/area.hpp"
#include "simd/packing.hpp"
#include "simd/words.hpp"
#include "state/prefetch.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

/// The screen vertex at one corner of each lane's triangle.
struct CornerAddress {
  const ScreenVertex* screen;
  const std::uint32_t* corners;
  TILERAST_INLINE const ScreenVertex* operator()(int lane) const { return screen + corners[3 * lane]; }
};

/// For clockwise triangles whose bounds hold at most four samples: whether one of them is covered.
TILERAST_INLINE Bool coversOneOfFour(const ivec2 (&corner)[3], const ivec2& firstPixel, bool multisampled) {
  const ivec2 centre(firstPixel.x << kSubpixelBits, firstPixel.y << kSubpixelBits);
  Int outside[4] = {0, 0, 0, 0};
  TILERAST_UNROLL
  for (int i = 0; i < 3; ++i) {
    const Edge edge = edgeBetween(corner[i], corner[(i + 1) % 3]);
    const Int value = edge.stepX * (centre.x - corner[i].x) + edge.stepY * (centre.y - corner[i].y) + edge.bias;
    if (multisampled) {
      TILERAST_UNROLL
      for (int s = 0; s < 4; ++s) {
        outside[s] |= value + edge.stepX * (kSampleOffsets[s].x * kSubpixelsPerEighth) +
                      edge.stepY * (kSampleOffsets[s].y * kSubpixelsPerEighth);
      }
    } else {
      const Int toRight = value + (edge.stepX << kSubpixelBits);
      outside[0] |= value;
      outside[1] |= toRight;
      outside[2] |= value + (edge.stepY << kSubpixelBits);
      outside[3] |= toRight + (edge.stepY << kSubpixelBits);
    }
  }
  return (outside[0] & outside[1] & outside[2] & outside[3]) > -1;
}

struct CullResult {
  std::uint32_t count;
  std::uint32_t lowestVertex, highestVertex;  // Of the survivors that need no clipping; lowest is larger if none.
};

/// Fills `survivors` in draw order, each clockwise with its provoking vertex first. Those for the clipper keep their
/// winding.
inline CullResult cullTriangles(const SegmentContext& context, const Mesh& mesh, bool mayClip) {
  const RasterState& raster = context.rules.desc->raster;
  const Bool keepsFront = raster.cull == CullMode::None || raster.cull == CullMode::Back;
  const Bool keepsBack = raster.cull == CullMode::None || raster.cull == CullMode::Front;
  const Bool frontIsClockwise = raster.frontFace == FrontFace::Clockwise;
  const bool lastProvokes = raster.provokingVertex == ProvokingVertex::Last;
  const bool multisampled = context.framebuffer.samples > 1;
  const std::int32_t reach = sampleReach(context.framebuffer.samples);
  const Box pixels = context.projection.view.pixels;
  const ScreenVertex* const screen = context.scratch.screen.data();
  Survivors& survivors = context.scratch.survivors;

  const DrawCall& draw = *context.segment.draw;
  const std::size_t triangleBytes = 3 * bytesOfIndex(draw.indexType);
  const std::size_t nextIndices = (std::size_t{context.segment.firstSlot} + context.segment.slotCount) * triangleBytes;
  const std::byte* const nextVertices = context.scratch.writer.nextVertices();
  const std::size_t vertexBytesPerTurn =
      mesh.vertexCount * context.rules.vertexRecords / vectorsFor(mesh.primitiveCount) * kRecordBytes;

  std::uint32_t count = 0;
  Int lowest = INT32_MAX;
  Int highest = 0;
  for (std::uint32_t first = 0; first < mesh.primitiveCount; first += kLanes) {
    const std::uint32_t* const corners = mesh.corners + 3 * first;
    // This loop only computes, so memory is free to fetch the next indices and the place for these vertices.
    prefetchBytes(draw.indices, nextIndices + first * triangleBytes,
                  draw.indices != nullptr ? kLanes * triangleBytes : 0);
    prefetchBytes<Intent::Write>(nextVertices, first / kLanes * vertexBytesPerTurn, vertexBytesPerTurn);
    ivec3 vertex = loadTriples(corners);
    Bool live = lanesOf(firstLanes(mesh.primitiveCount - first));
    Bool mustClip = false;
    if (mayClip) {
      const std::byte* const codes = bytesOf(context.scratch.outcodes.data());
      const ivec3 code(gatherWords(codes, vertex.x), gatherWords(codes, vertex.y), gatherWords(codes, vertex.z));
      const Int anyCode = code.x | code.y | code.z;
      live &= ((code.x & code.y & code.z & Int(+kRejecting)) | (anyCode & Int(+kNotFinite))) == 0;
      if (!any(live)) continue;
      mustClip = live && (anyCode & Int(+kNeedsClipper)) != 0;
    }

    const ivec2 a = loadPairs(CornerAddress{screen, corners});
    const ivec2 b = loadPairs(CornerAddress{screen, corners + 1});
    const ivec2 c = loadPairs(CornerAddress{screen, corners + 2});
    const Float area = signedArea(b - a, c - a);
    const Bool clockwise = area > 0;
    const Bool backFacing = clockwise != frontIsClockwise;
    const PixelBounds whole = pixelBounds(a, b, c, reach);
    const PixelBounds bounds = clipBounds(whole, pixels);
    live &= area != 0 && ((backFacing && keepsBack) || (!backFacing && keepsFront)) && !mustClip &&
            !(bounds.first.x > bounds.last.x || bounds.first.y > bounds.last.y);

    const Bool tiny = live && max(whole.last.x - whole.first.x, whole.last.y - whole.first.y) < (multisampled ? 1 : 2);
    if (any(tiny)) {
      live &=
          !tiny || coversOneOfFour({a, select(clockwise, b, c), select(clockwise, c, b)}, whole.first, multisampled);
    }
    const LaneBits kept = bitsOf(live || mustClip);
    if (kept == 0) continue;

    where(live, lowest) = min(min(lowest, vertex.x), min(vertex.y, vertex.z));
    where(live, highest) = max(max(highest, vertex.x), max(vertex.y, vertex.z));
    if (lastProvokes) vertex = {vertex.z, vertex.x, vertex.y};
    const Bool keepsOrder = clockwise || mustClip;
    storePacked(&survivors.vertex[0][count], vertex.x, kept);
    storePacked(&survivors.vertex[1][count], select(keepsOrder, vertex.y, vertex.z), kept);
    storePacked(&survivors.vertex[2][count], select(keepsOrder, vertex.z, vertex.y), kept);
    storePacked(&survivors.flags[count],
                select(mustClip, Int(Survivors::kMustClip), select(backFacing, Int(Survivors::kBackFacing), Int(0))),
                kept);
    storePacked(&survivors.firstTile[count], (bounds.first.x >> kTileBits) | ((bounds.first.y >> kTileBits) << 16),
                kept);
    storePacked(&survivors.lastTile[count], (bounds.last.x >> kTileBits) | ((bounds.last.y >> kTileBits) << 16), kept);
    count += countBits(kept);
  }
  return {count, smallestLane(UInt(lowest)), largestLane(UInt(highest))};
}

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
