// Turns primitives into sets of half-planes. Triangles are never cut: each clip plane is one more half-plane, as in
// Olano and Greer's homogeneous rasterization. So nothing here resembles the library's clipper.
#pragma once

#include "reference/primitives.hpp"

namespace tilerast::test::reference {

inline constexpr double kSubpixels = 256;

/// Whose freedom the reference allows for when it marks results as doubtful.
enum class Rules : std::uint8_t {
  Tilerast,
  OpenGl,  ///< May also cut triangles at the viewport, and ends lines by the diamond rule.
};

/// x * point.x + y * point.y + z, for a point in sub-pixels. Doubles hold it exactly for snapped vertices.
using Linear = glm::dvec3;

inline double valueAt(const Linear& f, glm::dvec2 point) { return f.x * point.x + f.y * point.y + f.z; }

struct Boundary {
  Linear inside;
  double margin;  ///< Values closer to 0 than this may fall either way.
};

struct Shape {
  std::vector<Boundary> boundaries;
  std::array<Linear, 3> weightOverW{};  ///< Of each corner of the primitive.
  std::array<Linear, 2> pointCoord{};
  Linear depth{};
  double depthError = 0;
  bool cut = false;  ///< Its corners may have been moved by up to a sub-pixel.
  bool frontFacing = true;
};

/// Nothing if the primitive is culled, and one shape an edge or corner for a polygon that is not filled.
std::vector<Shape> shapesOf(const Corners& corners, const SceneDraw& draw, std::uint32_t samples, Rules rules);

}  // namespace tilerast::test::reference
