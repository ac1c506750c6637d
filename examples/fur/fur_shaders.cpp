#include <tilerast/shader.hpp>

#include "fur/fur.hpp"

namespace tilerast::demos::fur {

TILERAST_SHADERS_BEGIN

Float lightOn(const FurUniforms& u, const vec3& normal, const Float& height) {
  // Hairs shade one another, most of all at the roots.
  return (0.68F + 0.42F * dot(normal, u.toLight)) * (0.5F + 0.65F * height);
}

struct Skin {
  using Uniforms = FurUniforms;
  struct Varyings {
    vec2 uv;
    Float light;
  };

  static vec4 vertex(const Uniforms& u, Vertex<Skin>& in, Varyings& out) {
    out = {in.attribute<vec2>(2), lightOn(u, in.attribute<vec3>(1), 0)};
    return u.toClip * in.attribute<vec4>(0);
  }
  static vec4 fragment(const Uniforms&, const Varyings& in, Fragment<Skin>& f) {
    return {f.texture(0, &Varyings::uv).rgb() * in.light, 1};
  }
};

struct Shells {
  using Uniforms = FurUniforms;
  struct Varyings {
    vec3 normal;
    vec2 uv;
    Float height;  // From 0 at the skin towards 1 at the tips.
  };
  static constexpr int maxEmitted = kMaxFurLayers - 1;
  static constexpr bool mayDiscard = true;

  /// A hair is a parabola. The transform is linear, so its three terms go to clip space once for all layers.
  struct Hair {
    Hair(const Uniforms& u, const Corner<Shells>& skin) : root(skin) {
      const vec3 at = skin.position.xyz();
      const Float gust = u.wind * (0.55F + 0.45F * sin(at.x * 2.5F + at.z * 1.5F - u.seconds * 3));
      root.position = u.toClip * skin.position;
      growth = u.toClip * vec4(skin.varyings.normal * kHairLength, 0);
      bend = u.toClip * vec4(gust * kHairLength, -0.25F * kHairLength, 0, 0);
    }

    [[nodiscard]] Corner<Shells> at(float height) const {
      Corner<Shells> corner = root;
      corner.position = fma(fma(bend, height, growth), height, root.position);
      corner.varyings.height = height;
      return corner;
    }

    Corner<Shells> root;
    vec4 growth;
    vec4 bend;
  };

  static vec4 vertex(const Uniforms&, Vertex<Shells>& in, Varyings& out) {
    out.normal = in.attribute<vec3>(1);
    out.uv = in.attribute<vec2>(2);
    return in.attribute<vec4>(0);
  }

  static void primitive(const Uniforms& u, Primitive<Shells>& triangle) {
    const Hair a(u, triangle.corner(0));
    const Hair b(u, triangle.corner(1));
    const Hair c(u, triangle.corner(2));
    // From the outside in, so that the depth test spares the hidden parts of the inner shells.
    for (std::uint32_t layer = u.layers - 1; layer > 0; --layer) {
      const float height = real(layer) / real(u.layers);
      triangle.emitTriangle(a.at(height), b.at(height), c.at(height));
    }
  }

  static vec4 fragment(const Uniforms& u, const Varyings& in, Fragment<Shells>& f) {
    const vec4 coat = f.texture(0, &Varyings::uv);
    f.discard(coat.w < in.height);
    return {coat.rgb() * lightOn(u, in.normal, in.height), 1};
  }
};

TILERAST_SHADERS_END

TILERAST_EXPORT_SHADER(skinShader, Skin)
TILERAST_EXPORT_SHADER(shellShader, Shells)

}  // namespace tilerast::demos::fur
