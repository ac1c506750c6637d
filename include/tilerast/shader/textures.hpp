// How SIMD shaders read textures.
#pragma once

#include <tilerast/detail/lane_rows.hpp>
#include <tilerast/shader/vector_math.hpp>

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA {

/// A texture slot with its sampler, from `sampler(slot)` of any stage. Valid until that stage returns.
struct SampledTexture {
  const detail::BoundTexture* bound;
};

namespace simd {

template <class Coord>
TILERAST_INLINE vec4 sample(SampledTexture texture, detail::SampleRequest& request, const Coord& coord,
                            detail::LevelSource source, bool compare = false) {
  static_assert(kComponents<Coord> == 2 || kComponents<Coord> == 3, "texture coordinates have 2 or 3 components");
  storeRows(request.coord, coord);
  request.dimensions = kComponents<Coord>;
  request.source = source;
  request.compare = compare;
  Row rgba[4];
  texture.bound->sample(*texture.bound, {&request, 1}, rgba);
  return {load(rgba[0]), load(rgba[1]), load(rgba[2]), load(rgba[3])};
}

}  // namespace simd

// `Coord` is vec2 for a flat texture and vec3 for the others.

/// Samples at the level that the coordinate's change per pixel calls for.
template <class Coord>
TILERAST_INLINE vec4 textureGrad(SampledTexture texture, const Coord& coord, const Coord& ddx, const Coord& ddy) {
  detail::SampleRequest request;
  simd::storeRows(request.ddx, ddx);
  simd::storeRows(request.ddy, ddy);
  return simd::sample(texture, request, coord, detail::LevelSource::Gradients);
}
/// The same, `bias` levels coarser.
template <class Coord>
TILERAST_INLINE vec4 textureGrad(SampledTexture texture, const Coord& coord, const Coord& ddx, const Coord& ddy,
                                 const Float& bias) {
  detail::SampleRequest request;
  simd::storeRows(request.ddx, ddx);
  simd::storeRows(request.ddy, ddy);
  simd::store(request.lod, bias);
  return simd::sample(texture, request, coord, detail::LevelSource::BiasedGradients);
}

/// Samples at a level, which may lie between two.
template <class Coord>
TILERAST_INLINE vec4 textureLod(SampledTexture texture, const Coord& coord, const Float& lod) {
  detail::SampleRequest request;
  simd::store(request.lod, lod);
  return simd::sample(texture, request, coord, detail::LevelSource::Explicit);
}

/// The filtered share of texels for which `reference OP red` holds, with Sampler::compare.
template <class Coord>
TILERAST_INLINE Float textureCompare(SampledTexture texture, const Coord& coord, const Float& reference,
                                     const Float& lod = Float(0)) {
  detail::SampleRequest request;
  simd::store(request.lod, lod);
  simd::store(request.reference, reference);
  return simd::sample(texture, request, coord, detail::LevelSource::Explicit, true).x;
}

/// One texel by ivec2 or ivec3, clamped to the texture. For a Uint32 texture, apply floatBitsToUint to the result.
template <class Texel>
TILERAST_INLINE vec4 texelFetch(SampledTexture texture, const Texel& texel, const Int& level = Int(0)) {
  static_assert(std::is_same_v<Texel, ivec2> || std::is_same_v<Texel, ivec3>, "texelFetch takes ivec2 or ivec3");
  detail::SampleRequest request;
  simd::store(request.lod, level);
  return simd::sample(texture, request, texel, detail::LevelSource::Fetch);
}

/// Width, height, and layers, faces or depth of level 0.
inline glm::ivec3 textureSize(SampledTexture texture) {
  return {texture.bound->size[0], texture.bound->size[1], texture.bound->size[2]};
}
/// The number of mip levels.
inline int textureLevels(SampledTexture texture) { return texture.bound->levels; }

}  // namespace tilerast::TILERAST_ISA
TILERAST_SIMD_END
