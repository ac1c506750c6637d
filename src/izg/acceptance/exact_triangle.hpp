// What a triangle should draw, solved for each pixel in homogeneous coordinates and double precision.
// It needs no clipper, no edge functions and no snapping, so it shares no method with the rasterizer.
#pragma once

#include <optional>

#include "rig.hpp"

namespace tilerast::izg::acceptance {

class ExactTriangle {
 public:
  struct Point {
    double depth;
    glm::dvec4 color;
  };

  ExactTriangle(const Triangle& triangle, glm::uvec2 size) : triangle_(triangle), size_(size) {
    glm::dmat3 corners;
    for (int i = 0; i < 3; ++i) corners[i] = {triangle[i].position.x, triangle[i].position.y, triangle[i].position.w};
    if (glm::determinant(corners) != 0) toWeights_ = glm::inverse(corners);
  }

  /// At a position in pixels. Empty outside the triangle and before the near plane.
  [[nodiscard]] std::optional<Point> at(glm::dvec2 position) const {
    const glm::dvec3 weights = toWeights_ * glm::dvec3(position / size_ * 2.0 - 1.0, 1);
    Point point{0, glm::dvec4(0)};
    for (int i = 0; i < 3; ++i) {
      if (weights[i] <= 0) return std::nullopt;
      point.depth += weights[i] * triangle_[i].position.z;
      point.color += weights[i] / (weights.x + weights.y + weights.z) * glm::dvec4(triangle_[i].color);
    }
    return point.depth >= -1 ? std::optional(point) : std::nullopt;
  }

  /// Whether an edge passes so near that snapping to 1/256 of a pixel may decide either way.
  [[nodiscard]] bool isOnEdge(glm::dvec2 position) const {
    constexpr double kReach = 1.0 / 128;
    for (const glm::dvec2 step : {glm::dvec2(1, 1), glm::dvec2(1, -1), glm::dvec2(-1, 1), glm::dvec2(-1, -1)}) {
      if (at(position + step * kReach).has_value() != at(position).has_value()) return true;
    }
    return false;
  }

 private:
  Triangle triangle_;
  glm::dvec2 size_;
  glm::dmat3 toWeights_{0};
};

}  // namespace tilerast::izg::acceptance
