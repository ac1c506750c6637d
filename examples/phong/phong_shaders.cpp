#include <tilerast/shader.hpp>

#include "phong/phong.hpp"

namespace tilerast::demos::phong {

TILERAST_SHADERS_BEGIN

#include "common/daylight.inc"

/// What one light sends to a point.
struct Incoming {
  vec3 toLight;
  vec3 color;
};

Incoming arriving(const PointLight& light, const vec3& position) {
  const vec3 offset = light.position - position;
  const Float range = length(offset);
  return {offset / range, vec3(light.color) / dot(light.attenuation, vec3(1, range, range * range))};
}

Incoming arriving(const SpotLight& light, const vec3& position) {
  const Incoming full = arriving(light.source, position);
  return {full.toLight, full.color * smoothstep(light.outerCosine, light.innerCosine, -dot(full.toLight, light.axis))};
}

vec3 litColor(const PhongUniforms& u, const SurfacePoint& point, const vec3& albedo) {
  const Lighting& lights = u.lighting;
  const vec3 normal = normalize(point.normal);
  const vec3 toEye = normalize(u.object.eye - point.position);
  const auto reflected = [&](const Incoming& light) {
    const Float highlight = pow(dot(normal, normalize(light.toLight + toEye)), 90) * u.object.material.gloss;
    return light.color * (albedo + highlight) * max(dot(normal, light.toLight), 0);
  };
  const vec3 color = albedo * lights.ambient + reflected({lights.moon.toLight, lights.moon.color}) +
                     reflected(arriving(lights.lamp, point.position)) +
                     reflected(arriving(lights.spot, point.position));
  const Float fogDepth = distance(u.object.eye, point.position) * lights.fogDensity;
  return mix(kFogColor, color, exp(-fogDepth * fogDepth));
}

struct Flat {
  using Uniforms = PhongUniforms;
  struct Varyings {
    vec3 flat;  // A member of this name is not interpolated: the triangle's first vertex gives its value.
  };

  static vec4 vertex(const Uniforms& u, Vertex<Flat>& in, Varyings& out) {
    SurfacePoint point;
    const vec4 clip = placeVertex(u.object, in, point);
    out.flat = litColor(u, point, u.object.material.color);
    return clip;
  }
  static vec4 fragment(const Uniforms&, const Varyings& in, Fragment<Flat>&) { return {in.flat, 1}; }
};

struct Gouraud {
  using Uniforms = PhongUniforms;
  struct Varyings {
    vec3 color;
  };

  static vec4 vertex(const Uniforms& u, Vertex<Gouraud>& in, Varyings& out) {
    SurfacePoint point;
    const vec4 clip = placeVertex(u.object, in, point);
    out.color = litColor(u, point, u.object.material.color);
    return clip;
  }
  static vec4 fragment(const Uniforms&, const Varyings& in, Fragment<Gouraud>&) { return {in.color, 1}; }
};

struct BlinnPhong {
  using Uniforms = PhongUniforms;
  using Varyings = SurfacePoint;

  static vec4 vertex(const Uniforms& u, Vertex<BlinnPhong>& in, Varyings& out) {
    return placeVertex(u.object, in, out);
  }
  static vec4 fragment(const Uniforms& u, const Varyings& in, Fragment<BlinnPhong>& f) {
    return {litColor(u, in, albedoOf(u.object.material, in, f)), 1};
  }
};

TILERAST_SHADERS_END

TILERAST_EXPORT_SHADER(flatShader, Flat)
TILERAST_EXPORT_SHADER(gouraudShader, Gouraud)
TILERAST_EXPORT_SHADER(blinnPhongShader, BlinnPhong)

}  // namespace tilerast::demos::phong
