// Tests 0 to 13: bindings, settings, clears, user commands and sub-commands.
#include "rig.hpp"
#include "topics.hpp"

namespace tilerast::izg::acceptance {
namespace {

void checkBinding(void (*push)(CommandBuffer&, std::uint32_t), std::uint32_t GPUMemory::*active) {
  Rig rig;
  push(rig.commands, 3);
  rig.run();
  require(rig.memory.*active == 3, "the id is bound");
  rig.run();
  require(rig.memory.*active == 3, "the binding outlasts a run");
  for (const std::uint32_t id : {9U, 0U, 5U}) push(rig.commands, id);
  rig.run();
  require(rig.memory.*active == 5, "the last binding holds");
}

void blockWrites() {
  Rig rig;
  for (const int bits : {1, 2, 4, 7, 0}) {
    pushBlockWritesCommand(rig.commands, (bits & 1) != 0, (bits & 2) != 0, (bits & 4) != 0);
    rig.run();
    const BlockWrites& blocked = rig.memory.blockWrites;
    require(blocked.color + 2 * blocked.depth + 4 * blocked.stencil == bits, "each flag is stored");
  }
}

void checkFlag(void (*push)(CommandBuffer&, bool), bool BackfaceCulling::*flag, bool BackfaceCulling::*other) {
  Rig rig;
  const bool otherBefore = rig.memory.backfaceCulling.*other;
  for (const bool value : {true, false, true}) {
    push(rig.commands, value);
    rig.run();
    require(rig.memory.backfaceCulling.*flag == value, "the flag is stored");
    require(rig.memory.backfaceCulling.*other == otherBefore, "the other flag stays");
  }
}

void setStencil() {
  using Op = StencilOp;
  Rig rig;
  pushSetStencilCommand(
      rig.commands,
      {true, StencilFunc::GEQUAL, 77, {Op::ZERO, Op::INCR, Op::DECR}, {Op::INVERT, Op::KEEP, Op::REPLACE}});
  rig.run();
  const auto& [enabled, func, reference, front, back] = rig.memory.stencilSettings;
  require(enabled && func == StencilFunc::GEQUAL && reference == 77, "the test is stored");
  require(front.sfail == Op::ZERO && front.dpfail == Op::INCR && front.dppass == Op::DECR, "frontOps are stored");
  require(back.sfail == Op::INVERT && back.dpfail == Op::KEEP && back.dppass == Op::REPLACE, "backOps are stored");
}

void setDrawId() {
  Rig rig;
  pushSetDrawIdCommand(rig.commands, 41);
  rig.run();
  require(rig.memory.gl_DrawID == 41, "the id is stored");
  rig.run();
  require(rig.memory.gl_DrawID == 0, "a run starts at 0");
}

void clearAll(CommandBuffer& commands) {
  pushClearColorCommand(commands, {0.5F, 0.999F, 1, 0});
  pushClearDepthCommand(commands, 1e10F);
  pushClearStencilCommand(commands, 17);
}
constexpr Rgba kCleared(127, 254, 255, 0);

void clears() {
  for (const glm::uvec2 size : kBothModes) {
    Rig rig(size);
    pushClearColorCommand(rig.commands, glm::vec4(1));
    pushBlockWritesCommand(rig.commands, true, true, true);
    clearAll(rig.commands);
    rig.run();
    require(rig.colorIs(kCleared), "the last colour is truncated to bytes, though writes are blocked");
    require(rig.depthIs(1e10F) && rig.stencilIs(17), "depth and stencil are cleared");
  }
}

void partialClears() {
  for (const auto absent : {&Framebuffer::color, &Framebuffer::depth, &Framebuffer::stencil}) {
    Rig rig;
    rig.framebuffer().*absent = {};
    clearAll(rig.commands);
    rig.run();
    require(rig.colorIs(absent == &Framebuffer::color ? Rgba(0) : kCleared), "only a present colour is cleared");
    require(rig.depthIs(absent == &Framebuffer::depth ? 2 : 1e10F), "only a present depth is cleared");
    require(rig.stencilIs(absent == &Framebuffer::stencil ? 0 : 17), "only a present stencil is cleared");
  }
}

void severalFramebuffers() {
  Rig rig;
  const Rig other({7, 3});
  rig.memory.framebuffers[4] = other.framebuffer();
  pushBindFramebufferCommand(rig.commands, 4);
  clearAll(rig.commands);
  pushBindFramebufferCommand(rig.commands, 0);
  pushClearStencilCommand(rig.commands, 9);
  rig.run();
  require(other.colorIs(kCleared) && other.depthIs(1e10F) && other.stencilIs(17), "framebuffer 4 is cleared");
  require(rig.colorIs(Rgba(0)) && rig.depthIs(2) && rig.stencilIs(9), "framebuffer 0 gets its own clear only");
}

/// Notes the stencil value and the draw id at each user command.
struct Witness {
  const Rig& rig;
  std::vector<std::uint32_t> seen{};

