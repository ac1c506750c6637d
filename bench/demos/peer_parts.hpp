// What the OpenGL versions of the demos share.
#pragma once

#include <memory>
#include <string>

#include "common/mesh.hpp"
#include "demos/peers.hpp"
#include "gl/objects.hpp"

namespace tilerast::bench {

/// A value that is fixed for the benchmark becomes a GLSL constant, which llvmpipe can fold.
inline std::string glslConstant(const std::string& type, const std::string& name, Span<const float> values) {
  std::string text = "const " + type + " " + name + " = " + type;
  for (std::size_t i = 0; i < values.size(); ++i) {
    char number[32];
    std::snprintf(number, sizeof number, "%c%.9e", i == 0 ? '(' : ',', values[i]);
    text += number;
  }
  return text + ");\n";
}

inline std::string glsl(const std::string& name, float value) { return glslConstant("float", name, {&value, 1}); }
template <int N>
std::string glsl(const std::string& name, const glm::vec<N, float>& value) {
  return glslConstant("vec" + std::to_string(N), name, {&value[0], N});
}
template <int N>
std::string glsl(const std::string& name, const glm::mat<N, N, float>& value) {
  return glslConstant("mat" + std::to_string(N), name, {&value[0][0], N * N});
}

struct GlMesh {
  GlMesh(gl::Objects& objects, const demos::Mesh& mesh)
      : vertexArray(objects.vertexArray()), indexCount(static_cast<GLsizei>(mesh.indices.size())) {
    glVertexArrayElementBuffer(vertexArray, objects.buffer(asBytes(mesh.indices)));
    glVertexArrayVertexBuffer(vertexArray, 0, objects.buffer(asBytes(mesh.vertices)), 0, sizeof(demos::MeshVertex));
    feed(0, 0, 3, offsetof(demos::MeshVertex, position));
    feed(1, 0, 3, offsetof(demos::MeshVertex, normal));
    feed(2, 0, 2, offsetof(demos::MeshVertex, uv));
  }

  void feed(GLuint location, GLuint binding, GLint components, GLuint offset) const {
    glEnableVertexArrayAttrib(vertexArray, location);
    glVertexArrayAttribFormat(vertexArray, location, components, GL_FLOAT, GL_FALSE, offset);
    glVertexArrayAttribBinding(vertexArray, location, binding);
  }

  void draw(std::uint32_t instances = 1) const {
    glBindVertexArray(vertexArray);
    glDrawElementsInstanced(GL_TRIANGLES, indexCount, GL_UNSIGNED_INT, nullptr, static_cast<GLsizei>(instances));
  }

  GLuint vertexArray;
  GLsizei indexCount;
};

/// `Peer` has draw() and a gl::Target named `target`.
template <class Peer>
Contender contenderOf(const std::shared_ptr<Peer>& peer) {
  return {[peer] {
            peer->draw();
            peer->target.finish();
          },
          [peer] { return peer->target.read(); }};
}

}  // namespace tilerast::bench
