// The rule that picks the mode, and what must hold in the parallel one.
#include <gtest/gtest.h>

#include <atomic>
#include <cmath>
#include <thread>

#include "acceptance/rig.hpp"

namespace tilerast::izg::acceptance {
namespace {

std::atomic<std::uint32_t> vertexCalls;

/// Shared vertices are shaded once in the parallel mode, which tells the two apart.
bool isDrawnInOrder(glm::uvec2 size, std::uint32_t triangles) {
  Rig rig(size);
  const std::vector<std::uint8_t> indices(3 * triangles);
  rig.memory.buffers[0] = bufferOf(indices);
  rig.memory.vertexArrays[0] = {{}, 0, 0, IndexType::U8};
  rig.memory.programs[0].vertexShader = [](auto&, auto&, auto&) { ++vertexCalls; };
  vertexCalls = 0;
  pushDrawCommand(rig.commands, 3 * triangles);
  rig.run();
  return vertexCalls == 3 * triangles;
}

TEST(IzgModes, TheSizeOfTheWorkDecides) {
  EXPECT_TRUE(isDrawnInOrder({128, 128}, 256));
  EXPECT_TRUE(isDrawnInOrder({4096, 4}, 1));
  EXPECT_FALSE(isDrawnInOrder({129, 128}, 1));
  EXPECT_FALSE(isDrawnInOrder({8, 8}, 257));
}

TEST(IzgModes, InOrderAlternatesVerticesAndFragmentsOnTheCallersThread) {
  static thread_local std::string log;
  Rig rig({2, 1});
  rig.framebuffer() = {2, 1};  // A size without images still has fragments.
  rig.memory.programs[0].vertexShader = [](OutVertex& out, const InVertex& in, auto&) {
    out.gl_Position = screenTriangle(0)[in.gl_VertexID % 3].position;
    log += 'v';
  };
  rig.memory.programs[0].fragmentShader = [](auto&, auto&, auto&) { log += 'f'; };
  log.clear();
  pushDrawCommand(rig.commands, 6);
  rig.run();
  EXPECT_EQ(log, "vvvffvvvff");
}

/// Overlapping triangles, some cut by the near plane, with every attribute set.
void scatter(OutVertex& out, const InVertex& in, const ShaderInterface& /*shared*/) {
  const auto wave = [&](float speed) { return std::sin(static_cast<float>(in.gl_VertexID % 120) * speed); };
  out.gl_Position = {2 * wave(1.3F), 2 * wave(2.9F), 2 * wave(0.7F), 1.5F + wave(5)};
  for (std::uint32_t i = 0; i < maxAttribs; ++i)
    out.attributes[i].v4 = glm::abs(glm::vec4(wave(1), wave(2), wave(3), wave(4))) / static_cast<float>(i + 1);
}

void mixAttributes(OutFragment& out, const InFragment& in, const ShaderInterface& /*shared*/) {
  for (const Attrib& attribute : in.attributes) out.gl_FragColor += attribute.v4 * 0.25F;
  out.discard = static_cast<int>(in.gl_FragCoord.x) % 5 == 0;
}

TEST(IzgModes, BothDrawTheSameBytes) {
  using enum AttribType;
  const Program programs[] = {{scatter, mixAttributes},
                              {scatter, mixAttributes, {EMPTY, VEC3}},
                              {scatter, mixAttributes, {FLOAT, EMPTY, VEC2}},
                              {scatter, mixAttributes, {VEC4, VEC3, VEC2, FLOAT}},
                              {scatter, mixAttributes, {VEC4, UINT, VEC2, FLOAT}},
                              {scatter, mixAttributes, {UVEC2, VEC4, UVEC3, UVEC4}}};
  for (const Program& program : programs) {
    for (const bool depthOnly : {false, true}) {
      Rig inOrder({70, 50});
      Rig parallel({70, 50});
      for (Rig* rig : {&inOrder, &parallel}) {
        rig->memory.programs[0] = program;
        rig->memory.blockWrites.color = depthOnly;
        rig->memory.blendingSettings = {true, BlendFunc::SRC_ALPHA, BlendFunc::ONE_MINUS_SRC_ALPHA};
        rig->memory.stencilSettings = {!depthOnly, StencilFunc::LESS, 3, {{}, {}, StencilOp::INCR}};
      }
      for (int i = 0; i < 7; ++i) pushDrawCommand(inOrder.commands, 120);
      pushDrawCommand(parallel.commands, 7 * 120);
      inOrder.run();
      parallel.run();
      EXPECT_FALSE(parallel.depthIs(2));
      EXPECT_TRUE(inOrder.color == parallel.color && inOrder.depth == parallel.depth &&
                  inOrder.stencil == parallel.stencil);
    }
  }
}

void setUpUniformColor(Rig& rig) {
  rig.memory.programs[0].vertexShader = [](OutVertex& out, const InVertex& in, auto&) {
    out.gl_Position = screenTriangle(0)[in.gl_VertexID].position;
  };
  rig.memory.programs[0].fragmentShader = [](OutFragment& out, auto&, const ShaderInterface& shared) {
    out.gl_FragColor = shared.uniforms[shared.gl_DrawID].v4;
  };
  rig.memory.blendingSettings = {true, BlendFunc::ONE, BlendFunc::ONE, BlendEquation::MAX};
  rig.memory.blockWrites.depth = true;
}

TEST(IzgModes, ParallelDrawsKeepTheStateOfTheirMoment) {
  Rig rig(kBothModes[1]);
  setUpUniformColor(rig);
  rig.memory.uniforms[0].v4 = {0, 0, 0, 1};
  rig.memory.uniforms[1].v4 = {1, 0, 0, 0};
  pushDrawCommand(rig.commands, 3);
  pushClearColorCommand(rig.commands, {0, 0.5F, 0, 0});
  pushDrawCommand(rig.commands, 3);
  pushUserCommand(
      rig.commands,
      [](void* uniform) {
        static_cast<Uniform*>(uniform)->v4 = {0, 0, 1, 0};
      },
      rig.memory.uniforms + 1);
  pushSetDrawIdCommand(rig.commands, 1);
  pushDrawCommand(rig.commands, 3);
  rig.run();
  EXPECT_TRUE(rig.colorIs({255, 127, 255, 0}));
}

TEST(IzgModes, RunsMayNestAndShareTheThreads) {
  const auto work = [] {
    Rig outer(kBothModes[1]);
    Rig inner(kBothModes[1]);
    const auto drawInner = [](void* rig) { static_cast<Rig*>(rig)->draw(screenTriangle(0.5F)); };
    for (int i = 0; i < 20; ++i) {
      pushClearDepthCommand(outer.commands);
      pushUserCommand(outer.commands, drawInner, &inner);
      outer.draw(screenTriangle(0.25F));
    }
    EXPECT_TRUE(outer.depthIs(0.25F) && inner.depthIs(0.5F));
  };
  const std::jthread other(work);
  work();
}

}  // namespace
}  // namespace tilerast::izg::acceptance
