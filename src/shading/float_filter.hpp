// Filtering in floats, a texel at a time. It serves every texture and sampler that fixed point does not.
#pragma once

#include "shading/texture_coordinates.hpp"
#include "simd/compare.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

/// A share of 0 gives `a` bit for bit, even beside an infinity or in an integer texture.
TILERAST_INLINE vec4 mixExactly(const vec4& a, const vec4& b, const Float& share) {
  return select(share == 0, a, mix(a, b, share));
}

/// The two texels to mix along one axis.
struct Taps {
  Int first, second;
  Float share;    // Of the second.
  Float covered;  // The share that is not border.
};

inline Taps tapsAlong(const Float& u, const Int& size, Wrap wrap, const Bool& linear, std::int32_t frame) {
  const Float extent(size);
  const Float folded = wrapCoordinate(u, frame != 0 ? Wrap::ClampToEdge : wrap);
  Float position = select(linear, fma(folded, extent, -0.5F), Float(nearestTexel(folded, size)));
  if (frame == 0 && wrap != Wrap::Repeat) position = clamp(position, 0, extent - 1);
  const Float whole = floor(position);
  Taps taps{Int(whole) + frame, Int(whole) + (frame + 1), position - whole, 1};
  if (frame != 0) return taps;
  where(taps.first < 0, taps.first) = size - 1;
  where(taps.second == size, taps.second) = 0;
  if (wrap == Wrap::ClampToBorder) {
    const Float toEdge = min(u, 1 - u) * extent;
    taps.covered = select(linear, clamp(toEdge + 0.5F, 0, 1), select(u >= 0 && u < 1, Float(1), Float(0)));
  }
  return taps;
}

class FloatFilter {
 public:
  FloatFilter(const BoundTexture& texture, const SampleRequest& request)
      : layout_(*texture.layout), sampler_(*texture.sampler), request_(request) {}

  [[nodiscard]] vec4 operator()(const Place& place, const LevelChoice& levels, const Bool& linear) const {
    const vec4 finer = inLevel(place, levels.finer, linear);
    return all(levels.share == 0) ? finer : mixExactly(finer, inLevel(place, levels.coarser, linear), levels.share);
  }

 private:
  [[nodiscard]] TILERAST_INLINE vec4 tested(const vec4& texel) const {
    if (!request_.compare) return texel;
    return {select(compare(sampler_.compare, load(request_.reference), texel.x), Float(1), Float(0)), 0, 0, 1};
  }

  [[nodiscard]] vec4 inRow(const Level& level, const Taps& across, const Int& y) const {
    const vec4 left = tested(fetchTexels(layout_, level, across.first, y));
    if (all(across.share == 0)) return left;
    return mixExactly(left, tested(fetchTexels(layout_, level, across.second, y)), across.share);
  }

  [[nodiscard]] vec4 inSlice(const Level& level, const Taps& across, const Taps& down) const {
    const vec4 upper = inRow(level, across, down.first);
    return all(down.share == 0) ? upper : mixExactly(upper, inRow(level, across, down.second), down.share);
  }

  [[nodiscard]] vec4 inLevel(const Place& place, const Int& index, const Bool& linear) const {
    const Level level = levelOf(layout_, index, place.slice);
    const Taps across = tapsAlong(place.coord.x, level.width, sampler_.wrapU, linear, layout_.frame());
    const Taps down = tapsAlong(place.coord.y, level.height, sampler_.wrapV, linear, layout_.frame());
    Float covered = across.covered * down.covered;
    vec4 color;
    if (layout_.kind == TextureKind::Volume) {
      const Taps deep = tapsAlong(place.coord.z, depthOf(layout_, index), sampler_.wrapW, linear, 0);
      color = mixExactly(inSlice(levelOf(layout_, index, deep.first), across, down),
                         inSlice(levelOf(layout_, index, deep.second), across, down), deep.share);
      covered *= deep.covered;
    } else {
      color = inSlice(level, across, down);
    }
    if (all(covered == 1)) return color;
    const vec4 outside = tested(border());
    return select(covered == 0, outside, mixExactly(color, outside, 1 - covered));
  }

  /// The border as a texel of this format.
  [[nodiscard]] vec4 border() const {
    const Format& format = layout_.source.format;
    const bool normalized = format.type <= ChannelType::Unorm16;
    Float color[4] = {0, 0, 0, opaque(format)};
    for (std::size_t stored = 0; stored < format.channelCount; ++stored) {
      const auto channel = static_cast<int>(format.order[stored]);
      const Float value = sampler_.borderColor[channel];
      color[channel] = layout_.isInteger() ? intBitsToFloat(Int(max(value, 0)))
                       : normalized        ? clamp(value, 0, 1)
                                           : value;
    }
    return {color[0], color[1], color[2], color[3]};
  }

  const TextureLayout& layout_;
  const Sampler& sampler_;
  const SampleRequest& request_;
};

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
