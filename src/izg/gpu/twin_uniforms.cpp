#include "gpu/twin_uniforms.hpp"

namespace tilerast::izg::detail {
namespace {

TwinTexture twinTextureOf(const GPUMemory& memory, std::int32_t id, Image::Format format, std::uint32_t channels) {
  if (id < 0) return {};
  const Texture& texture = memory.textures[id];
  const Image& image = texture.img;
  bool usual = image.data != nullptr && image.format == format && image.channels == channels &&
               image.bytesPerPixel == 4 && image.pitch % 4 == 0 &&
               reinterpret_cast<std::uintptr_t>(image.data) % alignof(std::uint32_t) == 0 && texture.width != 0 &&
               texture.height != 0;
  for (std::uint32_t i = 0; i < channels; ++i) usual = usual && static_cast<std::uint32_t>(image.channelTypes[i]) == i;
  const std::uint64_t words = std::uint64_t{texture.height - 1} * (image.pitch / 4) + texture.width;
  if (!usual || words > INT32_MAX) return {&texture, {}, 0};
  return {&texture, {static_cast<const std::uint32_t*>(image.data), words}, static_cast<std::int32_t>(image.pitch / 4)};
}

}  // namespace

std::optional<TwinUniforms> twinUniformsOf(const GPUMemory& memory, const Program& program,
                                           const ComponentCounts& inputs) {
  const auto uniform = [&](std::uint32_t name) -> const Uniform& {
    return memory.uniforms[getUniformLocation(memory.gl_DrawID, name)];
  };
  const std::int32_t diffuseMap = uniform(TEXTURE_ID).i1;
  const std::int32_t shadowMap = uniform(SHADOWMAP_ID).i1;
  const glm::mat4& toWorld = uniform(MODEL_MATRIX).m4;
  const AttribType* varyings = program.vs2fs;
  const bool passesVaryings = varyings[0] == AttribType::VEC3 && varyings[1] == AttribType::VEC3 &&
                              (diffuseMap < 0 || varyings[2] == AttribType::VEC2) &&
                              (shadowMap < 0 || varyings[3] == AttribType::VEC4);
  // The twins find the place in the shadow map from the world position, which needs its w to be 1.
  const bool isAffine = glm::transpose(toWorld)[3] == glm::vec4(0, 0, 0, 1);
  if (!passesVaryings || (shadowMap >= 0 && !isAffine)) return std::nullopt;

  return TwinUniforms{toWorld,
                      uniform(PROJECTION_VIEW_MATRIX).m4,
                      uniform(USE_SHADOW_MAP_MATRIX).m4,
                      glm::mat3(uniform(INVERSE_TRANSPOSE_MODEL_MATRIX).m4),
                      uniform(CAMERA_POSITION).v3,
                      uniform(LIGHT_POSITION).v3,
                      uniform(LIGHT_COLOR).v3,
                      uniform(AMBIENT_LIGHT_COLOR).v3,
                      uniform(DIFFUSE_COLOR).v4,
                      twinTextureOf(memory, diffuseMap, Image::U8, 4),
                      twinTextureOf(memory, shadowMap, Image::F32, 1),
                      inputs,
                      uniform(DOUBLE_SIDED).v1 > 0};
}

std::optional<float> constantAlphaOf(const TwinUniforms& uniforms) {
  const Texture* texture = uniforms.diffuseMap.texture;
  if (texture == nullptr) return uniforms.diffuseColor.w;
  if (texture->img.data != nullptr && texture->img.channels < 4) return 1.0F;
  return std::nullopt;
}

}  // namespace tilerast::izg::detail
