#include <tilerast/shader.hpp>

#include "deferred/deferred.hpp"

namespace tilerast::demos::deferred {

TILERAST_SHADERS_BEGIN

#include "common/daylight.inc"

/// Falls smoothly to nothing at the light's radius.
Float reachOf(const vec3& toLight) {
  const Float left = max(1 - dot(toLight, toLight) * (1 / (kLightRadius * kLightRadius)), 0);
  return left * left;
}

/// `material` is the albedo and the gloss.
vec3 reflected(const vec4& material, const vec3& normal, const vec3& toLight, const vec3& toEye) {
  const vec3 direction = normalize(toLight);
  const vec3 halfway = direction + normalize(toEye);
  const Float facing = max(dot(normal, halfway), 0);
  Float highlight = facing * facing / dot(halfway, halfway);  // The cosine squared, which needs no root.
  for (int squaring = 0; squaring < 3; ++squaring) highlight *= highlight;
  return (material.rgb() + highlight * material.w) * (max(dot(normal, direction), 0) * reachOf(toLight));
}

struct Geometry {
  using Uniforms = DaylightUniforms;
  using Varyings = SurfacePoint;
  struct Targets {
    vec4 ambient, material, normal, depth;
  };

  static vec4 vertex(const Uniforms& u, Vertex<Geometry>& in, Varyings& out) { return placeVertex(u, in, out); }
  static Targets fragment(const Uniforms& u, const Varyings& in, Fragment<Geometry>& f) {
    const vec3 albedo = albedoOf(u.material, in, f);
    const Float depth = (u.toClip * vec4(in.position, 1)).w;
    return {{albedo * kAmbient, 1}, {albedo, u.material.gloss}, {normalize(in.normal) * 0.5F + 0.5F, 0}, vec4(depth)};
  }
};

struct LightVolume {
  using Uniforms = LightUniforms;
  struct Varyings {
    struct {
      vec3 fromEye, color;
    } flat;
  };

  static vec4 vertex(const Uniforms& u, Vertex<LightVolume>& in, Varyings& out) {
    const vec3 center = in.attribute<vec3>(3);
    out.flat = {center - u.eye, in.attribute<vec3>(4)};
    return u.toClip * vec4(center + in.attribute<vec3>(0) * kLightRadius, 1);
  }
  static vec4 fragment(const Uniforms& u, const Varyings& in, Fragment<LightVolume>& f) {
    const vec3 fromEye = u.pixelToRay * vec3(f.fragCoord().xy(), 1) * f.texelHere(2).x;
    const vec3 toLight = in.flat.fromEye - fromEye;
    if (!any(reachOf(toLight) > 0)) return vec4(0);
    const vec3 normal = f.texelHere(1).xyz() * 2 - 1;
    return {in.flat.color * reflected(f.texelHere(0), normal, toLight, -fromEye), 0};
  }
};

struct Bulb {
  using Uniforms = LightUniforms;
  struct Varyings {
    vec3 flat;
  };

  static vec4 vertex(const Uniforms& u, Vertex<Bulb>& in, Varyings& out) {
    out.flat = in.attribute<vec3>(4) + 0.45F;
    return u.toClip * vec4(in.attribute<vec3>(3) + in.attribute<vec3>(0) * kBulbRadius, 1);
  }
  static vec4 fragment(const Uniforms&, const Varyings& in, Fragment<Bulb>&) { return {in.flat, 1}; }
};

struct Forward {
  using Uniforms = ForwardUniforms;
  using Varyings = SurfacePoint;

  static vec4 vertex(const Uniforms& u, Vertex<Forward>& in, Varyings& out) { return placeVertex(u.object, in, out); }
  static vec4 fragment(const Uniforms& u, const Varyings& in, Fragment<Forward>& f) {
    const vec4 material(albedoOf(u.object.material, in, f), u.object.material.gloss);
    const vec3 normal = normalize(in.normal);
    vec3 color = material.rgb() * kAmbient;
    for (const Light& light : *u.lights) {
      color += light.color * reflected(material, normal, light.position - in.position, u.object.eye - in.position);
    }
    return {color, 1};
  }
};

TILERAST_SHADERS_END

TILERAST_EXPORT_SHADER(geometryShader, Geometry)
TILERAST_EXPORT_SHADER(lightShader, LightVolume)
TILERAST_EXPORT_SHADER(bulbShader, Bulb)
TILERAST_EXPORT_SHADER(forwardShader, Forward)

}  // namespace tilerast::demos::deferred
