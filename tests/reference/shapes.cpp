#include "reference/shapes.hpp"

#include <algorithm>
#include <cmath>

namespace tilerast::test::reference {
namespace {

constexpr double kCutMargin = 1.5;  // Sub-pixels.
constexpr double kGuardBand = 30000 * kSubpixels;
/// Evaluating a plane in floats is like moving the point by this many sub-pixels.
constexpr double kRoundingShift = 0.01;
constexpr double kDepthRounding = 0x1p-21;

double slopeOf(const Linear& f) { return std::hypot(f.x, f.y); }

class ShapeMaker {
 public:
  ShapeMaker(const Corners& corners, const SceneDraw& draw, std::uint32_t samples, Rules rules)
      : corners_(corners), draw_(draw), raster_(draw.pipeline.raster), samples_(samples), rules_(rules) {}

  [[nodiscard]] std::vector<Shape> make() const {
    for (const ShadedVertex& corner : corners_) {
      if (glm::any(glm::isnan(corner.position)) || glm::any(glm::isinf(corner.position))) return {};
    }
    if (corners_.size() == 1) return point(0);
    return corners_.size() == 2 ? line(0, 1) : polygon();
  }

 private:
  /// Homogeneous sub-pixels.
  [[nodiscard]] glm::dvec3 toImage(const glm::dvec4& p) const {
    const Viewport& view = draw_.viewport;
    return {((p.x + p.w) / 2 * view.width + p.w * view.x) * kSubpixels,
            ((p.w - p.y) / 2 * view.height + p.w * view.y) * kSubpixels, p.w};
  }
  [[nodiscard]] glm::dvec2 projected(const glm::dvec4& p) const { return glm::dvec2(toImage(p)) / p.w; }
  [[nodiscard]] bool isInGuardBand(const glm::dvec4& p) const {
    return p.w > 0 && glm::all(glm::lessThan(glm::abs(projected(p)), glm::dvec2(kGuardBand)));
  }
  /// Whether float arithmetic could snap the point elsewhere, or OpenGL could cut it off.
  [[nodiscard]] bool mayMove(const glm::dvec4& p) const {
    if (!isInGuardBand(p) || (rules_ == Rules::OpenGl && std::max(std::abs(p.x), std::abs(p.y)) >= p.w)) return true;
    const glm::dvec2 point = projected(p);
    const double offGrid = glm::distance(point, glm::round(point));
    return (offGrid != 0 || p.w != 1) && offGrid + glm::length(point) * 0x1p-22 > 0.4;
  }

  [[nodiscard]] double depthTimesW(const glm::dvec4& p) const {
    const double share = raster_.clipRange == ClipRange::ZeroToOne ? p.z : (p.z + p.w) / 2;
    return share * (double{draw_.viewport.maxDepth} - draw_.viewport.minDepth) + p.w * draw_.viewport.minDepth;
  }

  /// Each plane's distance at the corners.
  [[nodiscard]] std::vector<glm::dvec3> clipDistances() const {
    std::vector<glm::dvec3> planes(2 + limits::clipDistances, glm::dvec3(1));
    for (int i = 0; i < static_cast<int>(corners_.size()); ++i) {
      const glm::dvec4 p = corners_[i].position;
      if (raster_.depthClip != DepthClip::Clamp)
        planes[0][i] = raster_.clipRange == ClipRange::ZeroToOne ? p.z : p.z + p.w;
      if (raster_.depthClip == DepthClip::NearAndFar) planes[1][i] = p.w - p.z;
      for (std::size_t user = 0; draw_.shader == ShaderKind::Clipping && user < limits::clipDistances; ++user)
        planes[2 + user][i] = clipDistance(draw_.uniforms.planes[user], corners_[i].position);
    }
    return planes;
  }

  void addDepth(Shape& shape) const {
    double lowest = HUGE_VAL, highest = -HUGE_VAL;
    double steepest = 1 / kSubpixels;  // A line may be drawn as two triangles, a pixel wide.
    bool level = true;
    for (std::size_t i = 0; i < corners_.size(); ++i) {
      const glm::dvec4 p = corners_[i].position;
      shape.depth += shape.weightOverW[i] * depthTimesW(p);
      lowest = std::min(lowest, depthTimesW(p) / p.w);
      highest = std::max(highest, depthTimesW(p) / p.w);
      steepest = std::max(steepest, slopeOf(shape.weightOverW[i]) * std::abs(p.w));
      level = level && p.w == 1 && p.z == corners_[0].position.z;
    }
    if (level && lowest * 256 == std::floor(lowest * 256)) {
      shape.depth = {0, 0, lowest};
      return;
    }
    shape.depthError = kDepthRounding + kRoundingShift * steepest * (highest - lowest) +
                       (shape.cut ? kCutMargin * slopeOf(shape.depth) : 0);
  }

