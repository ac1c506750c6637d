#pragma once

#include "simd/kernel.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

/// Below this an estimate in floats is so close to a 64-bit result that the result's low 32 bits are all of it.
inline constexpr float kFitsInWord = 0x1p30F;

/// Twice the area of the triangle between two edges from one corner; positive if clockwise. The sign is exact.
TILERAST_INLINE Float signedArea(const ivec2& to1, const ivec2& to2) {
  // The second product's rounding error is added back, which keeps long thin triangles accurate (Kahan).
  const Float minuend = Float(to1.y) * Float(to2.x);
  const Float estimate =
      preciseFma(Float(to1.x), Float(to2.y), -minuend) - preciseFma(Float(to1.y), Float(to2.x), -minuend);
  return select(abs(estimate) < kFitsInWord, Float(to1.x * to2.y - to1.y * to2.x), estimate);
}

/// An edge function is `stepX * (x - from.x) + stepY * (y - from.y) + bias`, and a sample is inside if it is not
/// negative. The bias gives samples exactly on the edge to the triangle only if that is a top or left edge.
struct Edge {
  Int stepX, stepY, bias;
};

TILERAST_INLINE Edge edgeBetween(const ivec2& from, const ivec2& to) {
  const Int stepX = from.y - to.y;
  const Int stepY = to.x - from.x;
  return {stepX, stepY, (select(stepX == 0, stepY, stepX) - 1) >> 31};
}

/// The pixels with a sample that the triangle's bounding box may cover, both corners included.
struct PixelBounds {
  ivec2 first, last;
};

TILERAST_INLINE PixelBounds pixelBounds(const ivec2& a, const ivec2& b, const ivec2& c, std::int32_t reach) {
  // A sample at the very right or bottom is on an edge that does not own it.
  const ivec2 low = min(a, min(b, c)) + Int(kSubpixels - 1 - reach);
  const ivec2 high = max(a, max(b, c)) + Int(reach - 1);
  return {{low.x >> kSubpixelBits, low.y >> kSubpixelBits}, {high.x >> kSubpixelBits, high.y >> kSubpixelBits}};
}

TILERAST_INLINE PixelBounds clipBounds(const PixelBounds& bounds, const Box& box) {
  return {max(bounds.first, ivec2(box.left, box.top)), min(bounds.last, ivec2(box.right - 1, box.bottom - 1))};
}

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
