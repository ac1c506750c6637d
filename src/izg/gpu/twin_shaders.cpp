// The model shaders of model/shade_model.cpp, across lanes.
#include <cstring>

#include <tilerast/shader.hpp>

#include "gpu/padding.hpp"
#include "gpu/twin_uniforms.hpp"
#include "solution.hpp"

namespace tilerast::izg::detail {
TILERAST_SHADERS_BEGIN

/// For textures of an unusual layout.
__attribute__((noinline)) void readEachLane(const Texture& texture, PerLane<glm::vec4>& values) {
  for (glm::vec4& value : values) value = read_textureClamp(texture, glm::vec2(value));
}

/// `uv` lies within 0..1.
TILERAST_INLINE vec4 readAnyLayout(const TwinTexture& map, const vec2& uv) {
  PerLane<glm::vec4> values = unpackLanes(vec4(uv, 0, 0));
  readEachLane(*map.texture, values);
  return packLanes(values);
}

TILERAST_INLINE Int readWords(const TwinTexture& map, const vec2& uv) {
  const ivec2 texel(uv * vec2(map.texture->width - 1, map.texture->height - 1) + 0.5F);
  // Plain loads, which beat the gather instruction and overlap their cache misses.
  PerLane<std::int32_t> values = unpackLanes(clamp(texel.y * map.wordsPerRow + texel.x, 0, map.words.size() - 1));
  for (std::int32_t& value : values) std::memcpy(&value, &map.words[value], sizeof value);
  return packLanes(values);
}

TILERAST_INLINE vec4 diffuseAt(const TwinUniforms& u, const vec2& uv) {
  if (u.diffuseMap.texture == nullptr) return u.diffuseColor;
  const vec2 repeated = fract(fract(uv) + 1);
  if (u.diffuseMap.words.empty()) return readAnyLayout(u.diffuseMap, repeated);
  const Int word = readWords(u.diffuseMap, repeated);
  return vec4(ivec4(word & 0xFF, (word >> 8) & 0xFF, (word >> 16) & 0xFF, (word >> 24) & 0xFF)) * (1.0F / 255);
}

TILERAST_INLINE Bool isShadowed(const TwinUniforms& u, const vec3& position) {
  const vec4 projected = u.worldToShadowMap * vec4(position, 1);
  const vec3 point = projected.xyz() * (1 / projected.w);
  const Bool onMap = min(point.x, point.y) >= 0 && max(point.x, point.y) <= 1;
  const vec2 uv = clamp(point.xy(), 0, 1);
  const Float nearest =
      u.shadowMap.words.empty() ? readAnyLayout(u.shadowMap, uv).x : intBitsToFloat(readWords(u.shadowMap, uv));
  return onMap && point.z > nearest;
}

template <bool cutOut>
struct Twin {
  using Uniforms = TwinUniforms;
  struct Varyings {
    vec3 position, normal;
    vec2 uv;
  };
  static constexpr bool mayDiscard = cutOut;
  static constexpr bool testsBeforeDiscard = cutOut;

  static vec4 vertex(const Uniforms& u, Vertex<Twin>& in, Varyings& out) {
    const vec4 world = u.toWorld * vec4(padWithOnes(in.template attribute<vec4>(0), u.inputs[0]).xyz(), 1);
    out.position = world.xyz();
    out.normal = u.normalToWorld * padWithOnes(in.template attribute<vec4>(1), u.inputs[1]).xyz();
    out.uv = padWithOnes(in.template attribute<vec4>(2), u.inputs[2]).xy();
    return u.worldToClip * world;
  }

  static vec4 fragment(const Uniforms& u, const Varyings& in, [[maybe_unused]] Fragment<Twin>& f) {
    const vec4 diffuse = diffuseAt(u, in.uv);
    if constexpr (cutOut) f.discard(diffuse.w < kAlphaCutoff);

    const vec3 toLight = u.light - in.position;
    Float cosine = dot(in.normal, toLight) / sqrt(dot(in.normal, in.normal) * dot(toLight, toLight));
    if (u.doubleSided) where(dot(in.normal, u.camera - in.position) < 0, cosine) = -cosine;
    Float lit = max(cosine, 0);
    if (u.shadowMap.texture != nullptr && any(lit > 0)) where(isShadowed(u, in.position), lit) = 0;
    return clamp(vec4(diffuse.rgb() * fma(vec3(u.lightColor), lit, vec3(u.ambientColor)), diffuse.w), 0, 1);
  }
};

TILERAST_SHADERS_END

TILERAST_EXPORT_SHADER(solidTwinShader, Twin<false>)
TILERAST_EXPORT_SHADER(cutOutTwinShader, Twin<true>)

}  // namespace tilerast::izg::detail