  void addBias(const Shape& polygon, Shape& shape) const {
    const DepthBias& bias = raster_.depthBias;
    if (bias.constant == 0 && bias.slope == 0) return;
    double deepest = 0x1p-126;
    for (const ShadedVertex& corner : corners_)
      deepest = std::max(deepest, std::abs(depthTimesW(corner.position) / corner.position.w));
    const double constant = bias.constant * std::exp2(std::floor(std::log2(deepest)) - 23);
    const double sloped = bias.slope * std::max(std::abs(polygon.depth.x), std::abs(polygon.depth.y)) * kSubpixels;
    double offset = constant + sloped;
    if (bias.clamp != 0)
      offset = bias.clamp > 0 ? std::min<double>(offset, bias.clamp) : std::max<double>(offset, bias.clamp);
    shape.depth.z += offset;
    shape.depthError += kDepthRounding + std::abs(bias.slope) * polygon.depthError;
    // Each piece of a cut polygon has its own largest depth and, after snapping, its own slope.
    if (polygon.cut)
      shape.depthError += std::abs(bias.constant) * 0x1p-23 * std::max(deepest, 1.0) + std::abs(sloped) / 8;
  }

  [[nodiscard]] Shape triangle() const {
    Shape shape;
    std::vector<glm::dvec3> cuts = clipDistances();
    std::erase_if(cuts, [](const glm::dvec3& distance) { return std::min({distance.x, distance.y, distance.z}) >= 0; });
    shape.cut = !cuts.empty();
    for (const ShadedVertex& corner : corners_) shape.cut = shape.cut || mayMove(corner.position);

    // Clipping comes before snapping.
    std::array<glm::dvec3, 3> points{};
    glm::dvec3 scale(1);
    for (int i = 0; i < 3; ++i) {
      const glm::dvec4 p = corners_[i].position;
      points[i] = shape.cut ? toImage(p) : glm::dvec3(glm::round(projected(p)), 1);
      if (!shape.cut) scale[i] = 1 / p.w;
    }
    const double area = glm::dot(points[0], glm::cross(points[1], points[2]));
    shape.frontFacing = raster_.frontFace == FrontFace::Clockwise ? area > 0 : area < 0;
    for (int i = 0; i < 3; ++i) {
      const Linear edge = glm::cross(points[(i + 1) % 3], points[(i + 2) % 3]);
      shape.boundaries.push_back({area == 0 ? Linear(0) : area > 0 ? edge : -edge, 0});
      if (area != 0) shape.weightOverW[i] = edge / area * scale[i];
    }
    for (const glm::dvec3& distance : cuts) {
      const auto& weight = shape.weightOverW;
      shape.boundaries.push_back({weight[0] * distance.x + weight[1] * distance.y + weight[2] * distance.z, 0});
    }
    for (Boundary& boundary : shape.boundaries) boundary.margin = shape.cut ? kCutMargin * slopeOf(boundary.inside) : 0;
    addDepth(shape);
    return shape;
  }

  [[nodiscard]] std::vector<Shape> polygon() const {
    const Shape filled = triangle();
    if (raster_.cull == CullMode::FrontAndBack ||
        raster_.cull == (filled.frontFacing ? CullMode::Front : CullMode::Back))
      return {};
    std::vector<Shape> shapes;
    if (raster_.polygonMode == PolygonMode::Fill) shapes.push_back(filled);
    for (int i = 0; i < 3 && raster_.polygonMode != PolygonMode::Fill; ++i) {
      const int corner = raster_.provokingVertex == ProvokingVertex::First ? i : (i + 2) % 3;
      for (Shape& shape : raster_.polygonMode == PolygonMode::Line ? line(corner, (corner + 1) % 3) : point(corner)) {
        shape.frontFacing = filled.frontFacing;
        shapes.push_back(shape);
      }
    }
    for (Shape& shape : shapes) addBias(filled, shape);
    return shapes;
  }

