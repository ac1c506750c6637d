// The shaders of examples/deferred in GLSL.
#pragma once

namespace tilerast::bench {

inline constexpr const char* kGeometryVertex = R"(
layout(location = 0) in vec4 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv;
layout(location = 0) uniform mat4 toWorld;
out vec4 normalAndDepth;
out vec2 tile;
void main() {
  gl_Position = toClip * (toWorld * position);
  normalAndDepth = vec4(mat3(toWorld) * normal, gl_Position.w);
  tile = uv;
})";

inline constexpr const char* kGeometryFragment = R"(
layout(location = 1) uniform vec4 material;
layout(location = 2) uniform float checker;
in vec4 normalAndDepth;
in vec2 tile;
layout(location = 0) out vec4 targets[4];
vec2 ramp(vec2 at) { return abs(fract(at * 0.5) - 0.5); }
void main() {
  vec2 width = fwidth(tile) + 0.001;
  vec2 wave = (ramp(tile - width * 0.5) - ramp(tile + width * 0.5)) * 2 / width;
  vec3 albedo = material.rgb * (1 - checker * (0.5 - 0.5 * wave.x * wave.y));
  targets[0] = vec4(albedo * ambient, 1);
  targets[1] = vec4(albedo, material.a);
  targets[2] = vec4(normalize(normalAndDepth.xyz) * 0.5 + 0.5, 0);
  targets[3] = normalAndDepth.wwww;
})";

/// For a light's volume or its bulb, by `radius`.
inline constexpr const char* kLightVertex = R"(
layout(location = 0) in vec3 position;
layout(location = 3) in vec3 center;
layout(location = 4) in vec3 color;
flat out vec3 lightFromEye;
flat out vec3 lightColor;
void main() {
  lightFromEye = center - eye;
  lightColor = color;
  gl_Position = toClip * vec4(center + position * radius, 1);
})";

inline constexpr const char* kLightFragment = R"(
layout(binding = 0) uniform sampler2D gBuffer[3];
flat in vec3 lightFromEye;
flat in vec3 lightColor;
out vec4 result;
void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  vec3 fromEye = pixelToRay * vec3(gl_FragCoord.xy, 1) * texelFetch(gBuffer[2], pixel, 0).r;
  vec3 toLight = lightFromEye - fromEye;
  float left = max(1 - dot(toLight, toLight) * (1 / (radius * radius)), 0);
  vec3 normal = texelFetch(gBuffer[1], pixel, 0).xyz * 2 - 1;
  vec4 material = texelFetch(gBuffer[0], pixel, 0);
  vec3 direction = normalize(toLight);
  vec3 halfway = direction - normalize(fromEye);
  float facing = max(dot(normal, halfway), 0);
  float highlight = facing * facing / dot(halfway, halfway);
  highlight *= highlight;
  highlight *= highlight;
  highlight *= highlight;
  result = vec4(lightColor * (material.rgb + highlight * material.a) * (max(dot(normal, direction), 0) * left * left), 0);
})";

inline constexpr const char* kBulbFragment = R"(
flat in vec3 lightColor;
out vec4 result;
void main() { result = vec4(lightColor + 0.45, 1); })";

}  // namespace tilerast::bench
