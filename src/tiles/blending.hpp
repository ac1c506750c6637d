// The blend equations and logic operations.
#pragma once

#include "simd/kernel.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

/// One channel of source, destination and constant, with their alphas.
struct BlendInputs {
  Float source, sourceAlpha, destination, destinationAlpha;
  float constant, constantAlpha;
  bool isAlpha;
};

TILERAST_INLINE Float blendFactor(BlendFactor factor, const BlendInputs& in) {
  switch (factor) {
    case BlendFactor::Zero: return 0;
    case BlendFactor::One: return 1;
    case BlendFactor::SrcColor: return in.source;
    case BlendFactor::OneMinusSrcColor: return 1 - in.source;
    case BlendFactor::DstColor: return in.destination;
    case BlendFactor::OneMinusDstColor: return 1 - in.destination;
    case BlendFactor::SrcAlpha: return in.sourceAlpha;
    case BlendFactor::OneMinusSrcAlpha: return 1 - in.sourceAlpha;
    case BlendFactor::DstAlpha: return in.destinationAlpha;
    case BlendFactor::OneMinusDstAlpha: return 1 - in.destinationAlpha;
    case BlendFactor::ConstantColor: return in.constant;
    case BlendFactor::OneMinusConstantColor: return 1 - in.constant;
    case BlendFactor::ConstantAlpha: return in.constantAlpha;
    case BlendFactor::OneMinusConstantAlpha: return 1 - in.constantAlpha;
    default: return in.isAlpha ? Float(1) : min(in.sourceAlpha, 1 - in.destinationAlpha);
  }
}

TILERAST_INLINE Float blendChannel(const BlendEquation& equation, const BlendInputs& in) {
  if (equation.op == BlendOp::Min) return min(in.source, in.destination);
  if (equation.op == BlendOp::Max) return max(in.source, in.destination);
  const Float source = in.source * blendFactor(equation.src, in);
  const Float destination = in.destination * blendFactor(equation.dst, in);
  if (equation.op == BlendOp::Add) return source + destination;
  return equation.op == BlendOp::Subtract ? source - destination : destination - source;
}

/// The enumerator's four bits are the operation's truth table.
TILERAST_INLINE Int applyLogicOp(LogicOp op, const Int& source, const Int& destination) {
  const auto table = static_cast<std::int32_t>(op);
  const Int whereSet = (destination & -(table & 1)) | (~destination & -(table >> 1 & 1));
  const Int whereClear = (destination & -(table >> 2 & 1)) | (~destination & -(table >> 3 & 1));
  return (source & whereSet) | (~source & whereClear);
}

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
