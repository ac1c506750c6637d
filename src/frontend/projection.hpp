// Takes shaded vertices to the sub-pixel grid, and finds the planes that each lies outside.
#pragma once

#include "frontend/chunk.hpp"
#include "simd/words.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

TILERAST_INLINE Int flagIf(const Bool& condition, std::uint32_t flag) { return select(condition, Int(flag), Int(0)); }

/// Fills `screen` and `outcodes`. Returns whether any vertex needs the clipper; only then are the sides coded.
inline bool projectVertices(const SegmentContext& context, const Mesh& mesh) {
  const Projection& projection = context.projection;
  const ViewState view = projection.view;
  const ShaderLayout& shader = *context.rules.shader;
  const std::uint32_t rowsPerVector = shader.vertexRows();
  const Bool clipsNear = projection.clipsNear;
  const Bool clipsFar = projection.clipsFar;
  const Float nearZ = projection.nearZ;
  const Float depthScale = projection.depthScale;
  const Float depthOffset = projection.depthOffset;

  Int anyFlags = 0;
  const Row* rows = mesh.shaded;
  for (std::uint32_t first = 0; first < mesh.vertexCount; first += kLanes, rows += rowsPerVector) {
    const vec4 clip = loadRows<vec4>(rows);
    const Float inverseW = 1 / clip.w;
    const Float x = preciseFma(clip.x * inverseW, view.scaleX, view.offsetX);
    const Float y = preciseFma(clip.y * inverseW, view.scaleY, view.offsetY);
    const Float depth = preciseFma(clip.z * inverseW, depthScale, depthOffset);
    storeRecords(Strided<ScreenVertex>{context.scratch.screen.data() + first, 1},
                 {{intBitsToFloat(roundToInt(x)), intBitsToFloat(roundToInt(y)), depth, inverseW}});

    const Bool withinGuard = clip.w > 0 && abs(x) < kGuardWarning * kSubpixels && abs(y) < kGuardWarning * kSubpixels;
    Int flags = flagIf(!withinGuard, kPastGuardBand) | flagIf(clipsNear && clip.z < nearZ * clip.w, kPastNear) |
                flagIf(clipsFar && clip.z > clip.w, kPastFar);
    Float poison = fma(clip.x, 0, fma(clip.y, 0, fma(clip.z, 0, clip.w * 0)));  // NaN unless all are finite.
    for (std::uint32_t plane = 0; plane < shader.clipDistances; ++plane) {
      const Float distance = load(rows[shader.firstClipRow() + plane]);
      flags |= flagIf(distance < 0, kPastUserPlane0 << plane);
      poison = fma(distance, 0, poison);
    }
    flags |= flagIf(poison != 0, kNotFinite);
    store(context.scratch.outcodes.data() + first, UInt(flags));
    anyFlags |= flags;
  }
  if (all(anyFlags == 0)) return false;

  // Without these, every triangle beside the camera would go through the clipper to be rejected.
  rows = mesh.shaded;
  for (std::uint32_t first = 0; first < mesh.vertexCount; first += kLanes, rows += rowsPerVector) {
    const vec4 clip = loadRows<vec4>(rows);
    const Int sides = flagIf(clip.x < -clip.w, kPastLeft) | flagIf(clip.x > clip.w, kPastRight) |
                      flagIf(clip.y < -clip.w, kPastBottom) | flagIf(clip.y > clip.w, kPastTop);
    std::uint32_t* const codes = context.scratch.outcodes.data() + first;
    store(codes, load(codes) | UInt(sides));
  }
  return true;
}

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
