// The model shaders, one vertex or fragment a call. gpu/twin_shaders.cpp computes the same across lanes.
#include <algorithm>

#include "solution.hpp"

namespace tilerast::izg::detail {
namespace {

const Uniform& uniformOf(const ShaderInterface& shared, std::uint32_t name) {
  return shared.uniforms[getUniformLocation(shared.gl_DrawID, name)];
}

bool isInShadow(const glm::vec4& inShadowMap, const ShaderInterface& shared) {
  const std::int32_t map = uniformOf(shared, SHADOWMAP_ID).i1;
  if (map < 0) return false;
  const glm::vec3 point = glm::vec3(inShadowMap) / inShadowMap.w;
  const bool onMap = point.x >= 0 && point.x <= 1 && point.y >= 0 && point.y <= 1;
  return onMap && point.z > read_textureClamp(shared.textures[map], glm::vec2(point)).x;
}

}  // namespace

void shadeModelVertex(OutVertex& out, const InVertex& in, const ShaderInterface& shared) {
  const glm::vec4 world = uniformOf(shared, MODEL_MATRIX).m4 * glm::vec4(in.attributes[0].v3, 1);
  const glm::vec4 normal = uniformOf(shared, INVERSE_TRANSPOSE_MODEL_MATRIX).m4 * glm::vec4(in.attributes[1].v3, 0);
  out.gl_Position = uniformOf(shared, PROJECTION_VIEW_MATRIX).m4 * world;
  out.attributes[0].v3 = glm::vec3(world);
  out.attributes[1].v3 = glm::vec3(normal);
  out.attributes[2].v2 = in.attributes[2].v2;
  out.attributes[3].v4 = uniformOf(shared, USE_SHADOW_MAP_MATRIX).m4 * world;
}

void shadeModelFragment(OutFragment& out, const InFragment& in, const ShaderInterface& shared) {
  const std::int32_t texture = uniformOf(shared, TEXTURE_ID).i1;
  const glm::vec4 diffuse =
      texture < 0 ? uniformOf(shared, DIFFUSE_COLOR).v4 : read_texture(shared.textures[texture], in.attributes[2].v2);

  const glm::vec3 position = in.attributes[0].v3;
  glm::vec3 normal = glm::normalize(in.attributes[1].v3);
  const bool facesAway = glm::dot(normal, uniformOf(shared, CAMERA_POSITION).v3 - position) < 0;
  if (facesAway && uniformOf(shared, DOUBLE_SIDED).v1 > 0) normal = -normal;

  float lit = std::max(0.0F, glm::dot(normal, glm::normalize(uniformOf(shared, LIGHT_POSITION).v3 - position)));
  if (lit > 0 && isInShadow(in.attributes[3].v4, shared)) lit = 0;
  const glm::vec3 light = uniformOf(shared, AMBIENT_LIGHT_COLOR).v3 + uniformOf(shared, LIGHT_COLOR).v3 * lit;
  out.gl_FragColor = glm::vec4(glm::vec3(diffuse) * light, diffuse.w);
  out.discard = diffuse.w < kAlphaCutoff;
}

}  // namespace tilerast::izg::detail
