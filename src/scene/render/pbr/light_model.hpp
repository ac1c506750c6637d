// How a surface reflects light: the model in appendix B of the glTF 2.0 specification. Shader code.
#pragma once

#include <tilerast/shader.hpp>

#include "shaders.hpp"

namespace tilerast::scene {

TILERAST_SHADERS_BEGIN

inline constexpr float kInversePi = 0.318309886F;

struct Surface {
  vec3 position;
  vec3 smoothNormal;  // Without the normal texture.
  vec3 normal;
  vec3 diffuse;
  vec3 specular;  // Reflectance when seen head-on.
  vec3 emission;
  Float roughness;
  Float occlusion;
  Float curvature;  // About how many radians the smooth normal turns from one pixel to the next.
};

/// Like normalize, but a zero vector stays zero.
TILERAST_INLINE vec3 unit(const vec3& v) { return v * inversesqrt(max(dot(v, v), 1e-30F)); }

TILERAST_INLINE Float largest(const vec3& v) { return max(v.x, max(v.y, v.z)); }

/// The share of a light's illuminance that reaches the eye: GGX with height-correlated masking, over Lambert.
TILERAST_INLINE vec3 reflectDirect(const Surface& s, const vec3& toEye, const Float& eyeCosine, const vec3& toLight) {
  const Float lightCosine = max(dot(s.normal, toLight), 0);
  const vec3 halfway = unit(toEye + toLight);
  const Float alpha = s.roughness * s.roughness;
  const Float alpha2 = alpha * alpha;
  const Float halfwayCosine = min(dot(s.normal, halfway), 1);
  const Float spread = fma(halfwayCosine * halfwayCosine, alpha2 - 1, 1);
  const Float masking = fma(lightCosine, sqrt(mix(eyeCosine * eyeCosine, 1, alpha2)),
                            eyeCosine * sqrt(mix(lightCosine * lightCosine, 1, alpha2)));
  const Float highlight = 0.5F * alpha2 / (spread * spread * masking);
  const Float grazing = 1 - dot(toEye, halfway);
  const Float grazing2 = grazing * grazing;
  const vec3 fresnel = mix(s.specular, vec3(1), grazing2 * grazing2 * grazing);
  return mix(s.diffuse, vec3(highlight), fresnel) * (lightCosine * kInversePi);
}

TILERAST_INLINE vec3 ambientAt(const AmbientLight& c, const vec3& n) {
  vec3 sum = fma(c[3], n.z, fma(c[2], n.y, fma(c[1], n.x, c[0])));
  sum = fma(c[6], n.z * n.x, fma(c[5], n.y * n.z, fma(c[4], n.x * n.y, sum)));
  return max(fma(c[8], fma(n.y * 3, n.y, -1), fma(c[7], (n.x - n.z) * (n.x + n.z), sum)), 0);
}

/// The share of an even light that the highlight reflects. It is Karis's fit to the split sum ("Physically Based
/// Shading on Mobile"), scaled up by the light that bounces more than once, so that white metal loses none.
TILERAST_INLINE vec3 specularAlbedo(const Surface& s, const Float& eyeCosine) {
  const Float gloss = 1 - s.roughness;
  const Float edge = fma(min(gloss * gloss, exp2(eyeCosine * -9.28F)), gloss, fma(s.roughness, -0.0275F, 0.0425F));
  const Float bias = fma(edge, 1.04F, fma(s.roughness, 0.022F, -0.04F));
  const Float ofWhite = fma(s.roughness, -0.55F, 1);
  return max(fma(s.specular, ofWhite - bias, vec3(bias)), 0) * fma(s.specular, 1 / ofWhite - 1, vec3(1));
}

TILERAST_INLINE vec3 reflectEnvironment(const Lighting& lighting, const Surface& s, const vec3& toEye,
                                        const Float& eyeCosine, SampledTexture reflections) {
  const Float alpha = s.roughness * s.roughness;
  const vec3 mirrored = reflect(-toEye, s.normal);
  // A curved mirror would sparkle if it reflected detail finer than a pixel.
  const Float level = log2(max(alpha, 2 * s.curvature)) + lighting.roughestLevel;
  // A rough surface reflects mostly from around its normal.
  const vec3 root = textureLod(reflections, mix(mirrored, s.normal, alpha * alpha), level).rgb();
  return mix(s.diffuse * ambientAt(lighting.ambient, s.normal), root * root * lighting.reflectionScale,
             specularAlbedo(s, eyeCosine)) *
         s.occlusion;
}

/// The lit share of 4 x 4 texels under a cubic B-spline, from four bilinear comparisons.
TILERAST_INLINE Float sunVisibility(const Lighting& lighting, const Surface& s, SampledTexture map) {
  const vec4 place = lighting.toShadow * vec4(fma(s.smoothNormal, lighting.shadowOffset, s.position), 1);
  const vec2 corner = floor(place.xy() - 0.5F);
  const vec2 t = place.xy() - 0.5F - corner;
  const vec2 r = 1 - t;
  const vec2 firstWeight = r * r * r * (1.0F / 6);
  const vec2 lastWeight = t * t * t * (1.0F / 6);
  const vec2 farShare = fma(r * r, fma(r, 0.5F, vec2(-1)), lastWeight + 2.0F / 3);
  const vec2 low = (corner + 0.5F - firstWeight / (1 - farShare)) * (1.0F / kShadowMapSize);
  const vec2 high = (corner + 1.5F + lastWeight / farShare) * (1.0F / kShadowMapSize);
  const Float depth = min(place.z, 1);
  return mix(mix(textureCompare(map, low, depth), textureCompare(map, vec2(high.x, low.y), depth), farShare.x),
             mix(textureCompare(map, vec2(low.x, high.y), depth), textureCompare(map, high, depth), farShare.x),
             farShare.y);
}

/// The falloffs are those that KHR_lights_punctual recommends.
TILERAST_INLINE vec3 reflectPunctual(const PunctualLight& light, const Surface& s, const vec3& toEye,
                                     const Float& eyeCosine) {
  const vec3 offset = fma(s.position, -light.position.w, glm::vec3(light.position));
  const Float inverseSquare = 1 / max(dot(offset, offset), 1e-12F);
  const vec3 toLight = offset * sqrt(inverseSquare);
  const Float reach = dot(offset, offset) * light.inverseRangeSquared;
  const Float cone = clamp(dot(toLight, light.coneAxis) + light.coneOffset, 0, 1);
  const Float falloff = max(1 - reach * reach, 0) * cone * cone * inverseSquare;
  if (!any(falloff > 0)) return vec3(0);
  return select(falloff > 0, reflectDirect(s, toEye, eyeCosine, toLight) * light.intensity * falloff, vec3(0));
}

/// The shoulder of the Khronos PBR Neutral curve: colours up to the knee stay as they are, and brighter ones keep
/// their hue and fade towards white. That curve's toe is left out, since it turns shadows and dark metal black.
TILERAST_INLINE vec3 toneMap(const vec3& light) {
  constexpr float kKnee = 0.76F;
  constexpr float kHeadroom = 1 - kKnee;
  const vec3 color = clamp(light, 0, 1e9F);
  const Float peak = largest(color);
  if (!any(peak > kKnee)) return color;
  const Float mappedPeak = 1 - kHeadroom * kHeadroom / (peak + (kHeadroom - kKnee));
  const Float saturation = 1 / fma(peak - mappedPeak, 0.15F, 1);
  return select(peak > kKnee, mix(vec3(1), color * (1 / peak), saturation) * mappedPeak, color);
}

/// The colour to show. All material shaders share one copy of it.
__attribute__((noinline, flatten)) inline vec3 shade(const Lighting& lighting, const Surface& s,
                                                     SampledTexture reflections, SampledTexture shadowMap) {
  const vec3 toEye = unit(fma(s.position, -lighting.eye.w, glm::vec3(lighting.eye)));
  const Float eyeCosine = clamp(abs(dot(s.normal, toEye)), 1e-3F, 1);
  vec3 light = fma(s.emission, lighting.exposure, reflectEnvironment(lighting, s, toEye, eyeCosine, reflections));

  const Bool facesSun = dot(s.normal, lighting.toSun) > 0;
  if (any(facesSun)) {
    const Float visibility = sunVisibility(lighting, s, shadowMap);
    const Bool sunlit = facesSun && visibility > 0;
    if (any(sunlit))
      where(sunlit, light) += reflectDirect(s, toEye, eyeCosine, lighting.toSun) * lighting.sunlight * visibility;
  }
  for (const PunctualLight& punctual : lighting.lights) light += reflectPunctual(punctual, s, toEye, eyeCosine);
  return toneMap(light);
}

TILERAST_SHADERS_END

}  // namespace tilerast::scene
