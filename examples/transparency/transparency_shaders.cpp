#include <tilerast/shader.hpp>

#include "transparency/transparency.hpp"

namespace tilerast::demos::transparency {

TILERAST_SHADERS_BEGIN

struct Tint {
  using Uniforms = DiscUniforms;
  struct Varyings {};

  static vec4 vertex(const Uniforms& u, Vertex<Tint>& in, Varyings&) { return u.toClip * in.attribute<vec4>(0); }
  static vec4 fragment(const Uniforms& u, const Varyings&, Fragment<Tint>&) { return u.color; }
};

struct ScreenDoor {
  using Uniforms = DiscUniforms;
  struct Varyings {};
  static constexpr bool mayDiscard = true;

  static vec4 vertex(const Uniforms& u, Vertex<ScreenDoor>& in, Varyings&) { return u.toClip * in.attribute<vec4>(0); }

  static vec4 fragment(const Uniforms& u, const Varyings&, Fragment<ScreenDoor>& f) {
    // Bayer's order: the pixels of ranks below any limit are spread evenly over each 4x4 square.
    static constexpr float kRanks[] = {0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5};
    // Each draw shifts the pattern, or the nearest disc would cover exactly the pixels of those behind it.
    const ivec2 pixel = ivec2(f.fragCoord().xy()) + ivec2(f.drawId(), f.drawId() / 2);
    f.discard(gather<Float>(kRanks, (pixel.y & 3) * 4 + (pixel.x & 3)) + 0.5F > u.color.a * 16);
    return {glm::vec3(u.color), 1};
  }
};

TILERAST_SHADERS_END

TILERAST_EXPORT_SHADER(tintShader, Tint)
TILERAST_EXPORT_SHADER(screenDoorShader, ScreenDoor)

}  // namespace tilerast::demos::transparency
