#include <tilerast/shader.hpp>

#include "mirror/mirror.hpp"

namespace tilerast::demos::mirror {

TILERAST_SHADERS_BEGIN

#include "common/daylight.inc"

struct Clipped {
  using Uniforms = ClippedUniforms;
  using Varyings = SurfacePoint;
  static constexpr int clipDistances = 1;

  static vec4 vertex(const Uniforms& u, Vertex<Clipped>& in, Varyings& out) {
    const vec4 clip = placeVertex(u.object, in, out);
    in.setClipDistance(0, dot(u.plane, vec4(out.position, 1)));
    return clip;
  }
  static vec4 fragment(const Uniforms& u, const Varyings& in, Fragment<Clipped>& f) {
    return shadeInDaylight(u.object, in, albedoOf(u.object.material, in, f), 1);
  }
};

TILERAST_SHADERS_END

TILERAST_EXPORT_SHADER(clippedShader, Clipped)

}  // namespace tilerast::demos::mirror
