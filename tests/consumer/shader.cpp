#include "shader.hpp"

#include <tilerast/shader.hpp>

TILERAST_SHADERS_BEGIN
struct Ramp {
  using Uniforms = float;
  struct Varyings {
    Float across;
  };

  static vec4 vertex(const Uniforms& /*red*/, Vertex<Ramp>& in, Varyings& out) {
    out.across = in.attribute<vec2>(0).x * 0.5F + 0.5F;
    return in.attribute<vec4>(0);
  }
  static vec4 fragment(const Uniforms& red, const Varyings& in, Fragment<Ramp>& /*f*/) {
    return {red, in.across, 0, 1};
  }
};
TILERAST_SHADERS_END

TILERAST_EXPORT_SHADER(rampShader, Ramp)
