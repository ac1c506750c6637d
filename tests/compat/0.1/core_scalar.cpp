// Everything that a scalar shader can use.
#include <tilerast/scalar_shader.hpp>

#include "core.hpp"

namespace {
using namespace tilerast;

struct Surface {
  using Uniforms = NoUniforms;
  struct Varyings {
    glm::vec2 uv;
    glm::uvec2 flat;
  };
  struct Outputs {
    glm::vec4 coord, ids, slopes, sampled, explicitly, fetched;
  };
  static constexpr bool mayDiscard = true;
  static constexpr bool writesDepth = true;
  static constexpr int clipDistances = 1;

  static glm::vec4 vertex(const Uniforms&, ScalarVertex<Surface>& in, Varyings& out) {
    const auto position = in.attribute<glm::vec2>(0);
    out = {position * glm::vec2(0.5F, -0.5F) + 0.5F, {in.vertexId(), in.instanceId()}};
    in.setClipDistance(0, 0.5F - position.x);
    return {position, 0, 1};
  }
  static Outputs fragment(const Uniforms&, const Varyings& in, ScalarFragment<Surface>& f) {
    f.discard(f.fragCoord().y < 1);
    if (f.fragCoord().x < 1) f.discard();
    f.setDepth(0.25F);
    return {f.fragCoord(),
            {in.flat, f.drawId(), f.frontFacing() ? 1 : 0},
            {f.dFdx(&Varyings::uv), f.dFdy(&Varyings::uv)},
            {glm::vec2(f.texture(0, &Varyings::uv)), glm::vec2(f.texelHere(0))},
            {f.textureLod(0, in.uv, 2).x, f.textureGrad(0, in.uv, {1, 0}, {0, 1}).x, f.textureCompare(0, in.uv, 0.5F),
             f.textureCompare(0, in.uv, 2, 2)},
            {f.texelFetch(0, glm::ivec2(3, 0)).x, f.texelFetch(0, glm::ivec2(1, 0), 1).x, f.textureSize(0).x,
             f.textureLevels(0)}};
  }
};

struct Sprite {
  using Uniforms = NoUniforms;
  struct Varyings {};
  static constexpr bool writesPointSize = true;
  static constexpr bool usesPointCoord = true;

  static glm::vec4 vertex(const Uniforms&, ScalarVertex<Sprite>& in, Varyings&) {
    in.setPointSize(2);
    return {0, 0, 0, 1};
  }
  static glm::vec4 fragment(const Uniforms&, const Varyings&, ScalarFragment<Sprite>& f) {
    return {f.pointCoord(), 0, 1};
  }
};

struct DepthOnly {
  using Uniforms = NoUniforms;
  struct Varyings {};
  static glm::vec4 vertex(const Uniforms&, ScalarVertex<DepthOnly>& in, Varyings&) {
    return in.attribute<glm::vec4>(0);
  }
};

}  // namespace

void checkSurfaceShader(tilerast::Shader shader) {
  Canvas targets[6];
  PassDesc pass = targets[0].pass();
  for (int i = 0; i < 6; ++i) pass.colors[i].image = targets[i].view();
  drawCover(pass, {shader});
  CHECK(near(targets[0].at(1, 2), {1.5F, 2.5F, 0.5F, 1}) && targets[0].depth[9] == 0.25F);
  CHECK(near(targets[1].at(1, 2), {0, 5, 7, 1}));
  CHECK(near(targets[2].at(1, 2), {0.25F, 0, 0, 0.25F}));
  CHECK(near(targets[3].at(1, 2), {1, 2, 1, 2}));
  CHECK(near(targets[4].at(1, 2), {1.5F, 1.5F, 1, 0}));
  CHECK(near(targets[5].at(1, 2), {3, 2.5F, 4, 3}));
  const glm::vec4 clear(0);
  CHECK(targets[0].at(1, 0) == clear && targets[0].at(0, 2) == clear && targets[0].at(3, 2) == clear);
}

void checkPointShader(tilerast::Shader shader) {
  Canvas canvas;
  drawCover(canvas.pass(), {shader, Topology::Points}, 1);
  CHECK(near(canvas.at(2, 1), {0.75F, 0.25F, 0, 1}) && canvas.at(3, 1) == glm::vec4(0));
}

void checkDepthOnlyShader(tilerast::Shader shader) {
  Canvas canvas;
  drawCover(canvas.pass(), {shader});
  CHECK(canvas.depth[5] == 0.5F && canvas.color[5] == glm::vec4(0));
}

void checkScalarShaders() {
  checkSurfaceShader(scalarShader<Surface>());
  checkPointShader(scalarShader<Sprite>());
  checkDepthOnlyShader(scalarShader<DepthOnly>());
}
