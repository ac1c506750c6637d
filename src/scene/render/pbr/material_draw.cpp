#include "material_draw.hpp"

#include "../material_textures.hpp"
#include "../transforms.hpp"

namespace tilerast::scene {
namespace {

enum class UvUse : std::uint8_t { None, Shared, Separate };

glm::vec4 surfaceFactorsOf(const Material& material) {
  if (const auto& glossy = material.specularGlossiness) return {glossy->specularFactor, glossy->glossinessFactor};
  return {1, material.roughnessFactor, material.metallicFactor, 1};
}

bool isNeeded(std::uint32_t slot, MaterialOutput output, const Primitive& geometry) {
  if (slot == kNormalSlot) return output != MaterialOutput::BaseColor && !geometry.tangents.empty();
  return slot == kBaseColorSlot || output == MaterialOutput::Lit;
}

/// Gives each texture its coordinate, or the first coordinate to all if they agree.
UvUse planTextures(const DrawItem& item, MaterialDraw& draw) {
  MaterialUniforms& u = draw.uniforms;
  const TextureRef* first = nullptr;
  UvUse use = UvUse::None;
  for (std::uint32_t slot = 0; slot < kMaterialSlots; ++slot) {
    const std::optional<TextureRef>& texture = textureOf(*item.material, slot);
    if (!texture || !isNeeded(slot, u.output, item.primitive->geometry)) continue;
    u.textured[slot] = true;
    for (const std::uint32_t place : {slot, first == nullptr ? 0 : slot}) {
      u.uvTransforms[place] = texture->uvTransform;
      draw.attributes[kFirstUvAttribute + place] = item.uvs(texture);
    }
    if (first == nullptr) {
      first = &*texture;
      use = UvUse::Shared;
    } else if (texture->uvSet != first->uvSet || texture->uvTransform != first->uvTransform) {
      use = UvUse::Separate;
    }
  }
  return use;
}

ShaderSource chooseShader(const MaterialUniforms& u, UvUse uvs, bool masked) {
  const bool bumpy = u.textured[kNormalSlot];
  if (uvs == UvUse::Separate || (bumpy && u.colored))
    return masked ? maskedGeneralMaterialShader : generalMaterialShader;
  if (bumpy) return masked ? maskedBumpyMaterialShader : bumpyMaterialShader;
  if (masked) return maskedColoredMaterialShader;
  return uvs == UvUse::Shared || u.colored ? coloredMaterialShader : plainMaterialShader;
}

}  // namespace

MaterialDraw planMaterialDraw(const DrawItem& item, MaterialOutput output, const Lighting* lighting,
                              const glm::dmat4& worldToScene) {
  const Material& material = *item.material;
  const Primitive& geometry = item.primitive->geometry;
  const glm::mat4& world = item.instance->world;
  const bool unlit = output == MaterialOutput::Lit && (material.unlit || geometry.normals.empty());

  MaterialDraw draw{};
  MaterialUniforms& u = draw.uniforms;
  u.toClip = item.toClip;
  u.toScene = worldToScene * glm::dmat4(world);
  u.toNormal = normalMatrix(world);
  u.toTangent = withUnitSize(glm::dmat3(world));
  u.baseColor = material.baseColorFactor;
  u.surface = surfaceFactorsOf(material);
  u.emission = material.emissiveFactor * material.emissiveStrength;
  u.handedness = mirrors(world) ? -1 : 1;
  u.normalScale = material.normalScale;
  u.occlusionStrength = material.occlusionStrength;
  u.alphaCutoff = material.alphaCutoff;
  u.colored = !geometry.colors.empty();
  u.blends = material.alphaMode == AlphaMode::Blend;
  u.specularGlossiness = material.specularGlossiness.has_value();
  u.output = unlit ? MaterialOutput::BaseColor : output;
  u.lighting = lighting;

  const UvUse uvs = planTextures(item, draw);
  draw.shader = chooseShader(u, uvs, material.alphaMode == AlphaMode::Mask);
  // Every attribute that is set is fetched.
  if (uvs == UvUse::Shared && !(u.textured[kNormalSlot] && u.colored))
    std::fill(draw.attributes.begin() + kFirstUvAttribute + 1, draw.attributes.end(), Attribute{});
  draw.attributes[kPositionAttribute] = item.positions();
  if (u.output != MaterialOutput::BaseColor) draw.attributes[kNormalAttribute] = item.normals();
  if (u.textured[kNormalSlot]) draw.attributes[kTangentAttribute] = item.tangents();
  draw.attributes[kColorAttribute] = item.colors();
  return draw;
}

}  // namespace tilerast::scene
