// From a shader's coordinates to a place in the texture and a level of detail.
#pragma once

#include "shading/texel_fetch.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

/// Folds a coordinate into 0..1. NaN and infinities land inside too.
TILERAST_INLINE Float wrapCoordinate(const Float& u, Wrap wrap) {
  if (wrap == Wrap::Repeat) return max(fract(u), 0);
  if (wrap == Wrap::MirroredRepeat) return max(1 - abs(fma(fract(u * 0.5F), 2, -1)), 0);
  return clamp(u, 0, 1);
}

/// The texel that a folded coordinate lies in.
TILERAST_INLINE Int nearestTexel(const Float& u, const Int& size) { return min(Int(u * Float(size)), size - 1); }

struct Place {
  vec3 coord;  // z only in a volume.
  Int slice;   // Layer or face.
  vec3 ddx, ddy;
};

/// The face that a direction points at, and the direction in that face's axes: right, down and outward.
struct CubeProjection {
  TILERAST_INLINE explicit CubeProjection(const vec3& direction) {
    const vec3 size = abs(direction);
    alongZ = size.z >= max(size.x, size.y);
    alongY = !alongZ && size.y >= size.x;
    negative = select(alongZ, direction.z, select(alongY, direction.y, direction.x)) < 0;
  }
  [[nodiscard]] TILERAST_INLINE Int face() const {
    return select(alongZ, Int(4), select(alongY, Int(2), Int(0))) + select(negative, Int(1), Int(0));
  }
  [[nodiscard]] TILERAST_INLINE vec3 inFace(const vec3& v) const {
    const vec3 flipped = select(negative, -v, v);
    return {select(alongZ, flipped.x, select(alongY, v.x, -flipped.z)), select(alongY, flipped.z, -v.y),
            select(alongZ, flipped.z, select(alongY, flipped.y, flipped.x))};
  }

  Bool alongZ, alongY, negative;
};

inline bool hasGradients(const SampleRequest& request) { return request.source <= LevelSource::BiasedGradients; }

TILERAST_INLINE vec3 loadCoordinates(const Row* rows, const SampleRequest& request) {
  return {load(rows[0]), load(rows[1]), request.dimensions == 3 ? load(rows[2]) : Float(0)};
}

TILERAST_INLINE Place locate(const TextureLayout& layout, const SampleRequest& request) {
  Place place{loadCoordinates(request.coord, request), 0, vec3(0), vec3(0)};
  if (hasGradients(request)) {
    place.ddx = loadCoordinates(request.ddx, request);
    place.ddy = loadCoordinates(request.ddy, request);
  }
  if (layout.kind == TextureKind::Array) {
    place.slice = roundToInt(clamp(place.coord.z, 0, layout.slices - 1));
  } else if (layout.kind == TextureKind::Cube) {
    const CubeProjection cube(place.coord);
    const vec3 direction = cube.inFace(place.coord);
    const Float inverse = 1 / direction.z;
    const vec2 onFace = direction.xy() * inverse;
    place.slice = cube.face();
    place.coord = vec3(fma(onFace, Float(0.5F), vec2(0.5F)), 0);
    if (hasGradients(request)) {
      const vec3 ddx = cube.inFace(place.ddx);
      const vec3 ddy = cube.inFace(place.ddy);
      place.ddx = vec3(fma(onFace, -ddx.z, ddx.xy()) * (inverse * 0.5F), 0);
      place.ddy = vec3(fma(onFace, -ddy.z, ddy.xy()) * (inverse * 0.5F), 0);
    }
  }
  return place;
}

/// log2 of a length from its square. The float's bits are read as a logarithm, which is at most 0.043 levels low.
TILERAST_INLINE Float levelOfSquare(const Float& squaredTexels) {
  return fma(Float(floatBitsToInt(abs(squaredTexels))), 0x1p-24F, -63.5F);
}

/// Adds the biases and applies the sampler's limits.
TILERAST_INLINE Float adjustLod(const Float& lod, const Sampler& sampler, const SampleRequest& request) {
  const Float biased = request.source == LevelSource::BiasedGradients ? lod + load(request.lod) : lod;
  return clamp(biased + sampler.lodBias, sampler.minLod, sampler.maxLod);
}

/// The two levels to mix. `share` is the coarser one's.
struct LevelChoice {
  Int finer, coarser;
  Float share;
};

TILERAST_INLINE LevelChoice chooseLevels(const Float& lod, const TextureLayout& layout, MipFilter filter) {
  const std::int32_t last = filter == MipFilter::None ? 0 : layout.levels - 1;
  const bool mixes = filter == MipFilter::Linear && !layout.isInteger();
  const Float level = clamp(mixes ? lod : ceil(lod - 0.5F), 0, last);
  const Int finer(level);
  return {finer, min(finer + 1, last), level - Float(finer)};
}

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
