// How SIMD shaders read textures and arrays.
#pragma once

#include <tilerast/detail/lane_records.hpp>
#include <tilerast/detail/vectors.hpp>
#include <tilerast/span.hpp>

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA {

/// A texture slot with its sampler, from `sampler(slot)` of any stage.
struct SampledTexture {
  const detail::BoundTexture* bound;
};

namespace simd {

template <class T>
inline constexpr std::size_t kComponents = sizeof(T) / sizeof(Row);

/// Copies a struct of lane types from or to consecutive rows.
template <class T>
TILERAST_INLINE T loadRows(const Row* rows) {
  T value;
  TILERAST_UNROLL
  for (std::size_t i = 0; i < kComponents<T>; ++i) {
    store(reinterpret_cast<float*>(&value) + i * kLanes, load(rows[i]));
  }
  return value;
}
template <class T>
TILERAST_INLINE void storeRows(Row* rows, const T& value, std::size_t stride = 1) {
  TILERAST_UNROLL
  for (std::size_t i = 0; i < kComponents<T>; ++i) {
    store(rows[i * stride], load(reinterpret_cast<const float*>(&value) + i * kLanes));
  }
}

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
inline int textureLevels(SampledTexture texture) { return texture.bound->levels; }

/// Lane i reads array[index[i]], as in `gather<mat4>(u.bones, joint)`. The index is clamped to the array, and an
/// empty array gives zeros. `Value` has the components of the element.
template <class Value, class Array>
TILERAST_INLINE Value gather(const Array& array, const Int& index) {
  constexpr std::size_t kWords = simd::kComponents<Value>;
  static_assert(sizeof(*std::data(array)) == kWords * 4, "Value must have as many components as an element");
  if (std::size(array) == 0) return Value{};
  const auto* base = reinterpret_cast<const std::byte*>(std::data(array));
  const Int safe = clamp(index, 0, std::min<std::size_t>(std::size(array), INT32_MAX / kWords) - 1);
  simd::Row rows[kWords];
  if constexpr (kWords % 4 == 0) {
    const simd::Spilled elements(safe);
    TILERAST_UNROLL
    for (std::size_t i = 0; i < kWords; i += 4) {
      simd::storeRows(rows + i, simd::loadRecords(simd::Indexed{base + 4 * i, elements.lane, 4 * kWords}));
    }
  } else {
    TILERAST_UNROLL
    for (std::size_t i = 0; i < kWords; ++i) simd::store(rows[i], simd::gatherWords(base + 4 * i, safe * kWords));
  }
  return simd::loadRows<Value>(rows);
}

/// One plain value for each lane: the way to call code that takes one value at a time.
template <class T>
using PerLane = std::array<T, simd::kLanes>;

TILERAST_INLINE PerLane<std::int32_t> unpackLanes(const Int& lanes) {
  PerLane<std::int32_t> values;
  simd::store(values.data(), lanes);
  return values;
}
TILERAST_INLINE PerLane<glm::vec4> unpackLanes(const vec4& lanes) {
  PerLane<glm::vec4> values;
  simd::storeRecords(simd::Strided<glm::vec4>{values.data(), 1}, {{lanes.x, lanes.y, lanes.z, lanes.w}});
  return values;
}
TILERAST_INLINE Int packLanes(const PerLane<std::int32_t>& values) { return simd::load(values.data()); }
TILERAST_INLINE vec4 packLanes(const PerLane<glm::vec4>& values) {
  const simd::Words words = simd::loadRecords(simd::Strided<const glm::vec4>{values.data(), 1});
  return {words.word[0], words.word[1], words.word[2], words.word[3]};
}

}  // namespace tilerast::TILERAST_ISA
TILERAST_SIMD_END
