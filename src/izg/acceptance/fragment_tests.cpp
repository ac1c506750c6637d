// Tests 30 to 37: the operations before and after the fragment shader.
#include <algorithm>

#include "rig.hpp"
#include "topics.hpp"

namespace tilerast::izg::acceptance {
namespace {

void inBothModes(void (*check)(Rig&)) {
  for (const glm::uvec2 size : kBothModes) {
    Rig rig(size);
    check(rig);
  }
}

void stencilTest(Rig& rig) {
  // For each function in the enumeration's order: whether a stored 4, 5 or 6 passes against the reference 5.
  constexpr const char* kPasses[] = {"---", "y--", "yy-", "--y", "-yy", "-y-", "y-y", "yyy"};
  for (int func = 0; func < 8; ++func) {
    for (std::uint8_t stored = 4; stored <= 6; ++stored) {
      rig.wipe();
      pushClearStencilCommand(rig.commands, stored);
      pushSetStencilCommand(rig.commands, {true, static_cast<StencilFunc>(func), 5});
      rig.draw(screenTriangle(0));
      require(rig.colorIs(Rgba(kPasses[func][stored - 4] == 'y' ? 255 : 0)), "the test is `stored OP reference`");
    }
  }
  rig.wipe();
  pushSetStencilCommand(rig.commands, {false, StencilFunc::NEVER, 5, {StencilOp::INCR, {}, StencilOp::INCR}});
  rig.draw(screenTriangle(0));
  require(rig.colorIs(Rgba(255)) && rig.stencilIs(0), "a disabled test passes and runs no operation");
}

/// The function and the depth lead to the outcome whose operation is checked.
void checkOperations(Rig& rig, StencilOp StencilOps::*outcome, StencilFunc func, float depth) {
  constexpr std::uint8_t kBefore[] = {0, 1, 255};
  // For each operation in the enumeration's order, with the reference 9.
  constexpr std::uint8_t kAfter[][3] = {{0, 1, 255}, {0, 0, 0},   {9, 9, 9},     {1, 2, 255},
                                        {1, 2, 0},   {0, 0, 254}, {255, 0, 254}, {255, 254, 0}};
  const auto stencilAfter = [&](int op, std::uint8_t before, bool front) {
    const StencilOps decoys{StencilOp::INVERT, StencilOp::INVERT, StencilOp::INVERT};
    StencilSettings settings{true, func, 9, decoys, decoys};
    StencilOps& face = front ? settings.frontOps : settings.backOps;
    face.*outcome = static_cast<StencilOp>(op);
    rig.wipe();
    pushClearStencilCommand(rig.commands, before);
    pushSetStencilCommand(rig.commands, settings);
    rig.draw(front ? screenTriangle(depth) : reversed(screenTriangle(depth)));
    require(rig.stencilIs(rig.stencil[0]), "all pixels agree");
    return rig.stencil[0];
  };
  for (int op = 0; op < 8; ++op) {
    for (int i = 0; i < 3; ++i) {
      require(stencilAfter(op, kBefore[i], true) == kAfter[op][i], "the front operation runs");
      require(stencilAfter(op, kBefore[i], false) == kAfter[op][i], "the back operation runs");
    }
  }
  pushBlockWritesCommand(rig.commands, false, false, true);
  require(stencilAfter(2, 1, true) == 1, "a blocked stencil buffer stays");
}

void depthTest(Rig& rig) {
  rig.draw(screenTriangle(1.5F, {1, 0, 0, 1}));
  require(rig.colorIs({255, 0, 0, 255}), "there is no far plane");
  rig.draw(screenTriangle(1.5F));
  rig.draw(screenTriangle(1.75F));
  require(rig.colorIs({255, 0, 0, 255}), "equal and greater depths fail");
  rig.framebuffer().depth = {};
  rig.draw(screenTriangle(5));
  require(rig.colorIs(Rgba(255)), "without a depth buffer everything passes");
}

void discard(Rig& rig) {
  rig.memory.programs[0].fragmentShader = [](OutFragment& out, const InFragment& in, const ShaderInterface&) {
    out.gl_FragColor = glm::vec4(1);
    if (static_cast<int>(in.gl_FragCoord.x + in.gl_FragCoord.y) % 3 == 0) out.discard = true;
  };
  pushSetStencilCommand(rig.commands, {true, StencilFunc::ALWAYS, 0, {{}, {}, StencilOp::INCR}});
  rig.draw(screenTriangle(0.5F));
  for (std::uint32_t i = 0; i < rig.depth.size(); ++i) {
    const std::uint32_t x = i % rig.size.x;
    const std::uint32_t y = i / rig.size.x;
    const bool kept = (x + y + 1) % 3 != 0;
    requireAt(rig.color[i] == Rgba(kept ? 255 : 0) && rig.depth[i] == (kept ? 0.5F : 2) && rig.stencil[i] == kept,
              "just the kept fragments write colour, depth and stencil", x, y);
  }
}

void depthWrites(Rig& rig) {
  pushBlockWritesCommand(rig.commands, false, true, false);
  rig.draw(screenTriangle(0.25F));
  require(rig.depthIs(2) && rig.colorIs(Rgba(255)), "a blocked depth buffer stays");
  pushBlockWritesCommand(rig.commands, true, false, false);
  rig.draw(screenTriangle(-0.25F, glm::vec4(0.5F)));
  require(rig.depthIs(-0.25F) && rig.colorIs(Rgba(255)), "z / w is stored as it is, while the colour is blocked");
  pushBlockWritesCommand(rig.commands);
  rig.memory.programs[0].fragmentShader = nullptr;
  rig.draw(screenTriangle(-0.5F));
  require(rig.depthIs(-0.5F) && rig.colorIs(Rgba(0)), "no fragment shader gives depth, and the colour 0");
}

void colorWrites(Rig& rig) {
  rig.draw(screenTriangle(0.9F, {0.5F, 0.999F, 7, -1}));
  require(rig.colorIs({127, 254, 255, 0}), "the colour is clamped and truncated");

  pushClearColorCommand(rig.commands, {1, 0, 1, 1});
  pushSetBlendingCommand(rig.commands, {true, BlendFunc::SRC_ALPHA, BlendFunc::ONE_MINUS_SRC_ALPHA});
  rig.draw(screenTriangle(0.8F, {0, 1, 0.5F, 0.25F}));
  require(rig.colorIs({191, 63, 223, 207}), "a quarter of the new colour is blended in, alpha included");

  Image& image = rig.framebuffer().color;
  image.channels = 3;
  std::swap(image.channelTypes[0], image.channelTypes[2]);
  rig.draw(screenTriangle(0.7F, {1, 0.5F, 0, 1}));
  require(rig.colorIs({0, 127, 255, 207}), "channelTypes orders the channels, and the spare byte stays");
}

}  // namespace

std::vector<Test> fragmentTests() {
  return {
      {30, "the stencil test", [] { inBothModes(stencilTest); }},
      {31, "stencil operations on sfail",
       [] { inBothModes([](Rig& rig) { checkOperations(rig, &StencilOps::sfail, StencilFunc::NEVER, 0); }); }},
      {32, "the depth test", [] { inBothModes(depthTest); }},
      {33, "stencil operations on dpfail",
       [] { inBothModes([](Rig& rig) { checkOperations(rig, &StencilOps::dpfail, StencilFunc::ALWAYS, 3); }); }},
      {34, "discard", [] { inBothModes(discard); }},
      {35, "stencil operations on dppass",
       [] { inBothModes([](Rig& rig) { checkOperations(rig, &StencilOps::dppass, StencilFunc::ALWAYS, 0); }); }},
      {36, "depth writes", [] { inBothModes(depthWrites); }},
      {37, "colour writes and blending", [] { inBothModes(colorWrites); }},
  };
}

}  // namespace tilerast::izg::acceptance
