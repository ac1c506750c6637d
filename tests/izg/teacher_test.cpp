// Behaviour that the assignment leaves open, as observed from the teacher's binary.
#include <gtest/gtest.h>

#include <algorithm>

#include "acceptance/model_rig.hpp"

namespace tilerast::izg::acceptance {
namespace {

Rgba blended(BlendFunc source, BlendFunc destination, BlendEquation equation) {
  Rig rig;
  pushClearColorCommand(rig.commands, {0.4F, 0.2F, 0.8F, 0.6F});
  pushSetBlendingCommand(rig.commands, {true, source, destination, equation});
  rig.draw(screenTriangle(0, {0.1F, 0.5F, 0.9F, 0.25F}));
  return rig.color[0];
}

TEST(IzgTeacher, BlendedBytesWrapInsteadOfClamping) {
  using enum BlendFunc;
  // The source is (25.5, 127.5, 229.5, 63.75) and the destination (102, 51, 204, 153).
  EXPECT_EQ(blended(ONE, ONE, BlendEquation::ADD), Rgba(127, 178, 433 - 256, 216));
  EXPECT_EQ(blended(ONE, ONE, BlendEquation::SUBTRACT), Rgba(256 - 76, 76, 25, 256 - 89));
  EXPECT_EQ(blended(ONE, ONE, BlendEquation::REVERSE_SUBTRACT), Rgba(76, 256 - 76, 256 - 25, 89));
}

TEST(IzgTeacher, BlendFactorsAndExtremes) {
  using enum BlendFunc;
  EXPECT_EQ(blended(DST_COLOR, DST_ALPHA, BlendEquation::ADD), Rgba(71, 56, 306 - 256, 130));
  EXPECT_EQ(blended(ONE_MINUS_DST_ALPHA, SRC_COLOR, BlendEquation::ADD), Rgba(20, 76, 275 - 256, 63));
  EXPECT_EQ(blended(ONE_MINUS_DST_COLOR, ONE_MINUS_SRC_COLOR, BlendEquation::ADD), Rgba(107, 127, 66, 140));
  EXPECT_EQ(blended(ZERO, ZERO, BlendEquation::MIN), Rgba(25, 51, 204, 63));
  EXPECT_EQ(blended(ZERO, ZERO, BlendEquation::MAX), Rgba(102, 127, 229, 153));
}

TEST(IzgTeacher, ThreeByteTargetsBlend) {
  for (const glm::uvec2 size : kBothModes) {
    Rig rig(size);
    using Rgb = glm::vec<3, std::uint8_t>;
    std::vector<Rgb> pixels(rig.color.size() + 1, Rgb(200, 100, 40));
    rig.framebuffer().color = imageOf(pixels, size.x, Image::U8, 3);
    pushSetBlendingCommand(rig.commands, {true, BlendFunc::SRC_ALPHA, BlendFunc::ONE_MINUS_SRC_ALPHA});
    rig.draw(screenTriangle(0, {1, 0.5F, 0.1F, 0.25F}));
    EXPECT_EQ(std::count(pixels.begin(), pixels.end(), Rgb(213, 106, 36)), std::ssize(rig.color));
    EXPECT_EQ(pixels.back(), Rgb(200, 100, 40));
  }
}

TEST(IzgTeacher, FloatTargetsTakeClampedColors) {
  Rig rig;
  std::vector<glm::vec4> pixels(100);
  rig.framebuffer().color = imageOf(pixels, 10, Image::F32, 4);
  rig.draw(screenTriangle(0, {1.5F, -0.3F, 0.2F, 1}));
  EXPECT_EQ(pixels[57], glm::vec4(1, 0, 0.2F, 1));
}

TEST(IzgTeacher, AReferenceAboveAByteIsNotWrapped) {
  Rig rig;
  pushSetStencilCommand(rig.commands, {true, StencilFunc::EQUAL, 256});
  rig.draw(screenTriangle(0));
  EXPECT_TRUE(rig.depthIs(2));
  pushSetStencilCommand(rig.commands, {true, StencilFunc::LESS, 256});
  rig.draw(screenTriangle(0));
  EXPECT_TRUE(rig.depthIs(0));
}

TEST(IzgTeacher, LeftAndBottomEdgesOwnTheirCentres) {
  const auto corner = [](float x, float y) { return Corner{{x / 2 - 1, y / 2 - 1, 0, 1}}; };
  for (const bool yReversed : {false, true}) {
    Rig rig({4, 4});
    rig.framebuffer().yReversed = yReversed;
    rig.draw({corner(0.5F, 0.5F), corner(3.5F, 0.5F), corner(0.5F, 3.5F)});
    std::string rows;
    for (const float depth : rig.depth) rows += depth == 0 ? '#' : '.';
    EXPECT_EQ(rows, yReversed ? "....#...##..###." : "###.##..#.......");
  }
}

// Here the teacher differs: rounding in its edge functions takes some stretches of such an edge and leaves others.
TEST(IzgTeacher, AClippedEdgeThroughPixelCentresStaysStraight) {
  Rig rig({500, 500});
  rig.draw({{{{-2, -2, 2, 2}}, {{2, -2, 2, 2}}, {{-2.0F / 3, 2.0F / 3, -2, 2.0F / 3}}}});
  for (std::ptrdiff_t y = 0; y < 500; ++y) {
    const auto row = rig.color.begin() + 500 * y;
    ASSERT_EQ(std::count(row, row + 500, Rgba(255)), y < 250 ? 499 - y : 0) << "row " << y;
  }
}

TEST(IzgTeacher, AModelMayLeaveItsMeshCountAtZero) {
  ModelRig rig;
  Node root = rig.node(1);
  student_prepareModel(rig.memory, rig.commands, {&root, nullptr, rig.meshes.data(), nullptr, 1});
  ASSERT_EQ(rig.commands.nofCommands, 3U);
  EXPECT_EQ(rig.commands.commands[2].data.drawCommand.nofVertices, 6U);
}

}  // namespace
}  // namespace tilerast::izg::acceptance