  [[nodiscard]] std::vector<Shape> point(int corner) const {
    for (const glm::dvec3& distance : clipDistances()) {
      if (distance[corner] < 0) return {};
    }
    const glm::dvec4 p = corners_[corner].position;
    if (!isInGuardBand(p)) return {};
    const double size = draw_.shader == ShaderKind::Clipping ? corners_[corner].varyings.coord.z : raster_.pointSize;
    const double half = std::round(std::clamp<double>(size, 1, limits::pointSize) * kSubpixels / 2);
    const glm::dvec2 centre = glm::round(projected(p));
    Shape shape;
    shape.cut = mayMove(p);
    for (const Linear& side : {Linear(1, 0, half - centre.x), Linear(0, 1, half - centre.y),
                               Linear(-1, 0, half + centre.x), Linear(0, -1, half + centre.y)}) {
      shape.boundaries.push_back({side, shape.cut ? kCutMargin : 0});
    }
    shape.pointCoord = {shape.boundaries[0].inside / (2 * half), shape.boundaries[1].inside / (2 * half)};
    shape.weightOverW[corner] = {0, 0, 1 / p.w};
    addDepth(shape);
    return {shape};
  }

  [[nodiscard]] std::vector<Shape> line(int from, int to) const {
    glm::dvec2 kept(0, 1);
    for (const glm::dvec3& distance : clipDistances()) {
      const double crossing = distance[from] / (distance[from] - distance[to]);
      if (distance[from] < 0 && distance[to] < 0) return {};
      if (distance[from] < 0) kept.x = std::max(kept.x, crossing);
      if (distance[to] < 0) kept.y = std::min(kept.y, crossing);
    }
    const auto along = [&](double t) {
      return glm::dvec4(corners_[from].position) * (1 - t) + glm::dvec4(corners_[to].position) * t;
    };
    if (kept.x >= kept.y) return {};
    const glm::dvec4 start = along(kept.x), end = along(kept.y);
    const glm::dvec2 a = glm::round(projected(start)), b = glm::round(projected(end));
    if (a == b) return {};

    // With one sample, the line is measured along its major axis and widened along the other.
    const glm::dvec2 run = b - a;
    glm::dvec2 axis = std::abs(run.x) >= std::abs(run.y) ? glm::dvec2(run.x, 0) : glm::dvec2(0, run.y);
    double width = std::max(1.0F, std::round(raster_.lineWidth));
    if (samples_ > 1) axis = run, width = raster_.lineWidth;
    const double halfWidth = width * kSubpixels / 2 * glm::length(axis);
    const Linear pastStart(axis, -glm::dot(axis, a)), beforeEnd(-axis, glm::dot(axis, b));
    const Linear across(-run.y, run.x, run.y * a.x - run.x * a.y);

    Shape shape;
    shape.cut = kept != glm::dvec2(0, 1) || mayMove(start) || mayMove(end) || samples_ > 1 || rules_ == Rules::OpenGl;
    const double margin = shape.cut ? kCutMargin * glm::length(run) : 0;
    const double endMargin = rules_ == Rules::OpenGl ? kSubpixels * glm::length(axis) : margin;
    shape.boundaries = {{pastStart, endMargin},
                        {beforeEnd, endMargin},
                        {Linear(0, 0, halfWidth) + across, margin},
                        {Linear(0, 0, halfWidth) - across, margin}};
    const Linear ofStart = beforeEnd / glm::dot(axis, run) / start.w, ofEnd = pastStart / glm::dot(axis, run) / end.w;
    shape.weightOverW[from] = ofStart * (1 - kept.x) + ofEnd * (1 - kept.y);
    shape.weightOverW[to] = ofStart * kept.x + ofEnd * kept.y;
    addDepth(shape);
    return {shape};
  }

  const Corners& corners_;
  const SceneDraw& draw_;
  const RasterState& raster_;
  std::uint32_t samples_;
  Rules rules_;
};

}  // namespace

std::vector<Shape> shapesOf(const Corners& corners, const SceneDraw& draw, std::uint32_t samples, Rules rules) {
  return ShapeMaker(corners, draw, samples, rules).make();
}

}  // namespace tilerast::test::reference
