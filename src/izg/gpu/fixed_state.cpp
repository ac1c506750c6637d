#include "gpu/fixed_state.hpp"

#include <iterator>

#include "gpu/edition.hpp"
#include "report.hpp"

namespace tilerast::izg::detail {
namespace {

// Indexed by the course's enumerators. It compares `stored OP reference`, and the library the other way round.
constexpr CompareOp kStencilCompares[] = {CompareOp::Never,    CompareOp::Greater,   CompareOp::GreaterEqual,
                                          CompareOp::Less,     CompareOp::LessEqual, CompareOp::Equal,
                                          CompareOp::NotEqual, CompareOp::Always};
constexpr tilerast::StencilOp kStencilOps[] = {tilerast::StencilOp::Keep,          tilerast::StencilOp::Zero,
                                               tilerast::StencilOp::Replace,       tilerast::StencilOp::IncrementClamp,
                                               tilerast::StencilOp::IncrementWrap, tilerast::StencilOp::DecrementClamp,
                                               tilerast::StencilOp::DecrementWrap, tilerast::StencilOp::Invert};

template <class Value, std::size_t size, class Key>
bool translate(const Value (&table)[size], Key key, Value& result) {
  const auto index = static_cast<std::size_t>(key);
  if (index < size) result = table[index];
  return index < size;
}

/// For a reference above every stored byte.
CompareOp settledCompare(CompareOp compare) {
  const bool passes = compare == CompareOp::Greater || compare == CompareOp::GreaterEqual ||
                      compare == CompareOp::NotEqual || compare == CompareOp::Always;
  return passes ? CompareOp::Always : CompareOp::Never;
}

bool translateFace(const GPUMemory& memory, const StencilOps& ops, StencilFace& face) {
  const StencilSettings& settings = memory.stencilSettings;
  const bool known =
      translate(kStencilCompares, settings.func, face.compare) && translate(kStencilOps, ops.sfail, face.onFail) &&
      translate(kStencilOps, ops.dpfail, face.onDepthFail) && translate(kStencilOps, ops.dppass, face.onPass);
  if (settings.refValue > UINT8_MAX) face.compare = settledCompare(face.compare);
  face.reference = static_cast<std::uint8_t>(settings.refValue);
  if (memory.blockWrites.stencil) face.writeMask = 0;
  return known;
}

}  // namespace

Result<PipelineDesc> fixedStateOf(const GPUMemory& memory, const Targets& targets) {
  const StencilSettings& stencil = memory.stencilSettings;
  if (!targets.status.ok()) return targets.status;
  if (!targets.color.status.ok() && !memory.blockWrites.color) return targets.color.status;
  if (!targets.depth.status.ok()) return targets.depth.status;
  if (!targets.stencil.status.ok() && stencil.enabled) return targets.stencil.status;

  PipelineDesc desc;
  desc.raster.cull = memory.backfaceCulling.enabled ? CullMode::Back : CullMode::None;
  // The library sees the picture upside down.
  desc.raster.frontFace =
      memory.backfaceCulling.frontFaceIsCounterClockWise ? FrontFace::Clockwise : FrontFace::CounterClockwise;
  desc.raster.depthClip = DepthClip::NearOnly;
  desc.depth.write = !memory.blockWrites.depth;
  desc.rounding = Rounding::Down;

  if (stencil.enabled && targets.stencil.present() &&
      !(translateFace(memory, stencil.frontOps, desc.stencil.front) &&
        translateFace(memory, stencil.backOps, desc.stencil.back))) {
    return refusal(ErrorCode::InvalidValue, "stencilSettings has an unknown function or operation");
  }

  const Result<tilerast::BlendEquation> blending = blendingOf(memory);
  if (!blending.ok()) return blending.status();
  const bool writes = targets.color.present() && !memory.blockWrites.color;
  desc.targets[0] = {{blending.value(), blending.value()}, {writes, writes, writes, writes}};
  return desc;
}

}  // namespace tilerast::izg::detail
