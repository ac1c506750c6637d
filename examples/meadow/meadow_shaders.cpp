#include <tilerast/shader.hpp>

#include "meadow/meadow.hpp"

namespace tilerast::demos::meadow {

TILERAST_SHADERS_BEGIN

Float hazeAt(const MeadowUniforms& u, const vec3& position) { return smoothstep(18, 85, distance(u.eye, position)); }

struct Land {
  using Uniforms = MeadowUniforms;
  struct Varyings {
    vec2 detailUv;
    Float age;  // How far the front has passed; negative before it.
    Float light;
    Float haze;
  };

  static vec4 vertex(const Uniforms& u, Vertex<Land>& in, Varyings& out) {
    const vec2 uv = in.attribute<vec2>(2);
    const vec4 land = textureLod(in.sampler(0), uv, 0);
    const vec3 position((uv.x - 0.5F) * kLandSide, land.x, (uv.y - 0.5F) * kLandSide);
    const Float sun = max(dot(normalize(vec3(-land.y, 1, -land.z)), kToSun), 0);
    out = {uv * 6, u.front - land.w, 0.2F + sun, hazeAt(u, position)};
    return u.toClip * vec4(position, 1);
  }

  static vec4 fragment(const Uniforms& u, const Varyings& in, Fragment<Land>& f) {
    const vec4 detail = f.texture(1, &Varyings::detailUv);
    const Float crack = detail.x;
    const Float grain = detail.y;
    // Lava cools to rock as the front nears, and grass covers the rock behind it.
    const Float pulse = 0.9F + 0.15F * sin(u.seconds * 1.5F + grain * 9);
    const Float heat = crack * pulse * smoothstep(0, 0.07F, -in.age);
    const vec3 glow = vec3(2.2F * heat, 0.75F * heat * heat * heat, 0.04F * heat * heat) * heat;
    const Float green = smoothstep(-0.01F, 0.02F, in.age + 0.04F * (grain - 0.5F));
    const vec3 albedo = mix(vec3(0.035F, 0.025F, 0.025F), vec3(0.04F, 0.11F, 0.015F), green) * (0.4F + 1.2F * grain);
    return {mix(albedo * in.light + glow, kHorizonColor, in.haze), 1};
  }
};

struct Plants {
  using Uniforms = MeadowUniforms;
  struct Varyings {
    vec3 color;
  };

  static vec4 vertex(const Uniforms& u, Vertex<Plants>& in, Varyings& out) {
    const vec3 root = in.attribute<vec3>(3);
    const Float age = u.front - in.attribute<vec4>(3).w;
    const vec2 facing = in.attribute<vec2>(4);
    const vec2 blossom = in.attribute<vec4>(4).zw();
    const Bool isPetal = in.attribute<Float>(2) > 0;

    // What has not grown shrinks to a point, and so covers no pixel.
    const Float growth = smoothstep(0, 0.06F, age) * select(isPetal, blossom.x, Float(1));
    const vec3 local = in.attribute<vec3>(0) * growth;
    const Float height = length(facing);
    const Float wave = sin(root.x * 0.6F + sin(root.z * 0.4F) * 2 - u.seconds * 2.2F + blossom.y);
    const Float gust = u.wind * (0.5F + 0.5F * wave);
    const Float bend = gust * local.y * local.y * height;
    const vec3 position = root + vec3(local.x * facing.x - local.z * facing.y + bend, local.y * height - 0.3F * bend,
                                      local.x * facing.y + local.z * facing.x);

    const vec3 leaf =
        mix(vec3(0.1F, 0.33F, 0.03F), vec3(0.34F, 0.46F, 0.06F), blossom.y) * (0.15F + local.y * (0.65F + 0.8F * gust));
    const vec3 petal = select(blossom.y < 0.4F, vec3(0.95F, 0.7F, 0.04F),
                              select(blossom.y < 0.7F, vec3(0.9F), vec3(0.6F, 0.15F, 0.75F)));
    out.color = mix(select(isPetal, petal, leaf), kHorizonColor, hazeAt(u, root));
    return u.toClip * vec4(position, 1);
  }

  static vec4 fragment(const Uniforms&, const Varyings& in, Fragment<Plants>&) { return {in.color, 1}; }
};

TILERAST_SHADERS_END

TILERAST_EXPORT_SHADER(landShader, Land)
TILERAST_EXPORT_SHADER(plantShader, Plants)

}  // namespace tilerast::demos::meadow
