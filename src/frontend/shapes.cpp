#include "frontend/shapes.hpp"

#include <algorithm>
#include <cmath>

#include "frontend/shape_writer.hpp"

namespace tilerast::detail {
namespace {

BlendedVertex moved(BlendedVertex vertex, std::int32_t x, std::int32_t y) {
  vertex.screen.x += x;
  vertex.screen.y += y;
  return vertex;
}

std::int32_t toSubpixels(double pixels) { return static_cast<std::int32_t>(std::lrint(pixels * kSubpixels)); }

void drawSquare(const ShapeSource& source, const BlendedVertex& centre) {
  const ShaderLayout& shader = *source.context.rules.shader;
  float size = source.context.rules.desc->raster.pointSize;
  if (shader.writesPointSize) {
    const auto corner = std::max_element(centre.weight.begin(), centre.weight.end()) - centre.weight.begin();
    size = shadedValue(source.mesh, shader, source.corners[corner], shader.pointSizeRow());
  }
  const std::int32_t half = toSubpixels((size > 1 ? std::min(size, limits::pointSize) : 1) / 2.0);
  fillOutline(source,
              std::array{moved(centre, -half, -half), moved(centre, half, -half), moved(centre, half, half),
                         moved(centre, -half, half)},
              true);
}

void drawStroke(const ShapeSource& source, const BlendedVertex& from, const BlendedVertex& to) {
  const double alongX = to.screen.x - from.screen.x;
  const double alongY = to.screen.y - from.screen.y;
  if (alongX == 0 && alongY == 0) return;
  const double width = source.context.rules.desc->raster.lineWidth;
  std::int32_t x = 0;
  std::int32_t y = 0;
  if (source.context.framebuffer.samples > 1) {
    const double scale = width / 2 / std::sqrt(alongX * alongX + alongY * alongY);
    x = toSubpixels(-alongY * scale);
    y = toSubpixels(alongX * scale);
  } else {
    // Widened along the minor axis, it covers the same whole number of pixels in every column or row.
    (std::abs(alongX) >= std::abs(alongY) ? y : x) = toSubpixels(std::max(1.0, std::round(width)) / 2);
  }
  fillOutline(source, std::array{moved(from, -x, -y), moved(to, -x, -y), moved(to, x, y), moved(from, x, y)});
}

/// The tiles bias filled triangles. Edges and corners take the bias of their polygon here.
void biasDepths(const DepthBias& bias, Span<BlendedVertex> outline) {
  double changeX = 0, changeY = 0;  // Newell's normal.
  float deepest = 0;
  for (std::size_t i = 0; i < outline.size(); ++i) {
    const ScreenVertex& a = outline[i].screen;
    const ScreenVertex& b = outline[(i + 1) % outline.size()].screen;
    changeX += (a.y - b.y) * (double{a.depth} + b.depth);
    changeY += (a.x - b.x) * (double{a.depth} + b.depth);
    deepest = std::max(deepest, std::abs(a.depth));
  }
  const auto area = static_cast<double>(std::abs(signedArea(outline)));
  const double slope = area > 0 ? std::max(std::abs(changeX), std::abs(changeY)) * kSubpixels / area : 0;
  const double step = deepest > 0 && std::isfinite(deepest) ? std::ldexp(1.0, std::ilogb(deepest) - 23) : 0;
  auto offset = static_cast<float>(bias.slope * slope + bias.constant * step);
  if (bias.clamp != 0) offset = bias.clamp > 0 ? std::min(offset, bias.clamp) : std::max(offset, bias.clamp);
  for (BlendedVertex& vertex : outline) vertex.screen.depth += offset;
}

}  // namespace

void drawPolygon(const SegmentContext& context, const Mesh& mesh, const std::array<std::uint32_t, 3>& corners) {
  const RasterState& raster = context.rules.desc->raster;
  Polygon polygon = clipPrimitive(context, mesh, corners);
  const Span<BlendedVertex> outline(polygon.vertices.data(), polygon.count);
  const std::int64_t area = signedArea(outline);
  const bool backFacing = raster.frontFace == FrontFace::Clockwise ? area <= 0 : area >= 0;
  if (outline.empty() || raster.cull == CullMode::FrontAndBack ||
      raster.cull == (backFacing ? CullMode::Back : CullMode::Front)) {
    return tally(context.meter, &Stats::primitivesCulled, 1);
  }

  const ShapeSource source{context, mesh, corners, corners[0], backFacing};
  if (raster.polygonMode == PolygonMode::Fill) return fillOutline(source, outline);
  if (raster.depthBias.constant != 0 || raster.depthBias.slope != 0) biasDepths(raster.depthBias, outline);
  for (std::size_t i = 0; i < outline.size(); ++i) {
    if (raster.polygonMode == PolygonMode::Line) {
      drawStroke(source, outline[i], outline[(i + 1) % outline.size()]);
    } else if (std::count(outline[i].weight.begin(), outline[i].weight.end(), 0.0F) == 2) {  // Not made by a cut.
      drawSquare(source, outline[i]);
    }
  }
}

void drawShapes(const SegmentContext& context, const Mesh& mesh) {
  const std::uint32_t cornerCount = context.rules.rasterCorners;
  const bool lastProvokes = context.rules.desc->raster.provokingVertex == ProvokingVertex::Last;
  for (std::uint32_t primitive = 0; primitive < mesh.primitiveCount; ++primitive) {
    const Span<const std::uint32_t> corners(mesh.corners + primitive * cornerCount, cornerCount);
    if (cornerCount == 3) {
      const std::size_t first = lastProvokes ? 2 : 0;
      drawPolygon(context, mesh, {corners[first], corners[(first + 1) % 3], corners[(first + 2) % 3]});
      continue;
    }
    const Polygon ends = clipPrimitive(context, mesh, corners);
    const ShapeSource source{context, mesh, corners, corners[lastProvokes ? cornerCount - 1 : 0], false};
    if (ends.count == 0) {
      tally(context.meter, &Stats::primitivesCulled, 1);
    } else if (cornerCount == 2) {
      drawStroke(source, ends.vertices[0], ends.vertices[1]);
    } else {
      drawSquare(source, ends.vertices[0]);
    }
  }
}

}  // namespace tilerast::detail
