#include "frontend/shape_writer.hpp"

#include <algorithm>
#include <numeric>

namespace tilerast::detail {
namespace {

void writeVaryings(const ShapeSource& source, const BlendedVertex& vertex, float* varyings) {
  const ShaderLayout& shader = *source.context.rules.shader;
  for (std::uint32_t varying = 0; varying < shader.varyings; ++varying) {
    const std::uint32_t row = kPositionRows + varying;
    if (shader.isFlat(varying)) {
      varyings[varying] = shadedValue(source.mesh, shader, source.provokingVertex, row);
      continue;
    }
    // Differences from the first corner keep a constant exactly constant.
    const float first = shadedValue(source.mesh, shader, source.corners[0], row);
    double value = first;
    for (std::size_t i = 1; i < source.corners.size(); ++i) {
      value += vertex.weight[i] * (double{shadedValue(source.mesh, shader, source.corners[i], row)} - first);
    }
    varyings[varying] = static_cast<float>(value);
  }
}

/// The pixels with a sample that the vertices' bounding box may cover.
template <class Vertices>
Box pixelsAround(const Vertices& vertices, const SegmentContext& context) {
  Box box{INT32_MAX, INT32_MAX, INT32_MIN, INT32_MIN};
  for (const BlendedVertex& vertex : vertices) {
    box = {std::min(box.left, vertex.screen.x), std::min(box.top, vertex.screen.y),
           std::max(box.right, vertex.screen.x), std::max(box.bottom, vertex.screen.y)};
  }
  const std::int32_t reach = sampleReach(context.framebuffer.samples);
  const auto nextPixel = [](std::int32_t subpixels) { return (subpixels + kSubpixels - 1) >> kSubpixelBits; };
  return intersect({nextPixel(box.left - reach), nextPixel(box.top - reach), nextPixel(box.right + reach),
                    nextPixel(box.bottom + reach)},
                   context.projection.view.pixels);
}

/// The vertices that remain of a clockwise outline while its ears are cut off.
struct Ring {
  Span<const BlendedVertex> outline;
  std::array<std::uint32_t, kMaxPolygonVertices> order;
  std::size_t count;

  [[nodiscard]] std::uint32_t at(std::size_t position) const { return order[position % count]; }
  [[nodiscard]] const ScreenVertex& screen(std::size_t position) const { return outline[at(position)].screen; }

  /// Snapping can dent a convex outline, and a plain fan over a dent would cover some samples twice.
  [[nodiscard]] bool isEar(std::size_t first) const {
    const ScreenVertex &a = screen(first), &b = screen(first + 1), &c = screen(first + 2);
    const std::int64_t area = signedArea(a, b, c);
    if (area <= 0) return area == 0;
    for (std::size_t other = first + 3; other < first + count; ++other) {
      const ScreenVertex& p = screen(other);
      if (signedArea(a, b, p) > 0 && signedArea(b, c, p) > 0 && signedArea(c, a, p) >= 0) return false;
    }
    return true;
  }
};

}  // namespace

std::int64_t signedArea(Span<const BlendedVertex> outline) {
  std::int64_t area = 0;
  for (std::size_t i = 2; i < outline.size(); ++i)
    area += signedArea(outline[0].screen, outline[i - 1].screen, outline[i].screen);
  return area;
}

void fillOutline(const ShapeSource& source, Span<const BlendedVertex> outline, bool isPoint) {
  const SegmentContext& context = source.context;
  if (pixelsAround(outline, context).empty()) return;
  BinWriter& writer = context.scratch.writer;
  const std::uint32_t records = context.rules.vertexRecords;
  const auto count = static_cast<std::uint32_t>(outline.size());
  const auto vertices = writer.allocateVertices(BinWriter::Pool::Polygon, count * records);
  if (!vertices) return;

  const ShaderLayout& shader = *context.rules.shader;
  for (std::uint32_t i = 0; i < count; ++i) {
    *writer.bins().record<ScreenVertex>(vertices->first + i * records) = outline[i].screen;
    if (records == 1) continue;
    auto* const varyings = writer.bins().record<float>(vertices->first + i * records + 1);
    std::fill_n(varyings, 4 * (records - 1), 0.0F);
    writeVaryings(source, outline[i], varyings);
    if (isPoint && shader.usesPointCoord) {
      varyings[shader.varyings] = i == 1 || i == 2 ? 1.0F : 0.0F;
      varyings[shader.varyings + 1] = i >= 2 ? 1.0F : 0.0F;
    }
  }

  Ring ring{outline, {}, count};
  std::iota(ring.order.begin(), ring.order.begin() + count, 0U);
  if (signedArea(outline) < 0) std::reverse(ring.order.begin(), ring.order.begin() + count);
  for (; ring.count >= 3; --ring.count) {
    std::size_t first = 0;
    while (first < ring.count && !ring.isEar(first)) ++first;
    const std::array<std::uint32_t, 3> ear = {ring.at(first), ring.at(first + 1), ring.at(first + 2)};
    const Box pixels = pixelsAround(std::array{outline[ear[0]], outline[ear[1]], outline[ear[2]]}, context);
    if (signedArea(ring.screen(first), ring.screen(first + 1), ring.screen(first + 2)) > 0 && !pixels.empty()) {
      writer.addTriangle(
          {{vertices->first + ear[0] * records, vertices->first + ear[1] * records, vertices->first + ear[2] * records},
           2 * context.segment.drawIndex + (source.backFacing ? 1 : 0)},
          tilesOf(pixels));
    }
    const auto tip = ring.order.begin() + (first + 1) % ring.count;
    std::copy(tip + 1, ring.order.begin() + ring.count, tip);
  }
  writer.releaseIfUnused(*vertices);
}

}  // namespace tilerast::detail
