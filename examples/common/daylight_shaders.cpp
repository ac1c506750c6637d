#include <tilerast/shader.hpp>

#include "common/daylight.hpp"

namespace tilerast::demos::daylight {

TILERAST_SHADERS_BEGIN

#include "common/daylight.inc"
#include "common/full_screen.inc"

struct Solid {
  using Uniforms = DaylightUniforms;
  using Varyings = SurfacePoint;

  static vec4 vertex(const Uniforms& u, Vertex<Solid>& in, Varyings& out) { return placeVertex(u, in, out); }
  static vec4 fragment(const Uniforms& u, const Varyings& in, Fragment<Solid>& f) {
    return shadeInDaylight(u, in, albedoOf(u.material, in, f), u.sunlight);
  }
};

struct DepthOnly {
  using Uniforms = glm::mat4;
  struct Varyings {};

  static vec4 vertex(const Uniforms& toClip, Vertex<DepthOnly>& in, Varyings&) {
    return toClip * in.attribute<vec4>(0);
  }
};

struct Sky {
  using Uniforms = glm::mat3;
  struct Varyings {
    vec3 ray;
  };

  static vec4 vertex(const Uniforms& toRay, Vertex<Sky>& in, Varyings& out) {
    const vec4 corner = fullScreenCorner(in.vertexId());
    out.ray = toRay * corner.xyz();
    return corner;
  }
  static vec4 fragment(const Uniforms&, const Varyings& in, Fragment<Sky>&) {
    const Float height = max(normalize(in.ray).y, 0);
    return {mix(kHorizonColor, vec3(0.05F, 0.2F, 0.6F), height / (height + 0.25F)), 1};
  }
};

TILERAST_SHADERS_END

TILERAST_EXPORT_SHADER(solidShader, Solid)
TILERAST_EXPORT_SHADER(depthOnlyShader, DepthOnly)
TILERAST_EXPORT_SHADER(skyShader, Sky)

}  // namespace tilerast::demos::daylight
