#include "frontend/front_end.hpp"

#include "frontend/primitive_stage.hpp"
#include "frontend/projection.hpp"
#include "frontend/triangle_output.hpp"
#include "frontend/vertex_shading.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {
namespace {

void drawMesh(const SegmentContext& context, const Mesh& mesh) {
  tally(context.meter, &Stats::primitivesSubmitted, mesh.primitiveCount);
  if (mesh.primitiveCount == 0 || context.projection.view.pixels.empty()) {
    return tally(context.meter, &Stats::primitivesCulled, mesh.primitiveCount);
  }
  const bool mayClip = projectVertices(context, mesh);
  if (context.rules.rasterCorners < 3 || context.rules.desc->raster.polygonMode != PolygonMode::Fill) {
    return drawShapes(context, mesh);
  }
  const CullResult culled = cullTriangles(context, mesh, mayClip);
  tally(context.meter, &Stats::primitivesCulled, mesh.primitiveCount - culled.count);
  outputTriangles(context, mesh, culled);
}

}  // namespace

void runSegment(const Segment& segment, const Framebuffer& framebuffer, FrontEndScratch& scratch, Meter* meter) {
  const DrawCall& draw = *segment.draw;
  if (draw.clear != nullptr) return scratch.writer.addToAll({{}, 2 * segment.drawIndex}, tilesOf(draw.view->scissor));

  const Assembly assembly = assemble(segment, scratch);
  if (assembly.primitiveCount == 0) return;
  shadeVertices(segment, assembly, scratch);
  tally(meter, &Stats::verticesShaded, assembly.vertexCount);

  const SegmentContext context{segment, *draw.rules, framebuffer, Projection(draw), scratch, meter};
  const Mesh mesh{scratch.shaded.as<Row>(), scratch.corners.data(), assembly.vertexCount, assembly.primitiveCount};
  if (draw.rules->shader->maxEmissions == 0) return drawMesh(context, mesh);
  for (PrimitiveStage stage(context, mesh); !stage.done() && !scratch.writer.full();) drawMesh(context, stage.run());
}

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
