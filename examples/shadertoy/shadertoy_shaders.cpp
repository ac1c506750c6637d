#include <tilerast/shader.hpp>

#include "shadertoy/shadertoy.hpp"

namespace tilerast::demos::shadertoy {

TILERAST_SHADERS_BEGIN

#include "common/full_screen.inc"

struct Fractal {
  using Uniforms = FractalUniforms;
  struct Varyings {};

  static vec4 vertex(const Uniforms&, Vertex<Fractal>& in, Varyings&) { return fullScreenCorner(in.vertexId()); }

  static vec4 fragment(const Uniforms& u, const Varyings&, Fragment<Fractal>& f) {
    vec2 z = fma(f.fragCoord().xy(), u.pixelSize, u.corner);
    Float steps = 0;
    Float lastSquared = dot(z, z);
    // Lanes run in step, so the loop lasts as long as its slowest pixel. Those that have escaped keep their results
    // and let z run on, which spares each step a wait for the comparison.
    Bool running = lastSquared < kEscapeSquared;
    for (int i = 0; i < kIterations && any(running); ++i) {
      z = {fma(z.x, z.x, fma(-z.y, z.y, u.constant.x)), fma(z.x + z.x, z.y, u.constant.y)};
      const Float squared = dot(z, z);
      where(running, steps) += 1;
      where(running, lastSquared) = squared;
      running &= squared < kEscapeSquared;
    }
    // How far past the limit z landed smooths the bands between whole steps.
    const Float depth = sqrt(max(steps + 3 - log2(log2(lastSquared)), 0) * (1.0F / kIterations));
    const vec3 color = (0.5F - 0.5F * cos(depth * 8 + vec3(-0.9F, -0.3F, 0.4F))) * min(depth * 3 + 0.1F, 1);
    return select(running, vec4(0), vec4(color, dot(color, vec3(0.3F, 0.6F, 0.1F))));
  }
};

struct Edges {
  using Uniforms = Settings;
  struct Varyings {};

  static vec4 vertex(const Uniforms&, Vertex<Edges>& in, Varyings&) { return fullScreenCorner(in.vertexId()); }

  static vec4 fragment(const Uniforms& u, const Varyings&, Fragment<Edges>& f) {
    const ivec2 pixel(f.fragCoord().xy());
    const auto at = [&](int x, int y) { return texelFetch(f.sampler(0), pixel + ivec2(x, y)).w; };
    const Float falling = at(1, 1) - at(-1, -1);
    const Float rising = at(1, -1) - at(-1, 1);
    const vec2 gradient(falling + rising + 2 * (at(1, 0) - at(-1, 0)), falling - rising + 2 * (at(0, 1) - at(0, -1)));
    return {f.texelHere(0).rgb() + vec3(u.edgeColor) * length(gradient), 1};
  }
};

TILERAST_SHADERS_END

TILERAST_EXPORT_SHADER(fractalShader, Fractal)
TILERAST_EXPORT_SHADER(edgeShader, Edges)

}  // namespace tilerast::demos::shadertoy
