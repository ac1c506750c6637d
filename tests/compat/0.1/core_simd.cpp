// Draws with each shader of shaders.cpp.
#include "core.hpp"
#include "shaders.hpp"

namespace {
using namespace tilerast;

void language() {
  glm::uvec4 lines(0);
  PassDesc pass;
  pass.colors[0].image = {{reinterpret_cast<std::byte*>(&lines), sizeof lines}, 1, 1, {ChannelType::Uint32, 4}};
  drawCover(pass, {languageShader()}, 3, [](CommandBuffer& commands) { commands.setUniforms(LanguageUniforms{}); });
  for (int i = 0; i < 4; ++i) check(lines[i] == 1, "this rule", "shaders.cpp", static_cast<int>(lines[i]));
}

void quads() {
  Canvas canvas;
  PipelineDesc pipeline{quadShader()};
  pipeline.stencil.front.onPass = StencilOp::IncrementClamp;
  drawCover(canvas.pass(), pipeline);
  CHECK(near(canvas.at(1, 2), {2, 3, 1, 1.5F}) && canvas.stencil[9] == 1);
}

void primitiveStage() {
  Canvas canvas;
  const glm::vec4 ids(0, 5, 7, 1);
  drawCover(canvas.pass(), {emitTriangleShader()});
  CHECK(near(canvas.at(0, 0), ids) && near(canvas.at(3, 3), ids));
  drawCover(canvas.pass(), {emitLineShader()});
  CHECK(near(canvas.at(0, 1), ids) && near(canvas.at(3, 1), ids) && canvas.at(0, 2) == glm::vec4(0));
  drawCover(canvas.pass(), {emitPointShader()});
  CHECK(near(canvas.at(1, 1), ids) && near(canvas.at(2, 2), ids) && canvas.at(0, 0) == glm::vec4(0));
}

}  // namespace

void checkSimdShaders() {
  checkSurfaceShader(surfaceShader());
  checkPointShader(pointShader());
  checkDepthOnlyShader(depthOnlyShader());
  runAll({language, quads, primitiveStage});
}
