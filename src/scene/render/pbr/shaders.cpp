#include "shaders.hpp"

#include <tilerast/shader.hpp>

#include "light_model.hpp"

namespace tilerast::scene {

TILERAST_SHADERS_BEGIN

// clang-format off
struct PlainInputs { vec3 position, normal; };
struct ColoredInputs { vec3 position, normal; vec2 uv; vec4 color; };
struct BumpyInputs { vec3 position, normal; vec2 uv; vec4 tangent; };
struct GeneralInputs { vec3 position, normal; vec2 uv, uv1, uv2, uv3, uv4; vec4 tangent, color; };
// clang-format on

template <class Inputs, bool masked = false>
struct GltfMaterial {
  using Uniforms = MaterialUniforms;
  using Varyings = Inputs;
  static constexpr bool mayDiscard = masked;
  static constexpr bool hasUv = requires { &Varyings::uv; };
  static constexpr bool hasAllUvs = requires { &Varyings::uv1; };
  static constexpr bool hasTangent = requires { &Varyings::tangent; };
  static constexpr bool hasColor = requires { &Varyings::color; };

  static constexpr auto uvOf([[maybe_unused]] std::uint32_t slot) {
    if constexpr (hasAllUvs) {
      return std::array{&Varyings::uv, &Varyings::uv1, &Varyings::uv2, &Varyings::uv3, &Varyings::uv4}[slot];
    } else if constexpr (hasUv) {
      return &Varyings::uv;
    }
  }

  static vec4 vertex(const Uniforms& u, Vertex<GltfMaterial>& in, Varyings& out) {
    const vec4 position(in.template attribute<vec3>(kPositionAttribute), 1);
    out.position = (u.toScene * position).xyz();
    out.normal = unit(u.toNormal * in.template attribute<vec3>(kNormalAttribute));
    if constexpr (hasUv) {
      for (std::uint32_t slot = 0; slot < (hasAllUvs ? std::uint32_t{kMaterialSlots} : 1); ++slot) {
        const vec2 uv = in.template attribute<vec2>(kFirstUvAttribute + slot);
        const glm::mat3x2& transform = u.uvTransforms[slot];
        out.*uvOf(slot) = fma(transform[1], uv.y, fma(transform[0], uv.x, transform[2]));
      }
    }
    if constexpr (hasTangent) {
      const vec4 tangent = in.template attribute<vec4>(kTangentAttribute);
      out.tangent = {unit(u.toTangent * tangent.xyz()), tangent.w * u.handedness};
    }
    if constexpr (hasColor) out.color = u.colored ? in.template attribute<vec4>(kColorAttribute) : vec4(1);
    return u.toClip * position;
  }

  /// White if the material has no such texture.
  template <std::uint32_t slot>
  static vec4 read([[maybe_unused]] const Uniforms& u, [[maybe_unused]] const Fragment<GltfMaterial>& f) {
    if constexpr (hasUv) {
      constexpr auto kUv = uvOf(slot);
      if (u.textured[slot]) return f.texture(slot, kUv);
    }
    return vec4(1);
  }

  static vec3 bumpedNormal(const Uniforms& u, const Varyings& in, const Fragment<GltfMaterial>& f) {
    if constexpr (hasTangent) {
      if (u.textured[kNormalSlot]) {
        const vec3 bump = fma(read<kNormalSlot>(u, f).xyz(), 2, vec3(-1));
        const vec3 bitangent = cross(in.normal, in.tangent.xyz()) * in.tangent.w;
        return unit(fma(fma(in.tangent.xyz(), bump.x, bitangent * bump.y), u.normalScale, in.normal * bump.z));
      }
    }
    return unit(in.normal);
  }

  static vec4 fragment(const Uniforms& u, const Varyings& in, Fragment<GltfMaterial>& f) {
    constexpr float kDielectricReflectance = 0.04F;
    constexpr float kLeastRoughness = 0.06F;  // A sharper highlight would fall between the pixels.

    vec4 base = read<kBaseColorSlot>(u, f) * u.baseColor;
    if constexpr (hasColor) base *= in.color;
    if constexpr (masked) {
      f.discard(base.w < u.alphaCutoff);
      if (all(base.w < u.alphaCutoff)) return base;
    }
    const Float alpha = u.blends ? clamp(base.w, 0, 1) : Float(1);
    if (u.output == MaterialOutput::BaseColor) return {base.rgb(), alpha};

    const Float side = select(f.frontFacing(), Float(1), Float(-1));
    Surface s;
    s.normal = bumpedNormal(u, in, f) * side;
    if (u.output == MaterialOutput::Normal) return {fma(s.normal, 0.5F, vec3(0.5F)), alpha};

    s.position = in.position;
    s.smoothNormal = in.normal * side;
    s.curvature = largest(f.fwidth(&Varyings::normal));
    const vec4 surface = read<kSurfaceSlot>(u, f) * u.surface;
    s.specular = u.specularGlossiness ? surface.rgb() : mix(vec3(kDielectricReflectance), base.rgb(), surface.z);
    s.diffuse = base.rgb() * (1 - (u.specularGlossiness ? largest(surface.rgb()) : surface.z));
    s.roughness = clamp(u.specularGlossiness ? 1 - surface.w : surface.y, kLeastRoughness, 1);
    s.occlusion = mix(1, read<kOcclusionSlot>(u, f).x, u.occlusionStrength);
    s.emission = read<kEmissiveSlot>(u, f).rgb() * u.emission;
    return {shade(*u.lighting, s, f.sampler(kReflectionSlot), f.sampler(kShadowSlot)), alpha};
  }
};

struct Sky {
  using Uniforms = SkyUniforms;
  struct Varyings {
    vec3 direction;
  };

  static vec4 vertex(const Uniforms& u, Vertex<Sky>& in, Varyings& out) {
    const vec3 corner(in.attribute<vec2>(0), 1);
    out.direction = u.toDirection * corner;
    return {corner, 1};
  }
  static vec4 fragment(const Uniforms& u, const Varyings& in, Fragment<Sky>& f) {
    const vec3 root = textureLod(f.sampler(0), in.direction, 0).rgb();
    return {toneMap(root * root * u.scale), 1};
  }
};

using PlainMaterial = GltfMaterial<PlainInputs>;
using ColoredMaterial = GltfMaterial<ColoredInputs>;
using MaskedColoredMaterial = GltfMaterial<ColoredInputs, true>;
using BumpyMaterial = GltfMaterial<BumpyInputs>;
using MaskedBumpyMaterial = GltfMaterial<BumpyInputs, true>;
using GeneralMaterial = GltfMaterial<GeneralInputs>;
using MaskedGeneralMaterial = GltfMaterial<GeneralInputs, true>;

TILERAST_SHADERS_END

TILERAST_EXPORT_SHADER(plainMaterialShader, PlainMaterial)
TILERAST_EXPORT_SHADER(coloredMaterialShader, ColoredMaterial)
TILERAST_EXPORT_SHADER(maskedColoredMaterialShader, MaskedColoredMaterial)
TILERAST_EXPORT_SHADER(bumpyMaterialShader, BumpyMaterial)
TILERAST_EXPORT_SHADER(maskedBumpyMaterialShader, MaskedBumpyMaterial)
TILERAST_EXPORT_SHADER(generalMaterialShader, GeneralMaterial)
TILERAST_EXPORT_SHADER(maskedGeneralMaterialShader, MaskedGeneralMaterial)
TILERAST_EXPORT_SHADER(skyShader, Sky)

}  // namespace tilerast::scene
