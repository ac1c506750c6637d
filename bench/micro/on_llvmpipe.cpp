#include "gl/objects.hpp"
#include "micro/workload.hpp"

namespace tilerast::bench {

Contender drawOnLlvmpipe(const std::shared_ptr<const Workload>& workload, const Settings& settings) {
  const auto objects = std::make_shared<gl::Objects>();
  const gl::Target target =
      objects->target(workload->size.x, workload->size.y, true, workload->depthTest, settings.samples);
  const std::string vertex = R"(
    layout(location = 0) in vec4 position;
    layout(location = 1) in vec2 vertexUv;
    layout(location = 0) uniform vec4 uniforms[2];
    out vec2 uv;
    void main() { uv = vertexUv; gl_Position = position + uniforms[0]; })";
  const std::string fragment = std::string(R"(
    layout(location = 0) uniform vec4 uniforms[2];
    uniform sampler2D image;
    in vec2 uv;
    out vec4 result;
    void main() { result = uniforms[1] * )") +
                               (workload->sampler ? "texture(image, uv); }" : "vec4(uv, 1, 1); }");
  glUseProgram(objects->program({vertex, fragment}));
  if (workload->sampler) glBindTextureUnit(0, objects->texture(workload->texture(), *workload->sampler));

  const GLuint array = objects->vertexArray();
  glBindVertexArray(array);
  if (!workload->indices.empty()) {
    glVertexArrayElementBuffer(array, objects->buffer(asBytes(workload->indices)));
    gl::setAttribute(array, 0, objects->buffer(asBytes(workload->positions)), 3);
    gl::setAttribute(array, 1, objects->buffer(asBytes(workload->uvs)), 2);
  }
  if (workload->depthTest) glEnable(GL_DEPTH_TEST);
  if (workload->blend) glEnable(GL_BLEND);
  glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
  glClearColor(0, 0, 0, 0);

  const auto draw = [objects, workload, target] {
    target.bind();
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    for (const MicroUniforms& uniforms : workload->draws) {
      glUniform4fv(0, 2, &uniforms.offset.x);
      glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(workload->indices.size()), GL_UNSIGNED_INT, nullptr);
    }
    target.finish();
  };
  return {draw, [objects, target] { return target.read(); }};
}

}  // namespace tilerast::bench
