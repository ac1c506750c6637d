// Perspective-correct interpolation for vectors whose fragments come from different triangles of one group.
// Each lane picks its triangle's coefficients with a permutation, which costs far less than a gather.
#pragma once

#include "tiles/group_corners.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

/// A queued fragment is a word of packedPixels with its triangle at this bit.
inline constexpr int kTriangleShift = 8;

TILERAST_INLINE void storeSlope(TrianglePlanes::Slope& rows, const vec2& slope) {
  store(rows.x, slope.x);
  store(rows.y, slope.y);
}

inline void setUpPlanes(const Tile& tile, const DrawRules& rules, const Group& group) {
  TrianglePlanes& planes = tile.scratch.triangles;
  const GroupCorners corners(tile.bins, group);
  const ScreenCorner corner[3] = {screenCorner(corners, 0), screenCorner(corners, 1), screenCorner(corners, 2)};
  const WeightSlopes slopes(corner[0].position, corner[1].position, corner[2].position);
  const vec2 depthSlope = slopes.of(corner[0].depth, corner[1].depth, corner[2].depth);
  store(planes.originX, Float(corner[0].position.x) * (1.0F / kSubpixels));
  store(planes.originY, Float(corner[0].position.y) * (1.0F / kSubpixels));
  storeSlope(planes.weight1, slopes.of1 * corner[1].inverseW);
  storeSlope(planes.weight2, slopes.of2 * corner[2].inverseW);
  storeSlope(planes.inverseW, slopes.of(corner[0].inverseW, corner[1].inverseW, corner[2].inverseW));
  storeSlope(planes.depth, depthSlope);
  store(planes.inverseWAt0, corner[0].inverseW);
  store(planes.depthAt0, rules.biasesDepth
                             ? corner[0].depth + depthBiasOf(rules.desc->raster.depthBias, depthSlope, corner)
                             : corner[0].depth);
  store(planes.backFacing, corners.backFacing());

  for (std::uint32_t record = 1; record < rules.vertexRecords; ++record) {
    const Words at[3] = {corners.record(0, record), corners.record(1, record), corners.record(2, record)};
    TILERAST_UNROLL
    for (std::uint32_t i = 0; i < 4; ++i) {
      const std::uint32_t varying = 4 * (record - 1) + i;
      TrianglePlanes::Varying& rows = planes.varyings[varying];
      store(rows.at0, at[0].word[i]);
      if (rules.shader->isFlat(varying)) {
        store(rows.to1, Float(0));
        store(rows.to2, Float(0));
      } else {
        store(rows.to1, at[1].word[i] - at[0].word[i]);
        store(rows.to2, at[2].word[i] - at[0].word[i]);
      }
    }
  }
}

/// Fills `count` varyings from `first` on. Returns the count.
template <int entries, std::uint32_t count>
TILERAST_INLINE std::uint32_t interpolateSmooth(const TrianglePlanes& planes, std::uint32_t first, Row* __restrict rows,
                                                const Row* end, std::uint32_t stride) {
  const TrianglePlanes::Varying* __restrict const varyings = planes.varyings + first;
  for (; rows != end; rows += stride) {
    const Int triangle = loadInt(rows[kTriangleRow]);
    const Float weight1 = load(rows[kWeight1Row]);
    const Float weight2 = load(rows[kWeight2Row]);
    TILERAST_UNROLL
    for (std::uint32_t i = 0; i < count; ++i) {
      const Float partial =
          fma(lookUp<entries>(varyings[i].to1, triangle), weight1, lookUp<entries>(varyings[i].at0, triangle));
      store(rows[kFirstVaryingRow + first + i], fma(lookUp<entries>(varyings[i].to2, triangle), weight2, partial));
    }
  }
  return count;
}

/// Fills `inputs` from `fragments`. The group has at most `entries` triangles.
template <int entries>
void interpolate(const Tile& tile, const ShaderLayout& shader, std::uint32_t vectors) {
  const TrianglePlanes& planes = tile.scratch.triangles;
  const std::uint32_t varyings = shader.interpolated();
  const std::uint32_t firstFlat = shader.firstFlat;
  const std::uint32_t endOfFlat = firstFlat + shader.flatCount;
  const ivec2 origin(tile.x, tile.y);
  const std::uint32_t* fragments = tile.scratch.fragments.data();
  Row* rows = tile.scratch.inputs;

  const std::uint32_t stride = kFirstVaryingRow + varyings;
  Row* const end = rows + vectors * stride;

  // Short loops with independent turns, which the processor can overlap.
  for (; rows != end; fragments += kLanes, rows += stride) {
    const Int fragment(load(fragments));
    const Int triangle = (fragment >> kTriangleShift) & 0xFF;
    const vec2 pixel(ivec2(fragment & 0xFF, fragment >> 16) + origin);
    const Float x = pixel.x - lookUp<entries>(planes.originX, triangle);
    const Float y = pixel.y - lookUp<entries>(planes.originY, triangle);
    const Float w =
        1 / fma(lookUp<entries>(planes.inverseW.y, triangle), y,
                fma(lookUp<entries>(planes.inverseW.x, triangle), x, lookUp<entries>(planes.inverseWAt0, triangle)));
    store(rows[kTriangleRow], triangle);
    store(rows[kXRow], pixel.x);
    store(rows[kYRow], pixel.y);
    store(rows[kWRow], w);
    if (varyings == 0) continue;
    const Float weight1 =
        fma(lookUp<entries>(planes.weight1.y, triangle), y, lookUp<entries>(planes.weight1.x, triangle) * x) * w;
    const Float weight2 =
        fma(lookUp<entries>(planes.weight2.y, triangle), y, lookUp<entries>(planes.weight2.x, triangle) * x) * w;
    store(rows[kWeight1Row], weight1);
    store(rows[kWeight2Row], weight2);
  }
  const auto flat = [&](std::uint32_t i) { return i >= firstFlat && i < endOfFlat; };
  for (std::uint32_t i = 0; i < varyings;) {
    if (flat(i)) {  // It may be an integer, so it takes no arithmetic.
      for (rows = tile.scratch.inputs; rows != end; rows += stride) {
        store(rows[kFirstVaryingRow + i], lookUp<entries>(planes.varyings[i].at0, loadInt(rows[kTriangleRow])));
      }
      i += 1;
    } else if (i + 3 < varyings && !flat(i + 1) && !flat(i + 2) && !flat(i + 3)) {
      i += interpolateSmooth<entries, 4>(planes, i, tile.scratch.inputs, end, stride);
    } else if (i + 1 < varyings && !flat(i + 1)) {
      i += interpolateSmooth<entries, 2>(planes, i, tile.scratch.inputs, end, stride);
    } else {
      i += interpolateSmooth<entries, 1>(planes, i, tile.scratch.inputs, end, stride);
    }
  }
}

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
