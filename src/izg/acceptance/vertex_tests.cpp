// Tests 14 to 21: what the vertex shader is called with.
#include <cstring>

#include "rig.hpp"
#include "topics.hpp"

namespace tilerast::izg::acceptance {
namespace {

using Numbers = std::vector<std::uint32_t>;

struct Call {
  InVertex in;
  ShaderInterface shared;
  std::uint32_t drawIdInMemory;
  std::uint8_t stencil;
};

/// Logs the calls of the vertex shader, which has no way to it but a global.
struct LoggingRig : Rig {
  LoggingRig() {
    current = this;
    memory.programs[0].vertexShader = [](OutVertex&, const InVertex& in, const ShaderInterface& shared) {
      current->calls.push_back({in, shared, current->memory.gl_DrawID, current->stencil[0]});
    };
  }

  void drawVertices(std::uint32_t count) {
    calls.clear();
    pushDrawCommand(commands, count);
    run();
  }
  template <class Field>
  [[nodiscard]] Numbers logged(Field field) const {
    Numbers numbers;
    for (const Call& call : calls) numbers.push_back(field(call));
    return numbers;
  }
  [[nodiscard]] Numbers vertexIds() const {
    return logged([](const Call& call) { return call.in.gl_VertexID; });
  }
  [[nodiscard]] glm::vec4 attribute(std::size_t call, std::size_t index) const {
    return calls.at(call).in.attributes[index].v4;
  }

