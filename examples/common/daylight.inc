// Shader functions for common/daylight.hpp. As with a GLSL include, this goes among the shaders that use it.

struct SurfacePoint {
  vec3 position;
  vec3 normal;
  vec2 uv;
};

/// Places a mesh vertex in the world, and returns its clip position.
template <class S>
vec4 placeVertex(const DaylightUniforms& u, const Vertex<S>& in, SurfacePoint& out) {
  const vec4 world = u.toWorld * vec4(in.template attribute<vec3>(0), 1);
  out = {world.xyz(), glm::mat3(u.toWorld) * in.template attribute<vec3>(1), in.template attribute<vec2>(2)};
  return u.toClip * world;
}

/// The share of dark squares in a pixel's footprint: a square wave's mean is the slope of a triangle wave.
inline Float checkerShare(const vec2& uv, const vec2& footprint) {
  const vec2 width = footprint + 0.001F;
  const auto ramp = [](const vec2& at) { return abs(fract(at * 0.5F) - 0.5F); };
  const vec2 wave = (ramp(uv - width * 0.5F) - ramp(uv + width * 0.5F)) * 2 / width;
  return 0.5F - 0.5F * wave.x * wave.y;
}

template <class S>
vec3 albedoOf(const Material& material, const SurfacePoint& point, const Fragment<S>& f) {
  if (material.checker == 0) return material.color;
  return vec3(material.color) * (1 - material.checker * checkerShare(point.uv, f.fwidth(&SurfacePoint::uv)));
}

/// Light from the sky and the sun, of which `sunlight` arrives, fading into the horizon's colour from 15 units away.
inline vec4 shadeInDaylight(const DaylightUniforms& u, const SurfacePoint& point, const vec3& albedo,
                            const Float& sunlight) {
  const vec3 normal = normalize(point.normal);
  const vec3 toEye = u.eye - point.position;
  const Float range = length(toEye);
  const Float sun = max(dot(normal, kToSun), 0) * sunlight;
  const vec3 sky = mix(vec3(0.16F, 0.13F, 0.11F), vec3(0.24F, 0.29F, 0.38F), normal.y * 0.5F + 0.5F);
  vec3 color = albedo * (sky + vec3(0.95F, 0.86F, 0.72F) * sun);
  if (u.material.gloss > 0) {
    color += pow(dot(normal, normalize(toEye / range + kToSun)), 60) * sun * u.material.gloss;
  }
  return {mix(color, kHorizonColor, smoothstep(15, 70, range)), 1};
}
