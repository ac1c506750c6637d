// Reads the vertices of a group's triangles, one triangle a lane. Spare lanes repeat the last.
#pragma once

#include "simd/area.hpp"
#include "tiles/blocks.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

/// Record `record` of one corner of each triangle.
struct CornerRecord {
  const std::byte* records;
  const BinEntry* entries;
  int corner;
  TILERAST_INLINE const std::byte* operator()(int lane) const {
    return records + entries[lane].vertex[corner] * kRecordBytes;
  }
};

class GroupCorners {
 public:
  TILERAST_INLINE GroupCorners(const Bins& bins, const Group& group)
      : records_(bins.record<std::byte>(0)), entries_(group.entries) {
    if (group.count == kLanes) return;
    TILERAST_UNROLL
    for (std::uint32_t lane = 0; lane < kLanes; ++lane) padded_[lane] = group.entries[std::min(lane, group.count - 1)];
    entries_ = padded_;
  }
  GroupCorners(const GroupCorners&) = delete;
  GroupCorners& operator=(const GroupCorners&) = delete;

  [[nodiscard]] TILERAST_INLINE Words record(int corner, std::uint32_t index) const {
    return loadRecords(CornerRecord{records_ + index * kRecordBytes, entries_, corner});
  }
  [[nodiscard]] TILERAST_INLINE Int backFacing() const {
    return floatBitsToInt(loadRecords(Strided<const BinEntry>{entries_, 1}).word[3]) & 1;
  }

 private:
  const std::byte* records_;
  const BinEntry* entries_;
  BinEntry padded_[kLanes];
};

struct ScreenCorner {
  ivec2 position;
  Float depth, inverseW;
};

TILERAST_INLINE ScreenCorner screenCorner(const GroupCorners& corners, int corner) {
  const Words words = corners.record(corner, 0);
  return {{floatBitsToInt(words.word[0]), floatBitsToInt(words.word[1])}, words.word[2], words.word[3]};
}

/// The change per pixel of the barycentric weights of vertices 1 and 2.
struct WeightSlopes {
  TILERAST_INLINE WeightSlopes(const ivec2& a, const ivec2& b, const ivec2& c) {
    const ivec2 to1 = b - a;
    const ivec2 to2 = c - a;
    const Float scale = kSubpixels / signedArea(to1, to2);
    of1 = vec2(ivec2(to2.y, -to2.x)) * scale;
    of2 = vec2(ivec2(-to1.y, to1.x)) * scale;
  }
  /// The change per pixel of a value given at the three vertices.
  [[nodiscard]] TILERAST_INLINE vec2 of(const Float& at0, const Float& at1, const Float& at2) const {
    return {preciseFma(of2.x, at2 - at0, of1.x * (at1 - at0)), preciseFma(of2.y, at2 - at0, of1.y * (at1 - at0))};
  }

  vec2 of1, of2;
};

TILERAST_INLINE Float depthBiasOf(const DepthBias& bias, const vec2& slope, const ScreenCorner (&corner)[3]) {
  const Float deepest = max(abs(corner[0].depth), max(abs(corner[1].depth), abs(corner[2].depth)));
  const Float step = intBitsToFloat(floatBitsToInt(deepest) & 0x7F800000) * 0x1p-23F;
  const Float offset = preciseFma(max(abs(slope.x), abs(slope.y)), bias.slope, step * bias.constant);
  if (bias.clamp == 0) return offset;
  return bias.clamp > 0 ? min(offset, bias.clamp) : max(offset, bias.clamp);
}

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
