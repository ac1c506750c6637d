#include "shading/sampler.hpp"

#include "shading/fixed_filter.hpp"
#include "shading/float_filter.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {
namespace {

void fetch(const TextureLayout& layout, const SampleRequest& request, Row* rgba) {
  const Int index = clamp(loadInt(request.lod), 0, layout.levels - 1);
  const Int slice = request.dimensions == 3 ? clamp(loadInt(request.coord[2]), 0, depthOf(layout, index) - 1) : Int(0);
  const Level level = levelOf(layout, index, slice);
  storeRows(rgba, fetchTexels(layout, level, clamp(loadInt(request.coord[0]), 0, level.width - 1) + layout.frame(),
                              clamp(loadInt(request.coord[1]), 0, level.height - 1) + layout.frame()));
}

template <TexelStorage storage>
struct FixedFilter {
  FixedFilter(const BoundTexture& texture, const SampleRequest& /*request*/)
      : layout(*texture.layout), sampler(*texture.sampler) {}

  vec4 operator()(const Place& place, const LevelChoice& levels, const Bool& linear) const {
    const bool cube = layout.kind == TextureKind::Cube;
    const vec2 folded(wrapCoordinate(place.coord.x, cube ? Wrap::ClampToEdge : sampler.wrapU),
                      wrapCoordinate(place.coord.y, cube ? Wrap::ClampToEdge : sampler.wrapV));
    Footprints footprints;
    findFootprints(levels, AnyPlacer{layout, sampler, folded, place.slice, linear}, footprints);
    return trilinear<storage>(layout.texels, footprints);
  }

  const TextureLayout& layout;
  const Sampler& sampler;
};

/// Equal taps along the long axis of the pixel's footprint.
struct Probes {
  Float count;
  vec3 axis;
  Float lod;
};

TILERAST_INLINE Probes planProbes(const TextureLayout& layout, const Sampler& sampler, const Place& place) {
  const vec3 size(layout.source.width, layout.source.height, layout.kind == TextureKind::Volume ? layout.slices : 0);
  const Float acrossSquared = dot(place.ddx * size, place.ddx * size);
  const Float downSquared = dot(place.ddy * size, place.ddy * size);
  const Float longSquared = max(acrossSquared, downSquared);
  if (sampler.maxAnisotropy == 1 || layout.isInteger()) return {1, vec3(0), levelOfSquare(longSquared)};

  // Taps closer than a texel would add nothing. The slack keeps a round footprint at one tap.
  const Float ratio = sqrt(longSquared / max(min(acrossSquared, downSquared), 1));
  const Float count = clamp(ceil(ratio - 1.0F / 64), 1, sampler.maxAnisotropy);
  return {count, select(acrossSquared > downSquared, place.ddx, place.ddy),
          levelOfSquare(longSquared / (count * count))};
}

template <class Filtering>
void sampleVector(const BoundTexture& texture, const SampleRequest& request, Row* rgba) {
  const TextureLayout& layout = *texture.layout;
  const Sampler& sampler = *texture.sampler;
  if (request.source == LevelSource::Fetch) return fetch(layout, request, rgba);
  if constexpr (!std::is_same_v<Filtering, FloatFilter>) {
    if (request.compare) return sampleVector<FloatFilter>(texture, request, rgba);
  }

  const Place place = locate(layout, request);
  const Probes probes =
      hasGradients(request) ? planProbes(layout, sampler, place) : Probes{1, vec3(0), load(request.lod)};
  const Float lod = adjustLod(probes.lod, sampler, request);
  const LevelChoice levels = chooseLevels(lod, layout, sampler.mipFilter);
  const Bool minified = lod > 0;
  const Bool linear = !layout.isInteger() && ((minified && sampler.minFilter == Filter::Linear) ||
                                              (!minified && sampler.magFilter == Filter::Linear));
  const Filtering filter(texture, request);
  if (all(probes.count == 1)) return storeRows(rgba, filter(place, levels, linear));

  vec4 sum(0);
  Place probe = place;
  for (Float tap = 0.5F; any(tap < probes.count); tap += 1) {
    probe.coord = select(probes.count == 1, place.coord, fma(probes.axis, tap / probes.count - 0.5F, place.coord));
    where(tap < probes.count, sum) += filter(probe, levels, linear);
  }
  storeRows(rgba, sum / probes.count);
}

template <class Filtering>
void sampleAny(const BoundTexture& texture, Span<const SampleRequest> requests, Row* rgba) {
  for (const SampleRequest& request : requests)
    sampleVector<Filtering>(texture, request, std::exchange(rgba, rgba + 4));
}

TILERAST_INLINE Float flatLod(const SampleRequest& request, const vec2& size) {
  if (!hasGradients(request)) return load(request.lod);
  const vec2 across = loadRows<vec2>(request.ddx) * size;
  const vec2 down = loadRows<vec2>(request.ddy) * size;
  return levelOfSquare(max(dot(across, across), dot(down, down)));
}

/// Each step runs over all requests before the next starts. One vector alone is a long chain of dependent
/// instructions and cache misses; this way the processor works on several at once.
template <TexelStorage storage>
void sampleFlatLinear(const BoundTexture& texture, Span<const SampleRequest> requests, Row* rgba) {
  if (requests[0].source == LevelSource::Fetch || requests[0].compare)
    return sampleAny<FloatFilter>(texture, requests, rgba);
  const TextureLayout& layout = *texture.layout;
  const Sampler sampler = *texture.sampler;
  const std::byte* const texels = layout.texels;
  const vec2 size(layout.source.width, layout.source.height);

  LevelChoice levels[kBatchVectors];
  for (std::size_t i = 0; i < requests.size(); ++i) {
    levels[i] = chooseLevels(adjustLod(flatLod(requests[i], size), sampler, requests[i]), layout, sampler.mipFilter);
  }
  Footprints footprints[kBatchVectors];
  for (std::size_t i = 0; i < requests.size(); ++i) {
    const vec2 folded(wrapCoordinate(load(requests[i].coord[0]), sampler.wrapU),
                      wrapCoordinate(load(requests[i].coord[1]), sampler.wrapV));
    findFootprints(levels[i], FlatPlacer{layout, sampler, folded}, footprints[i]);
    if (i > 0) prefetch<storage>(texels, footprints[i - 1]);
  }
  if (requests.size() > 1) prefetch<storage>(texels, footprints[requests.size() - 1]);
  for (std::size_t i = 0; i < requests.size(); ++i) storeRows(rgba + 4 * i, trilinear<storage>(texels, footprints[i]));
}

/// The nearest texel of level 0 of a flat texture, as shadow maps are read.
template <bool wordView>
void sampleFlatNearest(const BoundTexture& texture, Span<const SampleRequest> requests, Row* rgba) {
  const bool fetches = requests[0].source == LevelSource::Fetch;
  if (fetches && !wordView) return sampleAny<FloatFilter>(texture, requests, rgba);
  const TextureLayout& layout = *texture.layout;
  const Level level = baseLevel(layout);
  for (const SampleRequest& request : requests) {
    const Int x = fetches ? clamp(loadInt(request.coord[0]), 0, level.width - 1)
                          : nearestTexel(wrapCoordinate(load(request.coord[0]), texture.sampler->wrapU), level.width);
    const Int y = fetches ? clamp(loadInt(request.coord[1]), 0, level.height - 1)
                          : nearestTexel(wrapCoordinate(load(request.coord[1]), texture.sampler->wrapV), level.height);
    vec4 texel;
    if constexpr (wordView) {
      const Int offset = y * layout.source.rowStep + x * layout.source.pixelStep;
      texel = decodePlainWord(gatherWords<1>(layout.source.topLeft, offset), layout.source.format);
    } else {
      texel = fetchTexels(layout, level, x, y);
    }
    if (request.compare)
      texel.x = select(compare(texture.sampler->compare, load(request.reference), texel.x), Float(1), Float(0));
    storeRows(std::exchange(rgba, rgba + 4), texel);
  }
}

/// A bilinear comparison in a clamped depth image, as filtered shadow maps are read.
void sampleShadowLinear(const BoundTexture& texture, Span<const SampleRequest> requests, Row* rgba) {
  if (!requests[0].compare) return sampleAny<FloatFilter>(texture, requests, rgba);
  const Surface& image = texture.layout->source;
  const vec2 size(image.width, image.height);
  const CompareOp test = texture.sampler->compare;
  for (const SampleRequest& request : requests) {
    const vec2 position = clamp(fma(loadRows<vec2>(request.coord), size, vec2(-0.5F)), vec2(0), size - 1);
    const vec2 corner = min(floor(position), size - 2);
    const vec2 share = position - corner;
    const Spilled offsets(Int(corner.y) * image.rowStep + (Int(corner.x) << 2));
    Float rows[2];
    TILERAST_UNROLL
    for (int row = 0; row < 2; ++row) {
      const ivec2 pair = loadPairs(Indexed{image.pixel(0, row), offsets.lane, 1});
      rows[row] =
          mix(select(compare(test, load(request.reference), intBitsToFloat(pair.x)), Float(1), Float(0)),
              select(compare(test, load(request.reference), intBitsToFloat(pair.y)), Float(1), Float(0)), share.x);
    }
    storeRows(std::exchange(rgba, rgba + 4), vec4(mix(rows[0], rows[1], share.y), 0, 0, 1));
  }
}

bool isSmallWordView(const TextureLayout& layout) {
  return layout.storage == TexelStorage::View && isPlainWord(layout.source.format) &&
         std::abs(layout.source.rowStep) * layout.source.height <= INT32_MAX;
}

}  // namespace