  static inline thread_local LoggingRig* current = nullptr;
  std::vector<Call> calls;
};

/// 0, 1, 2 and so on as floats, after `skipped` bytes.
std::vector<std::uint8_t> countingFloats(std::size_t skipped) {
  std::vector<std::uint8_t> bytes(skipped + 40 * sizeof(float));
  for (std::size_t i = 0; i < 40; ++i) {
    const auto value = static_cast<float>(i);
    std::memcpy(&bytes[skipped + i * sizeof value], &value, sizeof value);
  }
  return bytes;
}

void callsInOrder() {
  LoggingRig rig;
  rig.drawVertices(6);
  require(rig.vertexIds() == Numbers{0, 1, 2, 3, 4, 5}, "each vertex is shaded once, in order");
  rig.framebuffer() = {};
  rig.drawVertices(5);
  require(rig.vertexIds() == Numbers{0, 1, 2}, "whole triangles are shaded, even without a framebuffer");
}

void drawIdInShader() {
  LoggingRig rig;
  pushDrawCommand(rig.commands, 3);
  pushDrawCommand(rig.commands, 3);
  pushSetDrawIdCommand(rig.commands, 7);
  rig.drawVertices(3);
  const Numbers expected{0, 0, 0, 1, 1, 1, 7, 7, 7};
  require(rig.logged([](const Call& call) { return call.shared.gl_DrawID; }) == expected, "the shader gets its id");
  require(rig.logged([](const Call& call) { return call.drawIdInMemory; }) == expected, "the memory shows that id");
}

void drawsBetweenClears() {
  LoggingRig rig;
  pushDrawCommand(rig.commands, 3);
  pushClearStencilCommand(rig.commands, 4);
  pushClearColorCommand(rig.commands);
  pushDrawCommand(rig.commands, 3);
  pushClearStencilCommand(rig.commands, 9);
  rig.run();
  require(rig.logged([](const Call& call) { return call.shared.gl_DrawID; }) == Numbers{0, 0, 0, 1, 1, 1},
          "clears are not counted");
  require(rig.calls.front().stencil == 0 && rig.stencilIs(9), "clears keep their place");
}

void shaderInterface() {
  LoggingRig rig;
  rig.drawVertices(3);
  require(rig.calls.size() == 3, "three vertices are shaded");
  for (const Call& call : rig.calls) {
    require(call.shared.uniforms == rig.memory.uniforms && call.shared.textures == rig.memory.textures,
            "the interface holds the memory's own tables");
  }
}

template <class Index>
void checkIndices(IndexType type, Index large) {
  LoggingRig rig;
  const std::vector<Index> indices{9, 0, 1, large, large, 1, 3};
  rig.memory.buffers[2] = bufferOf(indices);
  rig.memory.vertexArrays[5] = {{}, 2, sizeof(Index), type};
  pushBindVertexArrayCommand(rig.commands, 5);
  rig.drawVertices(6);
  require(rig.vertexIds() == Numbers{0, 1, large, large, 1, 3}, "each index gives a call, repeated ones too");
}

void indices() {
  checkIndices<std::uint8_t>(IndexType::U8, 255);
  checkIndices<std::uint16_t>(IndexType::U16, 65535);
  checkIndices<std::uint32_t>(IndexType::U32, 100000);
}

void oneAttribute() {
  LoggingRig rig;
  const auto values = countingFloats(0);
  rig.memory.buffers[0] = bufferOf(values);
  rig.memory.vertexArrays[0].vertexAttrib[0] = {0, 16, 8, AttribType::FLOAT};
  rig.drawVertices(3);
  require(rig.attribute(0, 0) == glm::vec4(2, 1, 1, 1) && rig.attribute(2, 0) == glm::vec4(10, 1, 1, 1),
          "a float is read at offset + id * stride, and the rest stays 1");
  require(rig.attribute(1, 2) == glm::vec4(1), "an unused attribute stays 1");
  rig.memory.vertexArrays[0].vertexAttrib[0].stride = 0;
  rig.drawVertices(3);
  require(rig.attribute(2, 0).x == 2, "a stride of 0 repeats the value");
}

void severalBuffers() {
  LoggingRig rig;
  const auto first = countingFloats(1);
  const auto second = countingFloats(6);
  const Numbers integers{7, 0xFFFFFFFF, 8, 0x7F800001, 9, 10};
  rig.memory.buffers[3] = bufferOf(first);
  rig.memory.buffers[1] = bufferOf(second);
  rig.memory.buffers[8] = bufferOf(integers);
  rig.memory.vertexArrays[0] = {
      {{}, {3, 8, 1, AttribType::VEC3}, {8, 8, 0, AttribType::UVEC2}, {1, 20, 6, AttribType::VEC4}}};
  rig.drawVertices(3);
  require(rig.attribute(2, 1) == glm::vec4(4, 5, 6, 1), "overlapping, unaligned values are read");
  require(rig.attribute(1, 3) == glm::vec4(5, 6, 7, 8), "values with gaps are read");
  require(rig.calls[1].in.attributes[2].u2 == glm::uvec2(8, 0x7F800001), "integers keep their bits");
}

void indexedAttributes() {
  LoggingRig rig;
  const auto values = countingFloats(0);
  const std::vector<std::uint16_t> order{5, 5, 19, 0, 4};
  rig.memory.buffers[0] = bufferOf(values);
  rig.memory.buffers[1] = bufferOf(order);
  rig.memory.vertexArrays[0] = {{{0, 8, 0, AttribType::VEC2}}, 1, 4, IndexType::U16};
  rig.drawVertices(3);
  require(rig.attribute(0, 0) == glm::vec4(38, 39, 1, 1) && rig.attribute(1, 0) == glm::vec4(0, 1, 1, 1) &&
              rig.attribute(2, 0) == glm::vec4(8, 9, 1, 1),
          "the index picks the value, up to the buffer's last");
}

}  // namespace

std::vector<Test> vertexTests() {
  return {
      {14, "run the vertex shader", callsInOrder},
      {15, "the draw id in the vertex shader", drawIdInShader},
      {16, "draws between clears", drawsBetweenClears},
      {17, "the shader interface", shaderInterface},
      {18, "indices of 8, 16 and 32 bits", indices},
      {19, "an attribute with offset and stride", oneAttribute},
      {20, "attributes from several buffers", severalBuffers},
      {21, "attributes with indices", indexedAttributes},
  };
}

}  // namespace tilerast::izg::acceptance
