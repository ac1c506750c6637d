// Assertions that several test files share.
#pragma once

#include <gtest/gtest.h>

#include <limits>

#include "reference/comparison.hpp"
#include "support/draw_scene.hpp"
#include "support/random_scene.hpp"

namespace tilerast::test {

inline constexpr reference::Tolerance kExact{0};
inline constexpr float kNan = std::numeric_limits<float>::quiet_NaN();

inline testing::AssertionResult agreesWithReference(const Scene& scene, const reference::Tolerance& tolerance = {},
                                                    Device& device = sharedDevice()) {
  const reference::Drawing expected = reference::draw(scene);
  const auto comparison = reference::compare(scene, drawScene(scene, device), expected.frame, expected, tolerance);
  if (!comparison.firstDifference.empty()) return testing::AssertionFailure() << comparison.firstDifference;
  if (comparison.doubtfulPixels * 4 > comparison.pixels)
    return testing::AssertionFailure() << "the reference doubts " << comparison.doubtfulPixels << " pixels";
  return testing::AssertionSuccess();
}

inline testing::AssertionResult sameBytes(const Scene& scene, const Frame& actual, const Frame& expected) {
  const reference::Drawing noDoubts{expected, std::vector<reference::PixelDoubt>(scene.width * scene.height),
                                    std::vector<std::uint64_t>(scene.draws.size())};
  if (hashOf(scene, actual) == hashOf(scene, expected)) return testing::AssertionSuccess();
  return testing::AssertionFailure() << reference::compare(scene, actual, expected, noDoubts, kExact).firstDifference;
}

/// Whether every channel is within `tolerance`.
inline testing::AssertionResult near(const glm::dvec4& actual, const glm::dvec4& expected, double tolerance) {
  if (glm::all(glm::lessThanEqual(glm::abs(actual - expected), glm::dvec4(tolerance))))
    return testing::AssertionSuccess();
  const auto text = [](const glm::dvec4& v) { return testing::PrintToString(std::array{v.x, v.y, v.z, v.w}); };
  return testing::AssertionFailure() << text(actual) << " is not within " << tolerance << " of " << text(expected);
}

/// A scene with one colour attachment.
inline Scene colorScene(int width, int height, const Format& format = formats::rgba8, std::uint32_t samples = 1) {
  Scene scene{width, height};
  scene.samples = samples;
  scene.attach(0, format);
  return scene;
}

/// Two front-facing triangles between two corners, given in pixels.
inline void addRectangle(SceneDraw& draw, glm::dvec2 low, glm::dvec2 high, const glm::vec4& color = glm::vec4(1),
                         double z = 0) {
  for (const glm::dvec2 corner : {low, {low.x, high.y}, high, low, high, {high.x, low.y}})
    draw.addVertex(draw.positionAt(corner, z), color);
}

inline Device smallestBinsDevice(std::uint32_t threads = 0) {
  return Device::create({.threads = threads, .binBytes = 256 << 10}).value();
}

}  // namespace tilerast::test
