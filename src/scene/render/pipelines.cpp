#include "pipelines.hpp"

namespace tilerast::scene {
namespace {

Pipeline create(const PipelineDesc& desc) {
  Result<Pipeline> created = Pipeline::create(desc);
  if (!created.ok()) throw std::bad_alloc();  // The state is valid, so nothing else can fail.
  return std::move(created).value();
}

}  // namespace

const Pipeline& Pipelines::forItem(ShaderSource shader, const DrawItem& item, DrawStyle style) {
  if (style == DrawStyle::AsMaterial && item.material->alphaMode != AlphaMode::Blend) style = DrawStyle::Solid;
  const Topology topology = item.primitive->geometry.topology;
  const bool bothFaces = item.material->doubleSided || style == DrawStyle::SoftShadow;
  Pipeline& pipeline = items_[{reinterpret_cast<std::uintptr_t>(shader), style, topology, bothFaces, item.mirrored}];
  if (!pipeline.empty()) return pipeline;

  PipelineDesc desc{shader(), topology};
  desc.raster.cull = bothFaces ? CullMode::None : CullMode::Back;
  desc.raster.frontFace = item.mirrored ? FrontFace::Clockwise : FrontFace::CounterClockwise;
  switch (style) {
    case DrawStyle::AsMaterial:
      desc.depth.write = false;
      desc.targets[0].blend = blends::over;
      break;
    case DrawStyle::Solid: break;
    case DrawStyle::SoftShadow: desc.raster.depthBias = {16, 2, 0.01F}; break;
    case DrawStyle::Occluder: desc.raster.depthBias = {16, 1.5F}; break;
    case DrawStyle::Edges: desc.raster.polygonMode = PolygonMode::Line; break;
  }
  return pipeline = create(desc);
}

const Pipeline& Pipelines::forBackdrop(ShaderSource shader) {
  Pipeline& pipeline = backdrops_[reinterpret_cast<std::uintptr_t>(shader)];
  if (!pipeline.empty()) return pipeline;
  PipelineDesc desc{shader()};
  desc.depth = {CompareOp::LessEqual, false};
  desc.raster.depthClip = DepthClip::Clamp;
  return pipeline = create(desc);
}

}  // namespace tilerast::scene
