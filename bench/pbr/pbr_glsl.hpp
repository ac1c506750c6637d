// The shaders of src/scene/render/pbr in GLSL. Macros choose what a material needs.
#pragma once

namespace tilerast::bench::glsl {

inline constexpr const char* kMaterialVertex = R"(
layout(location = 0) in vec3 vertexPosition;
layout(location = 1) in vec3 vertexNormal;
layout(location = 2) in vec4 vertexTangent;
layout(location = 3) in vec4 vertexColor;
layout(location = 4) in vec2 vertexUv;
uniform mat4 toClip, toScene;
uniform mat3 toNormal, toTangent;
uniform mat3x2 uvTransform;
uniform float handedness;
out vec3 position, smoothNormal;
out vec4 tangent, color;
out vec2 uv;
void main() {
  gl_Position = toClip * vec4(vertexPosition, 1);
  position = (toScene * vec4(vertexPosition, 1)).xyz;
  smoothNormal = normalize(toNormal * vertexNormal);
  tangent = vec4(normalize(toTangent * vertexTangent.xyz), vertexTangent.w * handedness);
  color = vertexColor;
  uv = uvTransform * vec3(vertexUv, 1);
})";

inline constexpr const char* kToneMap = R"(
vec3 toneMap(vec3 color) {
  float peak = max(color.r, max(color.g, color.b));
  float mappedPeak = 1 - 0.24 * 0.24 / (peak - 0.52);
  return peak > 0.76 ? mix(vec3(1), color / peak, 1 / (1 + 0.15 * (peak - mappedPeak))) * mappedPeak : color;
})";

inline constexpr const char* kMaterialFragment = R"(
layout(binding = 0) uniform sampler2D baseTexture;
layout(binding = 1) uniform sampler2D surfaceTexture;
layout(binding = 2) uniform sampler2D normalTexture;
layout(binding = 3) uniform sampler2D occlusionTexture;
layout(binding = 4) uniform sampler2D emissiveTexture;
layout(binding = 5) uniform samplerCube reflections;
layout(binding = 6) uniform sampler2DShadow shadowMap;
uniform vec4 baseColor, surfaceFactors;
uniform vec3 emission, eye, ambient[9], toSun, sunlight;
uniform float normalScale, occlusionStrength, alphaCutoff, reflectionScale, roughestLevel, shadowOffset;
uniform mat4 toShadow;
in vec3 position, smoothNormal;
in vec4 tangent, color;
in vec2 uv;

#if LIT
out vec4 result;

vec3 normal, diffuse, specular, toEye;
float roughness, eyeCosine;

vec3 reflectSun() {
  float lightCosine = dot(normal, toSun);
  vec3 halfway = normalize(toEye + toSun);
  float alpha2 = roughness * roughness * roughness * roughness;
  float halfwayCosine = min(dot(normal, halfway), 1);
  float spread = halfwayCosine * halfwayCosine * (alpha2 - 1) + 1;
  float masking = lightCosine * sqrt(mix(eyeCosine * eyeCosine, 1, alpha2)) +
                  eyeCosine * sqrt(mix(lightCosine * lightCosine, 1, alpha2));
  float grazing = 1 - dot(toEye, halfway);
  float grazing2 = grazing * grazing;
  vec3 fresnel = mix(specular, vec3(1), grazing2 * grazing2 * grazing);
  return mix(diffuse, vec3(0.5 * alpha2 / (spread * spread * masking)), fresnel) * (lightCosine * 0.318309886);
}

