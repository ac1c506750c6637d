#include <tilerast/shader.hpp>

#include "skybox/skybox.hpp"

namespace tilerast::demos::skybox {

TILERAST_SHADERS_BEGIN

#include "common/full_screen.inc"

struct CubeSky {
  using Uniforms = glm::mat3;
  struct Varyings {
    vec3 ray;
  };

  static vec4 vertex(const Uniforms& toRay, Vertex<CubeSky>& in, Varyings& out) {
    const vec4 corner = fullScreenCorner(in.vertexId());
    out.ray = toRay * corner.xyz();
    return corner;
  }
  static vec4 fragment(const Uniforms&, const Varyings&, Fragment<CubeSky>& f) { return f.texture(0, &Varyings::ray); }
};

struct Metal {
  using Uniforms = MetalUniforms;
  struct Varyings {
    vec3 fromEye;
    vec3 normal;
  };
  // The reflected ray is computed, so its level of detail has to come from the neighbouring pixels.
  static constexpr bool usesQuads = true;

  static vec4 vertex(const Uniforms& u, Vertex<Metal>& in, Varyings& out) {
    const vec4 world = u.toWorld * in.attribute<vec4>(0);
    out = {world.xyz() - u.eye, glm::mat3(u.toWorld) * in.attribute<vec3>(1)};
    return u.toClip * world;
  }
  static vec4 fragment(const Uniforms& u, const Varyings& in, Fragment<Metal>& f) {
    return {f.texture(0, reflect(in.fromEye, normalize(in.normal))).rgb() * u.tint, 1};
  }
};

TILERAST_SHADERS_END

TILERAST_EXPORT_SHADER(cubeSkyShader, CubeSky)
TILERAST_EXPORT_SHADER(metalShader, Metal)

}  // namespace tilerast::demos::skybox
