// Tests 22 to 29 and 38 to 41: coverage, interpolation, culling and clipping.
#include <cmath>

#include "exact_triangle.hpp"
#include "rig.hpp"
#include "topics.hpp"

namespace tilerast::izg::acceptance {
namespace {

/// Red, green and blue.
Triangle colored(const glm::vec4& a, const glm::vec4& b, const glm::vec4& c) {
  return {{{a, {1, 0, 0, 1}}, {b, {0, 1, 0, 0.5F}}, {c, {0, 0, 1, 0}}}};
}

Triangle flat(glm::vec2 a, glm::vec2 b, glm::vec2 c) { return colored({a, 0, 1}, {b, 0, 1}, {c, 0, 1}); }

/// Draws into wiped images, compares every pixel with the exact triangle, and returns how many were drawn.
std::uint32_t drawAndCompare(Rig& rig, const Triangle& triangle) {
  rig.wipe();
  rig.draw(triangle);
  const ExactTriangle exact(triangle, rig.size);
  std::uint32_t drawn = 0;
  for (std::uint32_t i = 0; i < rig.depth.size(); ++i) {
    const std::uint32_t x = i % rig.size.x;
    const std::uint32_t y = i / rig.size.x;
    const glm::dvec2 centre(x + 0.5, y + 0.5);
    const auto point = exact.at(centre);
    const bool isDrawn = rig.depth[i] != 2;
    drawn += isDrawn ? 1 : 0;
    requireAt(isDrawn == point.has_value() || exact.isOnEdge(centre), "just the centres inside are drawn", x, y);
    if (!isDrawn || !point) continue;
    requireAt(std::abs(rig.depth[i] - point->depth) < 2e-3, "the depth is linear on the screen", x, y);
    // Truncation loses 0 to 1; snapping moves the colours of the small framebuffer by less than a quarter.
    const glm::dvec4 error = glm::abs(point->color * 255.0 - 0.5 - glm::dvec4(rig.color[i]));
    requireAt(glm::all(glm::lessThan(error, glm::dvec4(0.75))), "the colour is perspective-correct", x, y);
  }
  return drawn;
}

void check(const Triangle& triangle, bool visible = true) {
  for (const glm::uvec2 size : kBothModes) {
    Rig rig(size);
    for (const Triangle& winding : {triangle, reversed(triangle)})
      require((drawAndCompare(rig, winding) != 0) == visible, visible ? "something is drawn" : "nothing is drawn");
  }
}

void basicTriangle() {
  check(flat({-1, -1}, {1, -1}, {-1, 1}));
  Rig rig({8, 8});
  require(drawAndCompare(rig, flat({-1, -1}, {1, -1}, {-1, 1})) == 28, "the lower left half lacks the diagonal");
  require(drawAndCompare(rig, flat({1, 1}, {-1, 1}, {1, -1})) == 36, "the upper right half owns the diagonal");
}

void outsideTheWindow() {
  check(flat({-9, -9}, {-8, -9}, {-9, -8}), false);
  check(flat({1.1F, 0}, {3, 0}, {2, 1}), false);
  check(flat({-3, -0.5F}, {0.7F, -2}, {0.4F, 2.5F}));
  check(flat({-5000, -4000}, {6000, -3000}, {100, 7000}));
}

void manyTriangles() {
  check(flat({0, 0}, {0, 0}, {0, 0}), false);
  check(flat({-1, -1}, {0, 0}, {1, 1}), false);
  for (const glm::uvec2 size : kBothModes) {
    Rig rig(size);
    for (int i = 0; i < 24; ++i) {
      const auto onSpiral = [&](float turn) {
        const float angle = 0.9F * static_cast<float>(i) + turn;
        return (0.5F + 0.05F * static_cast<float>(i)) * glm::vec2(std::cos(angle), std::sin(angle));
      };
      const float side = i % 2 == 0 ? 1.0F : -1.0F;
      require(drawAndCompare(rig, flat(onSpiral(0), onSpiral(2 * side), onSpiral(3.8F * side))) != 0, "it is drawn");
    }
  }
}

void culling() {
  for (const glm::uvec2 size : kBothModes) {
    Rig rig(size);
    for (int bits = 0; bits < 16; ++bits) {
      const bool culls = (bits & 1) != 0;
      const bool frontIsCounterClockwise = (bits & 2) != 0;
      const bool isCounterClockwise = (bits & 4) != 0;
      rig.framebuffer().yReversed = (bits & 8) != 0;
      rig.wipe();
      pushSetBackfaceCullingCommand(rig.commands, culls);
      pushSetFrontFaceCommand(rig.commands, frontIsCounterClockwise);
      rig.draw(isCounterClockwise ? screenTriangle(0) : reversed(screenTriangle(0)));
      require(rig.depthIs(culls && isCounterClockwise != frontIsCounterClockwise ? 2 : 0), "just back faces vanish");
    }
  }
}

void depthInterpolation() {
  const Triangle slanted = colored({-1, -1, -0.8F, 1}, {2, -2, 3, 2}, {-0.5F, 0.5F, 0.2F, 0.5F});
  check(slanted);
  Rig rig;
  rig.memory.programs[0].fragmentShader = [](OutFragment& out, const InFragment& in, const ShaderInterface&) {
    out.gl_FragColor = in.gl_FragCoord * glm::vec4(0.1F, 0.1F, 1, 1);
  };
  rig.draw(slanted);
  // The depth there is -0.8 + 0.45 * 2.3 + 0.25 * 1.2.
  require(rig.color[24] == Rgba(114, 63, 136, 255), "gl_FragCoord of pixel (4, 2) is (4.5, 2.5, 0.535, 1)");
}

void varyingKinds() {
  check(flat({-0.9F, -0.8F}, {0.9F, -0.3F}, {-0.2F, 0.95F}));
  const auto vertex = [](OutVertex& out, const InVertex& in, const ShaderInterface&) {
    out.gl_Position = in.attributes[0].v4;
    out.attributes[0].v4 = out.attributes[1].v4 = glm::vec4(0.25F);
    out.attributes[3].u2 = {in.gl_VertexID + 40, 0xFFFFFFFF};
  };
  const auto fragment = [](OutFragment& out, const InFragment& in, const ShaderInterface&) {
    out.gl_FragColor =
        glm::vec4(in.attributes[0].v4 == glm::vec4(1), in.attributes[1].v4 == glm::vec4(0.25, 0.25, 1, 1),
                  in.attributes[3].u2 == glm::uvec2(40, 0xFFFFFFFF), 1);
  };
  for (const glm::uvec2 size : kBothModes) {
    Rig rig(size);
    rig.memory.programs[0] = {vertex, fragment, {{}, AttribType::VEC2, {}, AttribType::UVEC2}};
    rig.draw(reversed(screenTriangle(0)));
    require(rig.colorIs(Rgba(255)), "unused components stay 1, and integers come from the first vertex");
  }
}

}  // namespace

std::vector<Test> rasterTests() {
  static const Triangle tooNear = colored({-1, -1, -1.1F, 1}, {1, -1, -4, 1}, {-1, 1, -2, 1});
  return {
      {22, "rasterize a triangle", basicTriangle},
      {23, "triangles outside the window", outsideTheWindow},
      {24, "many triangles", manyTriangles},
      {25, "perspective division",
       [] {
         check(colored({-1.6F, -1, 0, 2}, {3, -3, 0, 3}, {0, 0.9F, 0, 1}));
       }},
      {26, "back-face culling", culling},
      {27, "interpolate the depth", depthInterpolation},
      {28, "interpolate attributes", varyingKinds},
      {29, "interpolate with perspective",
       [] {
         check(colored({-1, -1, 0.9F, 1}, {3, -3, 0, 3}, {-2, 2, 1, 2}));
       }},
      {38, "clip a whole clockwise triangle", [] { check(reversed(tooNear), false); }},
      {39, "clip a whole counter-clockwise triangle",
       [] {
         check(colored({-1, -1, -3, -1}, {1, -1, -3, -1}, {-1, 1, -3, -1}), false);
       }},
      {40, "clip one vertex",
       [] {
         check(colored({-2, -2, 1, 2}, {2, -1.5F, 1, 2}, {0.2F, 1.5F, -2, -0.2F}));
       }},
      {41, "clip two vertices",
       [] {
         check(colored({-1, -1, -2, 0.5F}, {1, -1, -1.5F, 0.7F}, {-0.5F, 2, 1.5F, 2}));
       }},
  };
}

}  // namespace tilerast::izg::acceptance
