#include <tilerast/shader.hpp>

#include "stereo/stereo.hpp"

namespace tilerast::demos::stereo {

TILERAST_SHADERS_BEGIN

#include "common/full_screen.inc"

struct Lens {
  using Uniforms = Settings;
  struct Varyings {
    vec2 fromCenter;
    Float flat;  // The u of the eye's centre.
  };

  static vec4 vertex(const Uniforms&, Vertex<Lens>& in, Varyings& out) {
    const vec4 corner = fullScreenCorner(in.vertexId());
    out = {corner.xy(), 0.25F + 0.5F * Float(in.instanceId())};
    return corner;
  }

  static vec4 fragment(const Uniforms& u, const Varyings& in, Fragment<Lens>& f) {
    const Float squared = dot(in.fromCenter, in.fromCenter);
    const Float stretch = squared * (u.distortion.x + squared * u.distortion.y);
    const auto seen = [&](float share) {
      const vec2 source = in.fromCenter * (1 + stretch * share);
      const vec4 color = textureLod(f.sampler(0), vec2(in.flat, 0.5F) + source * vec2(0.25F, -0.5F), 0);
      // Past the edge lies the other eye's picture, or nothing.
      return color * clamp((1 - max(abs(source.x), abs(source.y))) * 100, 0, 1);
    };
    return {seen(1 - u.dispersion).x, seen(1).y, seen(1 + u.dispersion).z, 1};
  }
};

TILERAST_SHADERS_END

TILERAST_EXPORT_SHADER(lensShader, Lens)

}  // namespace tilerast::demos::stereo
