#include "demos/peer_parts.hpp"
#include "shadertoy/shadertoy.hpp"

namespace tilerast::bench {
namespace {

constexpr const char* kFullScreenVertex = R"(
void main() { gl_Position = vec4((gl_VertexID & 1) * 4 - 1, (gl_VertexID >> 1) * 4 - 1, 0, 1); })";

constexpr const char* kFractalFragment = R"(

out vec4 result;
void main() {
  vec2 z = fma(vec2(gl_FragCoord.x, size.y - gl_FragCoord.y), pixelSize, corner);
  float steps = 0;
  float squared = dot(z, z);
  for (; steps < iterations && squared < escapeSquared; ++steps) {
    z = vec2(fma(z.x, z.x, fma(-z.y, z.y, constant.x)), fma(z.x + z.x, z.y, constant.y));
    squared = fma(z.y, z.y, z.x * z.x);
  }
  float depth = sqrt(max(steps + 3 - log2(log2(squared)), 0) * (1 / iterations));
  vec3 color = (0.5 - 0.5 * cos(depth * 8 + vec3(-0.9, -0.3, 0.4))) * min(depth * 3 + 0.1, 1);
  result = squared < escapeSquared ? vec4(0) : vec4(color, dot(color, vec3(0.3, 0.6, 0.1)));
})";

constexpr const char* kEdgeFragment = R"(
layout(binding = 0) uniform sampler2D fractal;
out vec4 result;
vec4 at(int x, int y) { return texelFetch(fractal, clamp(ivec2(gl_FragCoord.xy) + ivec2(x, y), ivec2(0), ivec2(size) - 1), 0); }
void main() {
  float falling = at(1, 1).a - at(-1, -1).a;
  float rising = at(1, -1).a - at(-1, 1).a;
  vec2 gradient = vec2(falling + rising + 2 * (at(1, 0).a - at(-1, 0).a),
                       falling - rising + 2 * (at(0, 1).a - at(0, -1).a));
  result = vec4(at(0, 0).rgb + edgeColor * length(gradient), 1);
})";

struct ShadertoyPeer {
  explicit ShadertoyPeer(const demos::Frame& frame)
      : target(objects.target(frame.target.width, frame.target.height, true, false)),
        fractal(objects.target(frame.target.width, frame.target.height, false, false)),
        image(objects.attach(fractal.framebuffer, GL_COLOR_ATTACHMENT0, GL_RGBA8, fractal, 1)) {
    namespace toy = demos::shadertoy;
    const toy::FractalUniforms u = toy::fractalUniforms(frame);
    const std::string constants = glsl("corner", u.corner) + glsl("pixelSize", u.pixelSize) +
                                  glsl("constant", u.constant) + glsl("iterations", demos::real(toy::kIterations)) +
                                  glsl("escapeSquared", toy::kEscapeSquared) +
                                  glsl("edgeColor", toy::Settings().edgeColor) + glsl("size", demos::sizeOf(frame));
    fractalProgram = objects.program({kFullScreenVertex, constants + kFractalFragment});
    edgeProgram = objects.program({kFullScreenVertex, constants + kEdgeFragment});
    glBindVertexArray(objects.vertexArray());
    glBindTextureUnit(0, image);
  }

  void draw() const {
    fractal.bind();
    glUseProgram(fractalProgram);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    target.bind();
    glUseProgram(edgeProgram);
    glDrawArrays(GL_TRIANGLES, 0, 3);
  }

  gl::Objects objects;
  gl::Target target, fractal;
  GLuint image, fractalProgram = 0, edgeProgram = 0;
};

}  // namespace

Contender shadertoyOnLlvmpipe(const demos::Frame& frame) { return contenderOf(std::make_shared<ShadertoyPeer>(frame)); }

}  // namespace tilerast::bench
