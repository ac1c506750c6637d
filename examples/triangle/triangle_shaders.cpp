#include <tilerast/shader.hpp>

#include "triangle/triangle.hpp"

namespace tilerast::demos::triangle {

TILERAST_SHADERS_BEGIN

struct Gradient {
  using Uniforms = NoUniforms;
  struct Varyings {
    vec3 color;
  };

  static vec4 vertex(const Uniforms&, Vertex<Gradient>& in, Varyings& out) {
    out.color = in.attribute<vec3>(1);
    return in.attribute<vec4>(0);
  }
  static vec4 fragment(const Uniforms&, const Varyings& in, Fragment<Gradient>&) { return {in.color, 1}; }
};

TILERAST_SHADERS_END

TILERAST_EXPORT_SHADER(gradientShader, Gradient)

}  // namespace tilerast::demos::triangle