vec3 reflectEnvironment() {
  vec3 n = normal;
  vec3 irradiance = ambient[0] + ambient[1] * n.x + ambient[2] * n.y + ambient[3] * n.z + ambient[4] * (n.x * n.y) +
                    ambient[5] * (n.y * n.z) + ambient[6] * (n.z * n.x) + ambient[7] * (n.x * n.x - n.z * n.z) +
                    ambient[8] * (3 * n.y * n.y - 1);
  float alpha = roughness * roughness;
  vec3 turn = fwidth(smoothNormal);
  float level = log2(max(alpha, 2 * max(turn.x, max(turn.y, turn.z)))) + roughestLevel;
  vec3 root = textureLod(reflections, mix(reflect(-toEye, n), n, alpha * alpha), level).rgb;
  float gloss = 1 - roughness;
  float edge = min(gloss * gloss, exp2(-9.28 * eyeCosine)) * gloss + 0.0425 - 0.0275 * roughness;
  float bias = 1.04 * edge + 0.022 * roughness - 0.04;
  float ofWhite = 1 - 0.55 * roughness;
  vec3 albedo = max(specular * (ofWhite - bias) + bias, 0) * (1 + specular * (1 / ofWhite - 1));
  return mix(diffuse * max(irradiance, 0), root * root * reflectionScale, albedo);
}

float sunVisibility(float side) {
  vec3 place = (toShadow * vec4(position + smoothNormal * (side * shadowOffset), 1)).xyz;
  vec2 corner = floor(place.xy - 0.5);
  vec2 t = place.xy - 0.5 - corner;
  vec2 r = 1 - t;
  vec2 lastWeight = t * t * t / 6;
  vec2 farShare = r * r * (0.5 * r - 1) + lastWeight + 2.0 / 3;
  vec2 low = (corner + 0.5 - r * r * r / (6 * (1 - farShare))) / SHADOW_SIZE;
  vec2 high = (corner + 1.5 + lastWeight / farShare) / SHADOW_SIZE;
  float z = min(place.z, 1);
  return mix(mix(texture(shadowMap, vec3(low, z)), texture(shadowMap, vec3(high.x, low.y, z)), farShare.x),
             mix(texture(shadowMap, vec3(low.x, high.y, z)), texture(shadowMap, vec3(high, z)), farShare.x),
             farShare.y);
}
#endif

void main() {
  vec4 base = baseColor;
  if (TEXTURE0 == 1) base *= texture(baseTexture, uv);
  if (COLORED == 1) base *= color;
  if (MASKED == 1 && base.a < alphaCutoff) discard;
#if LIT
  float side = gl_FrontFacing ? 1 : -1;
  normal = smoothNormal;
  if (TEXTURE2 == 1) {
    vec3 bump = texture(normalTexture, uv).xyz * 2 - 1;
    vec3 bitangent = cross(smoothNormal, tangent.xyz) * tangent.w;
    normal = (tangent.xyz * bump.x + bitangent * bump.y) * normalScale + smoothNormal * bump.z;
  }
  normal = normalize(normal) * side;
  vec4 surface = surfaceFactors;
  if (TEXTURE1 == 1) surface *= texture(surfaceTexture, uv);
  specular = mix(vec3(0.04), base.rgb, surface.b);
  diffuse = base.rgb * (1 - surface.b);
  roughness = clamp(surface.g, 0.06, 1);
  toEye = normalize(eye - position);
  eyeCosine = clamp(abs(dot(normal, toEye)), 1e-3, 1);

  vec3 light = reflectEnvironment();
  if (TEXTURE3 == 1) light *= mix(1, texture(occlusionTexture, uv).r, occlusionStrength);
  light += TEXTURE4 == 1 ? emission * texture(emissiveTexture, uv).rgb : emission;
  if (dot(normal, toSun) > 0) {
    float visibility = sunVisibility(side);
    if (visibility > 0) light += reflectSun() * sunlight * visibility;
  }
  result = vec4(toneMap(light), BLENDED == 1 ? base.a : 1);
#endif
})";

inline constexpr const char* kSkyVertex = R"(
uniform mat3 toDirection;
out vec3 direction;
void main() {
  gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 1, 1);
  direction = toDirection * gl_Position.xyz;
})";

inline constexpr const char* kSkyFragment = R"(
layout(binding = 5) uniform samplerCube reflections;
uniform float reflectionScale;
in vec3 direction;
out vec4 result;
void main() {
  vec3 root = textureLod(reflections, direction, 0).rgb;
  result = vec4(toneMap(root * root * reflectionScale), 1);
})";

}  // namespace tilerast::bench::glsl
