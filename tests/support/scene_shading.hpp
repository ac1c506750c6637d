// The scene shaders as plain functions, for the scalar shaders and the reference rasterizer.
// They round as scene_shaders.cpp does.
#pragma once

#include "support/scene_uniforms.hpp"

namespace tilerast::test {

struct SceneVaryings {
  glm::vec4 color;
  glm::vec3 coord;
  struct {
    glm::vec4 color;
    std::uint32_t tag;
  } flat;
  std::array<glm::vec4, kExtraVaryings> extra;
};

/// `in` has the members of ScalarVertex that read.
template <class Inputs>
glm::vec4 shadeVertex(ShaderKind kind, const SceneUniforms& u, const Inputs& in, SceneVaryings& out) {
  const auto position = in.template attribute<glm::vec4>(kPosition);
  const auto shift = in.template attribute<glm::vec2>(kShift);
  const auto tag = in.template attribute<glm::uvec4>(kTag);
  out.flat.color = out.color = in.template attribute<glm::vec4>(kColor) * u.tint;
  out.coord = in.template attribute<glm::vec3>(kCoord);
  out.flat.tag = tag.x + tag.y * 3 + tag.w * 5 + in.vertexId() * 7 + in.instanceId() * 11 + in.drawId() * 13;
  for (int i = 0; kind == ShaderKind::Wide && i < kExtraVaryings; ++i)
    out.extra[i] = in.template attribute<glm::vec4>(kFirstExtra + i % kExtraAttributes);
  return {position.x + shift.x * position.w, position.y + shift.y * position.w, position.z, position.w};
}

inline float clipDistance(const glm::vec4& plane, const glm::vec4& position) {
  return position.x * plane.x + position.y * plane.y + position.w * plane.z + plane.w;
}

struct FragmentInputs {
  glm::uvec2 pixel;
  bool frontFacing;
  glm::vec2 pointCoord;
};

inline glm::vec4 shadeColor(const SceneUniforms& u, const SceneVaryings& in, const FragmentInputs& fragment) {
  glm::vec4 color = u.flatShaded ? in.flat.color : in.color;
  if (u.marksBackFaces && !fragment.frontFacing) color.z = 1 - color.z;
  if (u.showsPointCoord) color = {fragment.pointCoord, color.z, color.w};
  return color;
}

inline glm::vec4 shadeOutput(ShaderKind kind, const SceneUniforms& u, const SceneVaryings& in, const glm::vec4& color,
                             glm::uvec2 pixel, std::uint32_t index) {
  if ((u.integerOutputs >> index & 1) != 0)
    return glm::uintBitsToFloat(glm::uvec4(in.flat.tag, in.flat.tag * 0x9E3779B1 + index, pixel));
  return kind == ShaderKind::Wide ? color * 0.25F + in.extra[index] * 0.5F + in.extra[index + 5] * 0.25F : color;
}

inline bool isDiscarded(const SceneUniforms& u, const SceneVaryings& in, glm::uvec2 pixel) {
  return u.discards && (pixel.x + pixel.y * 2 + in.flat.tag) % 4 == 0;
}

inline float writtenDepth(const SceneVaryings& in, glm::uvec2 pixel) {
  return static_cast<float>((pixel.x + in.flat.tag) % 16) / 16;
}

}  // namespace tilerast::test