SampleFunction chooseSampleFunction(const TextureLayout& layout, const Sampler& sampler) {
  const bool border = sampler.wrapU == Wrap::ClampToBorder || sampler.wrapV == Wrap::ClampToBorder;
  if (border || layout.kind == TextureKind::Volume) return sampleAny<FloatFilter>;

  const bool plain =
      layout.kind == TextureKind::Flat && sampler.maxAnisotropy == 1 && sampler.minFilter == sampler.magFilter;
  if (plain && sampler.minFilter == Filter::Nearest && (sampler.mipFilter == MipFilter::None || layout.levels == 1)) {
    return isSmallWordView(layout) ? sampleFlatNearest<true> : sampleFlatNearest<false>;
  }
  const bool plainLinear = plain && sampler.minFilter == Filter::Linear;
  if (plainLinear && isSmallWordView(layout) && layout.source.format.channelCount == 1 &&
      sampler.wrapU == Wrap::ClampToEdge && sampler.wrapV == Wrap::ClampToEdge && layout.source.rowStep > 0 &&
      layout.source.pixelStep == sizeof(float) && std::min(layout.source.width, layout.source.height) >= 2) {
    return sampleShadowLinear;
  }
  if (layout.storage == TexelStorage::Bytes) {
    return plainLinear ? sampleFlatLinear<TexelStorage::Bytes> : sampleAny<FixedFilter<TexelStorage::Bytes>>;
  }
  if (layout.storage == TexelStorage::Fixed) {
    return plainLinear ? sampleFlatLinear<TexelStorage::Fixed> : sampleAny<FixedFilter<TexelStorage::Fixed>>;
  }
  return sampleAny<FloatFilter>;
}

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
