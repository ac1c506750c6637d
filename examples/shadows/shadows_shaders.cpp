#include <tilerast/shader.hpp>

#include "shadows/shadows.hpp"

namespace tilerast::demos::shadows {

TILERAST_SHADERS_BEGIN

#include "common/daylight.inc"

/// Four taps, each of which compares and blends four texels.
Float sunlightAt(const MappedUniforms& u, SampledTexture map, const vec3& position) {
  const vec3 inMap = (u.toShadowMap * vec4(position, 1)).xyz();
  const vec3 fromCenter = abs(inMap - 0.5F);
  const Bool outside = max(fromCenter.x, max(fromCenter.y, fromCenter.z)) > 0.5F;
  if (all(outside)) return 1;
  Float sum = 0;
  for (int tap = 0; tap < 4; ++tap) {
    const glm::vec2 offset = (glm::vec2(tap % 2, tap / 2) - 0.5F) * 1.5F * u.texelSize;
    sum += textureCompare(map, inMap.xy() + offset, inMap.z);
  }
  return select(outside, Float(1), sum * 0.25F);
}

struct Mapped {
  using Uniforms = MappedUniforms;
  using Varyings = SurfacePoint;

  static vec4 vertex(const Uniforms& u, Vertex<Mapped>& in, Varyings& out) { return placeVertex(u.object, in, out); }
  static vec4 fragment(const Uniforms& u, const Varyings& in, Fragment<Mapped>& f) {
    return shadeInDaylight(u.object, in, albedoOf(u.object.material, in, f), sunlightAt(u, f.sampler(0), in.position));
  }
};

TILERAST_SHADERS_END

TILERAST_EXPORT_SHADER(mappedShader, Mapped)

}  // namespace tilerast::demos::shadows