  void push(CommandBuffer& commands) {
    const auto note = [](void* data) {
      auto& self = *static_cast<Witness*>(data);
      self.seen.insert(self.seen.end(), {self.rig.stencil[0], self.rig.memory.gl_DrawID});
    };
    pushUserCommand(commands, note, this);
  }
};

void userCommands() {
  Rig rig;
  Witness witness{rig};
  pushClearStencilCommand(rig.commands, 5);
  witness.push(rig.commands);
  pushUserCommand(rig.commands, nullptr, &witness);
  pushClearStencilCommand(rig.commands, 6);
  witness.push(rig.commands);
  rig.run();
  require(witness.seen == std::vector<std::uint32_t>{5, 0, 6, 0}, "each callback sees the commands before it");
}

void drawIds() {
  Rig rig;
  rig.memory.programs[0] = {};
  Witness witness{rig};
  pushDrawCommand(rig.commands, 3);
  pushClearDepthCommand(rig.commands);
  pushDrawCommand(rig.commands, 0);
  witness.push(rig.commands);
  pushSetDrawIdCommand(rig.commands, 30);
  pushDrawCommand(rig.commands, 3);
  rig.run();
  require(witness.seen == std::vector<std::uint32_t>{0, 2}, "draws alone are counted, even without a program");
  require(rig.memory.gl_DrawID == 31, "counting goes on from a set id");
}

void subCommands() {
  Rig rig;
  Witness witness{rig};
  std::vector<CommandBuffer> nested(2);
  pushDrawCommand(nested[1], 0);
  witness.push(nested[1]);
  pushSubCommand(nested[0], &nested[1]);
  pushClearStencilCommand(nested[0], 8);
  pushSubCommand(nested[0], &nested[1]);
  pushBindProgramCommand(nested[0], 2);
  pushDrawCommand(rig.commands, 0);
  pushSubCommand(rig.commands, nested.data());
  witness.push(rig.commands);
  rig.run();
  require(witness.seen == std::vector<std::uint32_t>{0, 2, 8, 3, 8, 3}, "sub-buffers run in place and count on");
  require(rig.memory.activatedProgram == 2, "state flows out of a sub-buffer");
}

}  // namespace

std::vector<Test> commandTests() {
  constexpr auto kEnabled = &BackfaceCulling::enabled;
  constexpr auto kWinding = &BackfaceCulling::frontFaceIsCounterClockWise;
  return {
      {0, "bind a framebuffer", [] { checkBinding(pushBindFramebufferCommand, &GPUMemory::activatedFramebuffer); }},
      {1, "bind a program", [] { checkBinding(pushBindProgramCommand, &GPUMemory::activatedProgram); }},
      {2, "bind a vertex array", [] { checkBinding(pushBindVertexArrayCommand, &GPUMemory::activatedVertexArray); }},
      {3, "block writes", blockWrites},
      {4, "set back-face culling", [] { checkFlag(pushSetBackfaceCullingCommand, kEnabled, kWinding); }},
      {5, "set the front face", [] { checkFlag(pushSetFrontFaceCommand, kWinding, kEnabled); }},
      {6, "set the stencil settings", setStencil},
      {7, "set the draw id", setDrawId},
      {8, "clear a framebuffer", clears},
      {9, "clear a partial framebuffer", partialClears},
      {10, "clear several framebuffers", severalFramebuffers},
      {11, "user commands", userCommands},
      {12, "count draws", drawIds},
      {13, "sub-commands", subCommands},
  };
}

}  // namespace tilerast::izg::acceptance
