// Bilinear and trilinear filtering in 16-bit fixed point, two channels a word, with weights in 256ths.
#pragma once

#include "shading/texture_coordinates.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

/// The low byte of `fraction` as a weight for both halves.
TILERAST_INLINE Int halvesWeight(const Int& fraction) { return (fraction & 0xFF) * 0x00800080; }

TILERAST_INLINE FixedColor mixFixed(const FixedColor& a, const FixedColor& b, const Int& weight) {
  return {mixHalves(a.redBlue, b.redBlue, weight), mixHalves(a.greenAlpha, b.greenAlpha, weight)};
}

/// 256ths of a texel from the centre of texel 0; so down to -128.
TILERAST_INLINE Int fixedPosition(const Float& u, const Int& size) {
  return roundToInt(fma(u, Float(size << 8), -128));
}

TILERAST_INLINE Int wrapPosition(const Int& position, const Int& size, Wrap wrap) {
  if (wrap == Wrap::Repeat) return position + ((position >> 31) & (size << 8));
  return clamp(position, 0, (size - 1) << 8);
}

/// The top left texel of each lane's 2x2, and the weights of those to the right and below.
struct Footprint {
  TILERAST_INLINE Footprint(const Level& level, std::int32_t frame, const Int& x, const Int& y)
      : index(texelIndex(level, frame, x >> 8, y >> 8)), right(halvesWeight(x)), below(halvesWeight(y)) {}

  Spilled index;
  Int right, below;
};

template <TexelStorage storage>
TILERAST_INLINE FixedColor mixPair(const std::byte* texels, const Footprint& footprint) {
  if constexpr (storage == TexelStorage::Bytes) {
    const ivec2 pair = loadPairs(Indexed{texels, footprint.index.lane, 4});
    return mixFixed(fixedFromBytes(pair.x), fixedFromBytes(pair.y), footprint.right);
  } else {
    const Words pair = loadRecords(Indexed{texels, footprint.index.lane, 8});
    return mixFixed({floatBitsToInt(pair.word[0]), floatBitsToInt(pair.word[1])},
                    {floatBitsToInt(pair.word[2]), floatBitsToInt(pair.word[3])}, footprint.right);
  }
}

template <TexelStorage storage>
TILERAST_INLINE FixedColor bilinear(const std::byte* texels, const Footprint& footprint) {
  constexpr std::size_t kRowBytes = kStripTexels * (storage == TexelStorage::Bytes ? 4 : 8);
  return mixFixed(mixPair<storage>(texels, footprint), mixPair<storage>(texels + kRowBytes, footprint),
                  footprint.below);
}

/// `footprintAt(level)` gives the footprint in each lane's level.
template <TexelStorage storage, class Footprints>
TILERAST_INLINE vec4 trilinear(const TextureLayout& layout, const LevelChoice& levels, const Footprints& footprintAt) {
  const Int share(levels.share * 256);
  const Footprint finer = footprintAt(levels.finer);
  if (all(share == 0)) return toFloats(bilinear<storage>(layout.texels, finer));
  const Footprint coarser = footprintAt(levels.coarser);
  return toFloats(mixFixed(bilinear<storage>(layout.texels, finer), bilinear<storage>(layout.texels, coarser),
                           halvesWeight(share)));
}

/// Linear filtering of a flat texture: the case that most frames spend their time in.
struct FlatFootprints {
  const TextureLayout& layout;
  const Sampler& sampler;
  vec2 folded;

  TILERAST_INLINE Footprint operator()(const Int& index) const {
    const Level level = levelOf(layout, index);
    return {level, 0, wrapPosition(fixedPosition(folded.x, level.width), level.width, sampler.wrapU),
            wrapPosition(fixedPosition(folded.y, level.height), level.height, sampler.wrapV)};
  }
};

/// Flat, array and cube textures with either filter.
struct AnyFootprints {
  const TextureLayout& layout;
  const Sampler& sampler;
  vec2 folded;
  Int slice;
  Bool linear;

  [[nodiscard]] TILERAST_INLINE Int position(const Float& u, const Int& size, Wrap wrap) const {
    const Int unwrapped = select(linear, fixedPosition(u, size), nearestTexel(u, size) << 8);
    return layout.frame() != 0 ? unwrapped + 256 : wrapPosition(unwrapped, size, wrap);
  }
  TILERAST_INLINE Footprint operator()(const Int& index) const {
    const Level level = levelOf(layout, index, slice);
    return {level, layout.frame(), position(folded.x, level.width, sampler.wrapU),
            position(folded.y, level.height, sampler.wrapV)};
  }
};

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
