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
  alignas(64) std::uint32_t index[kLanes];
  Int right, below;

  TILERAST_INLINE void set(const Level& level, std::int32_t frame, const Int& x, const Int& y) {
    store(index, UInt(texelIndex(level, frame, x >> 8, y >> 8)));
    right = halvesWeight(x);
    below = halvesWeight(y);
  }
};

/// All that is needed to read and filter one vector's texels.
struct Footprints {
  Footprint finer, coarser;
  Int share;
  bool mixesLevels;
};

template <TexelStorage storage>
inline constexpr std::size_t kTexelBytes = storage == TexelStorage::Bytes ? 4 : 8;

template <TexelStorage storage>
TILERAST_INLINE FixedColor mixPair(const std::byte* texels, const Footprint& footprint) {
  // Makes the compiler read the indices anew, or it would keep all 16 and run out of registers.
  const std::uint32_t* index = footprint.index;
  asm("" : "+r"(index) : "r"(texels), "m"(footprint.index));
  const Indexed address{texels, index, kTexelBytes<storage>};
  if constexpr (storage == TexelStorage::Bytes) {
    const ivec2 pair = loadPairs(address);
    return mixFixed(fixedFromBytes(pair.x), fixedFromBytes(pair.y), footprint.right);
  } else {
    const Words pair = loadRecords(address);
    return mixFixed({floatBitsToInt(pair.word[0]), floatBitsToInt(pair.word[1])},
                    {floatBitsToInt(pair.word[2]), floatBitsToInt(pair.word[3])}, footprint.right);
  }
}

template <TexelStorage storage>
TILERAST_INLINE FixedColor bilinear(const std::byte* texels, const Footprint& footprint) {
  return mixFixed(mixPair<storage>(texels, footprint),
                  mixPair<storage>(texels + kStripTexels * kTexelBytes<storage>, footprint), footprint.below);
}

template <TexelStorage storage>
TILERAST_INLINE vec4 trilinear(const std::byte* texels, const Footprints& footprints) {
  const FixedColor finer = bilinear<storage>(texels, footprints.finer);
  if (!footprints.mixesLevels) return toFloats(finer);
  return toFloats(mixFixed(finer, bilinear<storage>(texels, footprints.coarser), footprints.share));
}

/// Neighbouring lanes mostly share cache lines, so a few of them stand for all.
template <TexelStorage storage>
TILERAST_INLINE void prefetch(const std::byte* texels, const Footprints& footprints) {
  constexpr std::size_t kRowBytes = kStripTexels * kTexelBytes<storage>;
  TILERAST_UNROLL
  for (std::uint32_t lane = 0; lane < kLanes; ++lane) {
    if ((0x9669 >> lane & 1) != 0)
      __builtin_prefetch(texels + footprints.finer.index[lane] * kTexelBytes<storage> + (lane >> 3) * kRowBytes);
  }
  if (!footprints.mixesLevels) return;
  TILERAST_UNROLL
  for (std::uint32_t lane = 0; lane < kLanes; ++lane) {
    if ((0x8421 >> lane & 1) != 0)
      __builtin_prefetch(texels + footprints.coarser.index[lane] * kTexelBytes<storage> + (lane >> 3) * kRowBytes);
  }
}

/// `placer.place(level, footprint)` finds the footprint in each lane's level.
template <class Placer>
TILERAST_INLINE void findFootprints(const LevelChoice& levels, const Placer& placer, Footprints& footprints) {
  const Int share(levels.share * 256);
  footprints.mixesLevels = any(share != 0);
  placer.place(levels.finer, footprints.finer);
  if (!footprints.mixesLevels) return;
  footprints.share = halvesWeight(share);
  placer.place(levels.coarser, footprints.coarser);
}

/// Linear filtering of a flat texture: the case that most frames spend their time in.
struct FlatPlacer {
  const TextureLayout& layout;
  const Sampler& sampler;
  vec2 folded;

  TILERAST_INLINE void place(const Int& index, Footprint& footprint) const {
    const Level level = levelOf(layout, index);
    footprint.set(level, 0, wrapPosition(fixedPosition(folded.x, level.width), level.width, sampler.wrapU),
                  wrapPosition(fixedPosition(folded.y, level.height), level.height, sampler.wrapV));
  }
};

/// Flat, array and cube textures with either filter.
struct AnyPlacer {
  const TextureLayout& layout;
  const Sampler& sampler;
  vec2 folded;
  Int slice;
  Bool linear;

  [[nodiscard]] TILERAST_INLINE Int position(const Float& u, const Int& size, Wrap wrap) const {
    const Int unwrapped = select(linear, fixedPosition(u, size), nearestTexel(u, size) << 8);
    return layout.frame() != 0 ? unwrapped + 256 : wrapPosition(unwrapped, size, wrap);
  }
  TILERAST_INLINE void place(const Int& index, Footprint& footprint) const {
    const Level level = levelOf(layout, index, slice);
    footprint.set(level, layout.frame(), position(folded.x, level.width, sampler.wrapU),
                  position(folded.y, level.height, sampler.wrapV));
  }
};

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
