#include "reference/operations.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace tilerast::test::reference {
namespace {

using Color = glm::dvec4;

Color factorOf(BlendFactor factor, const Color& source, const Color& destination, const Color& constant) {
  switch (factor) {
    case BlendFactor::Zero: return Color(0);
    case BlendFactor::One: return Color(1);
    case BlendFactor::SrcColor: return source;
    case BlendFactor::OneMinusSrcColor: return 1.0 - source;
    case BlendFactor::DstColor: return destination;
    case BlendFactor::OneMinusDstColor: return 1.0 - destination;
    case BlendFactor::SrcAlpha: return Color(source.a);
    case BlendFactor::OneMinusSrcAlpha: return Color(1 - source.a);
    case BlendFactor::DstAlpha: return Color(destination.a);
    case BlendFactor::OneMinusDstAlpha: return Color(1 - destination.a);
    case BlendFactor::ConstantColor: return constant;
    case BlendFactor::OneMinusConstantColor: return 1.0 - constant;
    case BlendFactor::ConstantAlpha: return Color(constant.a);
    case BlendFactor::OneMinusConstantAlpha: return Color(1 - constant.a);
    default: return {glm::dvec3(std::min(source.a, 1 - destination.a)), 1};
  }
}

Color blend(const BlendEquation& equation, const Color& source, const Color& destination, const Color& constant) {
  const Color weightedSource = source * factorOf(equation.src, source, destination, constant);
  const Color weightedDestination = destination * factorOf(equation.dst, source, destination, constant);
  switch (equation.op) {
    case BlendOp::Add: return weightedSource + weightedDestination;
    case BlendOp::Subtract: return weightedSource - weightedDestination;
    case BlendOp::ReverseSubtract: return weightedDestination - weightedSource;
    case BlendOp::Min: return glm::min(source, destination);
    default: return glm::max(source, destination);
  }
}

std::uint32_t applyLogicOp(LogicOp op, std::uint32_t s, std::uint32_t d) {
  switch (op) {
    case LogicOp::Clear: return 0;
    case LogicOp::And: return s & d;
    case LogicOp::AndReverse: return s & ~d;
    case LogicOp::Copy: return s;
    case LogicOp::AndInverted: return ~s & d;
    case LogicOp::NoOp: return d;
    case LogicOp::Xor: return s ^ d;
    case LogicOp::Or: return s | d;
    case LogicOp::Nor: return ~(s | d);
    case LogicOp::Equivalent: return ~(s ^ d);
    case LogicOp::Invert: return ~d;
    case LogicOp::OrReverse: return s | ~d;
    case LogicOp::CopyInverted: return ~s;
    case LogicOp::OrInverted: return ~s | d;
    case LogicOp::Nand: return ~(s & d);
    default: return ~0U;
  }
}

Color bilinear(const Picture& picture, glm::dvec2 point) {
  const glm::dvec2 corner = glm::floor(point - 0.5);
  const glm::dvec2 share = point - 0.5 - corner;
  const auto texel = [&](int right, int down) {
    return picture.at(std::clamp(static_cast<int>(corner.x) + right, 0, picture.width() - 1),
                      std::clamp(static_cast<int>(corner.y) + down, 0, picture.height() - 1));
  };
  return glm::mix(glm::mix(texel(0, 0), texel(1, 0), share.x), glm::mix(texel(0, 1), texel(1, 1), share.x), share.y);
}

}  // namespace

bool passes(CompareOp op, double incoming, double stored) {
  switch (op) {
    case CompareOp::Never: return false;
    case CompareOp::Less: return incoming < stored;
    case CompareOp::Equal: return incoming == stored;
    case CompareOp::LessEqual: return incoming <= stored;
    case CompareOp::Greater: return incoming > stored;
    case CompareOp::NotEqual: return incoming != stored;
    case CompareOp::GreaterEqual: return incoming >= stored;
    default: return true;
  }
}

std::uint32_t applyStencilOp(StencilOp op, const StencilFace& face, std::uint32_t stored) {
  std::uint32_t next = stored;
  switch (op) {
    case StencilOp::Keep: break;
    case StencilOp::Zero: next = 0; break;
    case StencilOp::Replace: next = face.reference; break;
    case StencilOp::IncrementClamp: next = stored == 255 ? 255 : stored + 1; break;
    case StencilOp::DecrementClamp: next = stored == 0 ? 0 : stored - 1; break;
    case StencilOp::Invert: next = 255 - stored; break;
    case StencilOp::IncrementWrap: next = (stored + 1) % 256; break;
    case StencilOp::DecrementWrap: next = (stored + 255) % 256; break;
  }
  return (next & face.writeMask) | (stored & ~std::uint32_t{face.writeMask});
}

bool writeColor(const PipelineDesc& pipeline, int target, const glm::vec4& output, Picture& picture, int x, int y) {
  const TargetState& state = pipeline.targets[target];
  const ChannelType type = picture.format().type;
  const bool integer = type == ChannelType::Uint32;
  const bool blends = !integer && pipeline.logicOp == LogicOp::Copy && mixes(state.blend);
  Color color = integer ? Color(glm::floatBitsToUint(output)) : Color(output);
  if (blends) {
    const auto limited = [&](const Color& c) { return type <= ChannelType::Unorm16 ? glm::clamp(c, 0.0, 1.0) : c; };
    const Color source = limited(color), old = picture.at(x, y), constant = limited(pipeline.blendConstant);
    color = {glm::dvec3(blend(state.blend.color, source, old, constant)),
             blend(state.blend.alpha, source, old, constant).a};
  }
  const bool allowed[] = {state.writeMask.red, state.writeMask.green, state.writeMask.blue, state.writeMask.alpha};
  const bool takesLogic = integer || type == ChannelType::Unorm8 || type == ChannelType::Unorm16;
  for (int stored = 0; stored < picture.format().channelCount; ++stored) {
    const auto channel = static_cast<int>(picture.format().order[stored]);
    std::uint32_t bits = encodeChannel(color[channel], picture.typeOf(stored));
    const bool roundedUp = bits > 0 && decodeChannel(bits, picture.typeOf(stored)) > color[channel];
    if (pipeline.rounding == Rounding::Down && type <= ChannelType::Srgb8 && roundedUp) --bits;
    if (takesLogic) bits = applyLogicOp(pipeline.logicOp, bits, picture.bits(x, y, stored));
    if (allowed[channel]) picture.setBits(x, y, stored, bits);
  }
  return blends;
}

void applyTransfer(const SceneTransfer& transfer, Picture& destination) {
  const Rect &from = transfer.from, &to = transfer.to;
  for (int y = 0; y < static_cast<int>(to.height); ++y) {
    for (int x = 0; x < static_cast<int>(to.width); ++x) {
      const glm::dvec2 point(from.x + (x + 0.5) * from.width / to.width, from.y + (y + 0.5) * from.height / to.height);
      destination.set(to.x + x, to.y + y,
                      transfer.blitFilter == Filter::Linear
                          ? bilinear(transfer.source, point)
                          : transfer.source.at(static_cast<int>(point.x), static_cast<int>(point.y)));
    }
  }
}

}  // namespace tilerast::test::reference
