#include <tilerast/shader.hpp>

#include "skinning/skinning.hpp"

namespace tilerast::demos::skinning {

TILERAST_SHADERS_BEGIN

#include "common/daylight.inc"

struct Walker {
  using Uniforms = CrowdUniforms;
  struct Varyings {
    vec3 position;
    vec3 normal;
    vec3 flat;  // The colour.
  };

  static vec4 vertex(const Uniforms& u, Vertex<Walker>& in, Varyings& out) {
    const ivec2 bones = in.attribute<ivec2>(3) + in.instanceId() * kBoneCount;
    const Float blend = in.attribute<Float>(4);
    const mat4 skin = gather<mat4>(u.bones, bones.x) * (1 - blend) + gather<mat4>(u.bones, bones.y) * blend;
    out.position = (skin * in.attribute<vec4>(0)).xyz();
    out.normal = (skin * vec4(in.attribute<vec3>(1), 0)).xyz();
    out.flat = gather<vec3>(u.colors, in.instanceId());
    return u.object.toClip * vec4(out.position, 1);
  }
  static vec4 fragment(const Uniforms& u, const Varyings& in, Fragment<Walker>&) {
    return shadeInDaylight(u.object, {in.position, in.normal, vec2(0)}, in.flat, 1);
  }
};

TILERAST_SHADERS_END

TILERAST_EXPORT_SHADER(crowdShader, Walker)

}  // namespace tilerast::demos::skinning
