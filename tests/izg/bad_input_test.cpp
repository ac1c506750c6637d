// Whatever cannot run is skipped with a line that names the cause, and the commands after it still run.
#include <gtest/gtest.h>

#include <functional>
#include <izg/acceptance.hpp>
#include <stdexcept>

#include "acceptance/model_rig.hpp"

namespace tilerast::izg::acceptance {
namespace {

std::string stderrOf(const std::function<void()>& action) {
  testing::internal::CaptureStderr();
  action();
  return testing::internal::GetCapturedStderr();
}

void expectMention(const std::string& report, const std::string& cause) {
  EXPECT_NE(report.find(cause), std::string::npos) << "wanted: " << cause << "\ngot: " << report;
}

/// A valid indexed draw, which `spoil` then breaks.
void expectSkippedDraw(const std::string& cause, const std::function<void(GPUMemory&)>& spoil) {
  for (const glm::uvec2 size : kBothModes) {
    Rig rig(size);
    const Triangle triangle = screenTriangle(0);
    const std::vector<std::uint16_t> indices{0, 1, 2, 3};
    rig.draw(triangle);
    rig.wipe();
    rig.memory.buffers[0] = {triangle.data(), sizeof triangle};
    rig.memory.buffers[1] = bufferOf(indices);
    rig.memory.vertexArrays[0].indexBufferID = 1;
    rig.memory.vertexArrays[0].indexType = IndexType::U16;
    const Framebuffer sound = rig.framebuffer();
    rig.memory.framebuffers[1] = sound;
    spoil(rig.memory);

    pushDrawCommand(rig.commands, 3);
    pushBindFramebufferCommand(rig.commands, 1);
    pushClearStencilCommand(rig.commands, 7);
    const std::string report = stderrOf([&] { rig.run(); });
    expectMention(report, "izg: skipped command 0: ");
    expectMention(report, cause);
    EXPECT_TRUE(rig.colorIs(Rgba(0)) && rig.depthIs(2)) << cause;
    EXPECT_TRUE(rig.stencilIs(7)) << cause;
    EXPECT_EQ(rig.memory.gl_DrawID, 1U) << cause;
  }
}

VertexAttrib& positionsOf(GPUMemory& memory) { return memory.vertexArrays[0].vertexAttrib[0]; }

TEST(IzgBadInput, Attributes) {
  expectSkippedDraw("vertexAttrib[0]: buffers[100] does not exist", [](auto& m) { positionsOf(m).bufferID = 100; });
  expectSkippedDraw("buffers[5].data is null", [](auto& m) { positionsOf(m).bufferID = 5; });
  expectSkippedDraw("too few for 16 at offset 81", [](auto& m) { positionsOf(m).offset = 81; });
  expectSkippedDraw("too few for 16", [](auto& m) { positionsOf(m).offset = UINT64_MAX - 3; });
  expectSkippedDraw("its stride is", [](auto& m) { positionsOf(m).stride = std::uint64_t{1} << 63; });
  expectSkippedDraw("its type is 6", [](auto& m) { positionsOf(m).type = static_cast<AttribType>(6); });
  expectSkippedDraw("it draws 3 vertices, but the buffers hold 2", [](auto& m) {
    m.vertexArrays[0].indexBufferID = -1;
    --m.buffers[0].size;
  });
}

TEST(IzgBadInput, Indices) {
  expectSkippedDraw("the indices: buffers[999]", [](auto& m) { m.vertexArrays[0].indexBufferID = 999; });
  expectSkippedDraw("too few for 6 at offset 4", [](auto& m) { m.vertexArrays[0].indexOffset = 4; });
  expectSkippedDraw("an index is past the 3 vertices", [](auto& m) { m.vertexArrays[0].indexOffset = 2; });
  expectSkippedDraw("indexType is 3", [](auto& m) { m.vertexArrays[0].indexType = static_cast<IndexType>(3); });
}

TEST(IzgBadInput, State) {
  expectSkippedDraw("programs[100] does not exist", [](auto& m) { m.activatedProgram = 100; });
  expectSkippedDraw("vertexArrays[10000] does not exist", [](auto& m) { m.activatedVertexArray = 10000; });
  expectSkippedDraw("framebuffers[10] does not exist", [](auto& m) { m.activatedFramebuffer = 10; });
  expectSkippedDraw("the table of buffers is null", [](auto& m) { delete[] std::exchange(m.buffers, nullptr); });
  expectSkippedDraw("vs2fs holds 8", [](auto& m) { m.programs[0].vs2fs[2] = static_cast<AttribType>(8); });
  expectSkippedDraw("stencilSettings", [](auto& m) { m.stencilSettings = {true, static_cast<StencilFunc>(-1)}; });
  expectSkippedDraw("blendingSettings", [](auto& m) { m.blendingSettings = {true, static_cast<BlendFunc>(10)}; });
}

TEST(IzgBadInput, Framebuffers) {
  expectSkippedDraw("above the limit of 16384", [](auto& m) { m.framebuffers[0].width = 16385; });
  expectSkippedDraw("the depth buffer's pitch", [](auto& m) { m.framebuffers[0].depth.pitch = 0; });
  expectSkippedDraw("the depth buffer is unusable", [](auto& m) { m.framebuffers[0].depth.bytesPerPixel = 1; });
  expectSkippedDraw("the color buffer is unusable", [](auto& m) { --m.framebuffers[0].color.pitch; });
  expectSkippedDraw("the color buffer is unusable", [](auto& m) { m.framebuffers[0].color.channels = 260; });
}

TEST(IzgBadInput, ModelShadersStayWithinTheTables) {
  const auto withModel = [](std::int32_t texture, std::int32_t shadowMap, std::uint32_t uniforms) {
    return [=](GPUMemory& memory) {
      memory.programs[0] = {drawModel_vertexShader, drawModel_fragmentShader};
      memory.uniforms[getUniformLocation(0, TEXTURE_ID)].i1 = texture;
      memory.uniforms[getUniformLocation(0, SHADOWMAP_ID)].i1 = shadowMap;
      memory.maxUniforms = uniforms;
    };
  };
  expectSkippedDraw("textures[1000] does not exist", withModel(1000, -1, 105));
  expectSkippedDraw("textures[2000] does not exist", withModel(-1, 2000, 105));
  expectSkippedDraw("uniforms[104] does not exist", withModel(-1, -1, 104));
}

TEST(IzgBadInput, BindingsKeepTheirValue) {
  Rig rig;
  pushBindFramebufferCommand(rig.commands, 10);
  pushBindProgramCommand(rig.commands, UINT32_MAX);
  pushBindVertexArrayCommand(rig.commands, 10000);
  rig.commands.commands[rig.commands.nofCommands++].type = static_cast<CommandType>(99);
  EXPECT_EQ(stderrOf([&] { rig.run(); }),
            "izg: skipped command 0: framebuffers[10] does not exist: there are 10\n"
            "izg: skipped command 1: programs[4294967295] does not exist: there are 100\n"
            "izg: skipped command 2: vertexArrays[10000] does not exist: there are 10000\n"
            "izg: skipped command 3: its type is 99, which is not a CommandType\n");
  EXPECT_EQ(rig.memory.activatedFramebuffer + rig.memory.activatedProgram + rig.memory.activatedVertexArray, 0U);
}

TEST(IzgBadInput, SubCommands) {
  Rig rig;
  std::vector<CommandBuffer> others(2);
  others[1].nofCommands = CommandBuffer::maxCommands + 1;
  pushSubCommand(rig.commands, nullptr);
  pushSubCommand(rig.commands, &others[0]);
  pushSubCommand(rig.commands, &others[1]);
  pushSubCommand(others[0], &rig.commands);
  pushDrawCommand(others[0], 0);
  const std::string report = stderrOf([&] { rig.run(); });
  expectMention(report, "command 0: the sub-command's buffer is null");
  expectMention(report, "command 0 of a sub-buffer at depth 1: the sub-commands form a cycle");
  expectMention(report, "command 2: nofCommands is 10001");
  EXPECT_EQ(rig.memory.gl_DrawID, 1U);
}

TEST(IzgBadInput, ReportsAreBounded) {
  Rig rig;
  for (std::uint32_t i = 0; i < CommandBuffer::maxCommands; ++i) pushSubCommand(rig.commands, &rig.commands);
  expectMention(stderrOf([&] { pushDrawCommand(rig.commands, 3); }), "already holds 10000");
  const std::string report = stderrOf([&] { rig.run(); });
  EXPECT_EQ(std::count(report.begin(), report.end(), '\n'), 21);
}

TEST(IzgBadInput, ThrowingShader) {
  Rig rig;
  const Program sound = rig.memory.programs[0];
  rig.memory.programs[0].fragmentShader = [](auto&, auto&, auto&) { throw std::runtime_error("no texture"); };
  expectMention(stderrOf([&] { rig.draw(screenTriangle(0)); }), "no texture");
  rig.memory.programs[0] = sound;
  rig.draw(screenTriangle(-0.5F));
  EXPECT_TRUE(rig.colorIs(Rgba(255)));
}

TEST(IzgBadInput, Models) {
  ModelRig rig;
  Node loop = rig.node(0, {rig.node(1)});
  loop.children->children = loop.children;
  loop.children->nofChildren = 1;
  Node orphans = rig.node(2);
  orphans.children = nullptr;
  orphans.nofChildren = 5;
  rig.buffers.resize(101);
  const std::string report = stderrOf([&] { rig.prepare({rig.node(4), loop, orphans}); });
  for (const char* cause : {"buffers[100]", "meshes[4] does not exist", "its own ancestor", "5 nodes: their array"})
    expectMention(report, cause);
  EXPECT_EQ(rig.commands.nofCommands, 9U);
}

TEST(IzgBadInput, ModelsThatDoNotFit) {
  ModelRig rig;
  const std::vector<Node> roots(2000, rig.node(0));
  expectMention(stderrOf([&] { rig.prepare(roots); }), "from draw 1980 on: uniforms[10004]");
  expectMention(stderrOf([&] { rig.prepare(roots); }), "from draw 1353 on: the command buffer is full");
  EXPECT_EQ(rig.commands.nofCommands, 9999U);
}

TEST(IzgBadInput, AcceptanceRanges) {
  expectMention(stderrOf([] { EXPECT_FALSE(runAcceptanceTests(0, kAcceptanceTests)); }), "numbered 0 to 62");
  expectMention(stderrOf([] { EXPECT_FALSE(runAcceptanceTests(5, 4)); }), "cannot run tests 5 to 4");
}

}  // namespace
}  // namespace tilerast::izg::acceptance
