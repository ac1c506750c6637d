#include <tilerast/shader.hpp>

#include "sprites/sprites.hpp"

namespace tilerast::demos::sprites {

TILERAST_SHADERS_BEGIN

struct Quad {
  using Uniforms = SpriteUniforms;
  struct Varyings {
    vec2 uv;
    Float brightness;
  };
  static constexpr bool mayDiscard = true;

  static vec4 vertex(const Uniforms& u, Vertex<Quad>& in, Varyings& out) {
    const vec4 centerAndPicture = in.attribute<vec4>(0);
    const vec3 sizeAndBrightness = in.attribute<vec3>(1);
    const vec2 corner(Float(in.vertexId() & 1), Float(in.vertexId() >> 1));
    const vec2 offset = (corner * 2 - 1) * sizeAndBrightness.xy();
    out.uv = {(centerAndPicture.w + corner.x) / kPictureCount, 1 - corner.y};
    out.brightness = sizeAndBrightness.z;
    return u.toClip * vec4(centerAndPicture.xyz() + vec3(u.right) * offset.x + vec3(u.up) * offset.y, 1);
  }

  static vec4 fragment(const Uniforms&, const Varyings& in, Fragment<Quad>& f) {
    const vec4 texel = textureLod(f.sampler(0), in.uv, 0);
    f.discard(texel.w < 0.5F);
    return {texel.rgb() * in.brightness, 1};
  }
};

TILERAST_SHADERS_END

TILERAST_EXPORT_SHADER(spriteShader, Quad)

}  // namespace tilerast::demos::sprites
