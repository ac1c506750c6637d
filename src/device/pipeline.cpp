#include <cmath>

#include "device/access.hpp"
#include "state/failure.hpp"
#include "state/pass_state.hpp"

namespace tilerast {
namespace {

using detail::FieldCheck;

void checkSize(FieldCheck& check, float pixels, const char* name) {
  check.require(pixels > 0, ErrorCode::InvalidValue, name, " is ", pixels, ", but must be positive");
  check.require(!(pixels > limits::pointSize), ErrorCode::LimitExceeded, name, " is ", pixels, ", above the limit of ",
                limits::pointSize, " pixels");
}

void checkRaster(FieldCheck& check, const RasterState& raster) {
  check.enumerator(raster.cull, CullMode::FrontAndBack, "raster.cull");
  check.enumerator(raster.frontFace, FrontFace::Clockwise, "raster.frontFace");
  check.enumerator(raster.polygonMode, PolygonMode::Point, "raster.polygonMode");
  check.enumerator(raster.provokingVertex, ProvokingVertex::Last, "raster.provokingVertex");
  check.enumerator(raster.clipRange, ClipRange::ZeroToOne, "raster.clipRange");
  check.enumerator(raster.depthClip, DepthClip::Clamp, "raster.depthClip");
  const DepthBias& bias = raster.depthBias;
  check.require(std::isfinite(bias.constant) && std::isfinite(bias.slope) && std::isfinite(bias.clamp),
                ErrorCode::InvalidValue, "raster.depthBias is not finite");
  checkSize(check, raster.lineWidth, "raster.lineWidth");
  checkSize(check, raster.pointSize, "raster.pointSize");
}

void checkStencil(FieldCheck& check, const StencilFace& face, const char* name) {
  check.enumerator(face.compare, CompareOp::Always, name, ".compare");
  check.enumerator(face.onPass, StencilOp::DecrementWrap, name, ".onPass");
  check.enumerator(face.onFail, StencilOp::DecrementWrap, name, ".onFail");
  check.enumerator(face.onDepthFail, StencilOp::DecrementWrap, name, ".onDepthFail");
}

void checkBlend(FieldCheck& check, const BlendEquation& equation, std::size_t target, const char* part) {
  check.enumerator(equation.src, BlendFactor::SrcAlphaSaturate, "targets[", target, "].blend.", part, ".src");
  check.enumerator(equation.dst, BlendFactor::SrcAlphaSaturate, "targets[", target, "].blend.", part, ".dst");
  check.enumerator(equation.op, BlendOp::Max, "targets[", target, "].blend.", part, ".op");
}

}  // namespace

Result<Pipeline> Pipeline::create(const PipelineDesc& desc) try {
  const detail::ShaderCode* code = detail::Access::code(desc.shader);
  FieldCheck check;
  check.require(code != nullptr, ErrorCode::InvalidHandle, "shader is empty");
  check.enumerator(desc.topology, Topology::Points, "topology");
  checkRaster(check, desc.raster);
  check.enumerator(desc.depth.compare, CompareOp::Always, "depth.compare");
  checkStencil(check, desc.stencil.front, "stencil.front");
  checkStencil(check, desc.stencil.back, "stencil.back");
  for (std::size_t target = 0; target < desc.targets.size(); ++target) {
    checkBlend(check, desc.targets[target].blend.color, target, "color");
    checkBlend(check, desc.targets[target].blend.alpha, target, "alpha");
  }
  check.enumerator(desc.logicOp, LogicOp::Set, "logicOp");
  check.enumerator(desc.rounding, Rounding::Wrap, "rounding");
  if (!check.ok()) return detail::within(check.take(), "Pipeline::create: ");

  Pipeline pipeline;
  pipeline.data_ = std::make_shared<const detail::PipelineData>(detail::PipelineData{desc, code});
  return pipeline;
} catch (const std::bad_alloc&) {
  return detail::outOfMemory();
}

}  // namespace tilerast
