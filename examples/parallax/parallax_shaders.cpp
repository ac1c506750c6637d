#include <tilerast/shader.hpp>

#include "parallax/parallax.hpp"

namespace tilerast::demos::parallax {

TILERAST_SHADERS_BEGIN

/// The height map, at one level of detail for a whole march. The square lies in y = 0 with u along x and v along z,
/// so the world is its tangent space.
struct HeightField {
  SampledTexture texture;
  Float lod;

  /// How far a point (u, v, height) is above the relief.
  [[nodiscard]] Float clearance(const vec3& point) const { return point.z - textureLod(texture, point.xy(), lod).w; }
};

/// The step in (u, v, height) along a direction in the world that changes the height by 1.
vec3 perUnitHeight(const vec3& direction) { return {direction.xz() * (kReliefDepth / kTileSize) / direction.y, 1}; }

/// Steps down the ray until it is under the relief, then interpolates between the last two steps.
vec3 findHit(const HeightField& field, const vec2& uv, const vec3& toEye) {
  constexpr int kSteps = 16;
  const vec3 stride = perUnitHeight(toEye) * (-1.0F / kSteps);
  vec3 point(uv, 1);
  Float gap = field.clearance(point);
  Float lastGap = 1;
  for (int i = 0; i < kSteps && any(gap > 0); ++i) {
    const Bool above = gap > 0;
    where(above, point) += stride;
    where(above, lastGap) = gap;
    gap = field.clearance(point);
  }
  return point - stride * (gap / min(gap - lastGap, -1e-6F));
}

/// Steps from the hit towards the lamp. The deeper that path cuts through the relief, the darker the shadow.
Float findLight(const HeightField& field, const vec3& hit, const vec3& toLamp) {
  constexpr int kSteps = 6;
  const vec3 stride = perUnitHeight(toLamp) * ((1 - hit.z) * (1.0F / kSteps));
  Float deepest = 0;
  for (int i = 1; i <= kSteps; ++i) deepest = min(deepest, field.clearance(hit + stride * i));
  return max(1 + deepest * 8, 0);
}

struct ReliefVaryings {
  vec2 uv;
};

template <bool steep>
struct Relief {
  using Uniforms = ReliefUniforms;
  using Varyings = ReliefVaryings;

  static vec4 vertex(const Uniforms& u, Vertex<Relief>& in, Varyings& out) {
    out.uv = in.template attribute<vec2>(2) / kTileSize;
    return u.toClip * in.template attribute<vec4>(0);
  }

  static vec4 fragment(const Uniforms& u, const Varyings& in, Fragment<Relief>& f) {
    const vec3 position = vec3(in.uv.x, 0, in.uv.y) * kTileSize;
    const vec3 toEye = normalize(u.eye - position);
    const vec3 toLamp = normalize(u.lamp - position);
    // The square's own derivatives: those of the hit would jump at the edge of every stone.
    const vec2 ddx = f.dFdx(&Varyings::uv);
    const vec2 ddy = f.dFdy(&Varyings::uv);
    vec2 uv = in.uv;
    Float light = 2.6F / (1 + dot(u.lamp - position, u.lamp - position));
    if constexpr (steep) {
      const HeightField field{f.sampler(1), log2(length(ddx) * textureSize(f.sampler(1)).x)};
      const vec3 hit = findHit(field, uv, toEye);
      uv = hit.xy();
      light *= findLight(field, hit, toLamp);
    }
    const vec3 albedo = textureGrad(f.sampler(0), uv, ddx, ddy).rgb();
    const vec3 normal = normalize(textureGrad(f.sampler(1), uv, ddx, ddy).xyz() * 2 - 1);
    const Float highlight = 0.12F * pow(dot(normal, normalize(toLamp + toEye)), 40);
    const vec3 direct = vec3(1.2F, 1.05F, 0.85F) * (light * max(dot(normal, toLamp), 0));
    return {albedo * vec3(0.09F, 0.11F, 0.16F) * normal.y + (albedo + highlight) * direct, 1};
  }
};

TILERAST_SHADERS_END

TILERAST_EXPORT_SHADER(normalMapShader, Relief<false>)
TILERAST_EXPORT_SHADER(steepParallaxShader, Relief<true>)

}  // namespace tilerast::demos::parallax
