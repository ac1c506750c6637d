#include "frontend/clipper.hpp"

#include <algorithm>
#include <cmath>

namespace tilerast::detail {
namespace {

enum Plane : std::uint32_t { kNear, kFar, kGuardLeft, kGuardRight, kGuardTop, kGuardBottom, kFirstUserPlane };
constexpr double kGuardSubpixels = kGuardBand * kSubpixels;

/// Everything that varies linearly in clip space.
struct ClipVertex {
  enum Value : std::size_t { kX, kY, kZ, kW, kFirstWeight, kFirstDistance = kFirstWeight + 3 };
  std::array<double, kFirstDistance + limits::clipDistances> value;
  const ScreenVertex* original;  // Null for a vertex made by a cut.
};

struct Outline {
  std::array<ClipVertex, kMaxPolygonVertices> vertices;
  std::uint32_t count = 0;

  void add(const ClipVertex& vertex) {
    if (count < vertices.size()) vertices[count++] = vertex;
  }
};

double distanceTo(std::uint32_t plane, const ClipVertex& vertex, const Projection& projection) {
  const ViewState& view = projection.view;
  const double w = vertex.value[ClipVertex::kW];
  const double x = vertex.value[ClipVertex::kX] * view.scaleX + w * view.offsetX;
  const double y = vertex.value[ClipVertex::kY] * view.scaleY + w * view.offsetY;
  switch (plane) {
    case kNear: return projection.clipsNear ? vertex.value[ClipVertex::kZ] - projection.nearZ * w : 0;
    case kFar: return projection.clipsFar ? w - vertex.value[ClipVertex::kZ] : 0;
    case kGuardLeft: return kGuardSubpixels * w + x;
    case kGuardRight: return kGuardSubpixels * w - x;
    case kGuardTop: return kGuardSubpixels * w + y;
    case kGuardBottom: return kGuardSubpixels * w - y;
    default: return vertex.value[ClipVertex::kFirstDistance + plane - kFirstUserPlane];
  }
}

/// Always from the inside vertex, so that the direction of the edge makes no difference.
ClipVertex cutEdge(const ClipVertex& inside, double insideDistance, const ClipVertex& outside, double outsideDistance) {
  const double total = insideDistance - outsideDistance;
  const double keep = -outsideDistance / total;
  const double take = insideDistance / total;
  ClipVertex cut;
  for (std::size_t i = 0; i < cut.value.size(); ++i) cut.value[i] = inside.value[i] * keep + outside.value[i] * take;
  cut.original = nullptr;
  return cut;
}

/// Sutherland and Hodgman's step. Returns false, and leaves `result` alone, if nothing is outside.
bool cutOutline(const Outline& outline, bool closed, std::uint32_t plane, const Projection& projection,
                Outline& result) {
  std::array<double, kMaxPolygonVertices> distance;
  bool anyOutside = false;
  for (std::uint32_t i = 0; i < outline.count; ++i) {
    distance[i] = distanceTo(plane, outline.vertices[i], projection);
    anyOutside = anyOutside || distance[i] < 0;
  }
  if (!anyOutside) return false;

  result.count = 0;
  for (std::uint32_t i = 0; i < outline.count; ++i) {
    const std::uint32_t next = i + 1 < outline.count ? i + 1 : closed ? 0 : i;
    if (distance[i] >= 0) result.add(outline.vertices[i]);
    if (distance[i] > 0 && distance[next] < 0) {
      result.add(cutEdge(outline.vertices[i], distance[i], outline.vertices[next], distance[next]));
    } else if (distance[i] < 0 && distance[next] > 0) {
      result.add(cutEdge(outline.vertices[next], distance[next], outline.vertices[i], distance[i]));
    }
  }
  return true;
}

/// False for a vertex at the eye, which has no place in the image.
bool projectCut(const ClipVertex& vertex, const Projection& projection, ScreenVertex& screen) {
  const double w = vertex.value[ClipVertex::kW];
  if (w < 0x1p-120) return false;
  if (vertex.original != nullptr) {
    screen = *vertex.original;
    constexpr auto kLimit = static_cast<std::int32_t>(kGuardSubpixels) + kSubpixels;
    return screen.x > -kLimit && screen.x < kLimit && screen.y > -kLimit && screen.y < kLimit;
  }
  const auto snap = [](double subpixels) {
    return static_cast<std::int32_t>(std::lrint(std::clamp(subpixels, -kGuardSubpixels, kGuardSubpixels)));
  };
  const ViewState& view = projection.view;
  screen = {snap(vertex.value[ClipVertex::kX] / w * view.scaleX + view.offsetX),
            snap(vertex.value[ClipVertex::kY] / w * view.scaleY + view.offsetY),
            static_cast<float>(vertex.value[ClipVertex::kZ] / w * projection.depthScale + projection.depthOffset),
            static_cast<float>(1 / w)};
  return true;
}

}  // namespace

Polygon clipPrimitive(const SegmentContext& context, const Mesh& mesh, Span<const std::uint32_t> corners) {
  const ShaderLayout& shader = *context.rules.shader;
  const FrontEndScratch& scratch = context.scratch;
  Polygon polygon;
  std::uint32_t anyCode = 0;
  for (const std::uint32_t vertex : corners) anyCode |= scratch.outcodes[vertex];
  if ((anyCode & kNotFinite) != 0) return polygon;
  if ((anyCode & kNeedsClipper) == 0) {
    for (; polygon.count < corners.size(); ++polygon.count) {
      polygon.vertices[polygon.count] = {scratch.screen[corners[polygon.count]], {}};
      polygon.vertices[polygon.count].weight[polygon.count] = 1;
    }
    return polygon;
  }

  std::array<Outline, 2> outlines;
  Outline* current = outlines.data();
  Outline* spare = current + 1;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    ClipVertex vertex{{}, &scratch.screen[corners[i]]};
    for (std::uint32_t row = 0; row < kPositionRows; ++row)
      vertex.value[row] = shadedValue(mesh, shader, corners[i], row);
    vertex.value[ClipVertex::kFirstWeight + i] = 1;
    for (std::uint32_t plane = 0; plane < shader.clipDistances; ++plane) {
      vertex.value[ClipVertex::kFirstDistance + plane] =
          shadedValue(mesh, shader, corners[i], shader.firstClipRow() + plane);
    }
    current->add(vertex);
  }
  for (std::uint32_t plane = 0; plane < kFirstUserPlane + shader.clipDistances; ++plane) {
    if (cutOutline(*current, corners.size() == 3, plane, context.projection, *spare)) std::swap(current, spare);
  }
  if (current->count < corners.size()) return polygon;

  for (std::uint32_t i = 0; i < current->count; ++i) {
    const ClipVertex& vertex = current->vertices[i];
    if (!projectCut(vertex, context.projection, polygon.vertices[i].screen)) return polygon;
    for (std::size_t corner = 0; corner < 3; ++corner) {
      polygon.vertices[i].weight[corner] = static_cast<float>(vertex.value[ClipVertex::kFirstWeight + corner]);
    }
  }
  polygon.count = current->count;
  return polygon;
}

}  // namespace tilerast::detail
