// Pipelines and samplers from a fuzzer's bytes. Braced lists are evaluated in order, so the bytes mean the same to
// every compiler.
#pragma once

#include <tilerast/tilerast.hpp>

#include "input.hpp"
#include "shaders.hpp"

namespace tilerast::fuzz {

inline StencilFace arbitraryFace(Input& in) {
  constexpr StencilOp kLast = StencilOp::DecrementWrap;
  return {in.upTo(CompareOp::Always), in.byte(), in.upTo(kLast), in.upTo(kLast), in.upTo(kLast), in.byte(), in.byte()};
}

inline BlendEquation arbitraryEquation(Input& in) {
  return {in.upTo(BlendFactor::SrcAlphaSaturate), in.upTo(BlendFactor::SrcAlphaSaturate), in.upTo(BlendOp::Max)};
}

inline PipelineDesc arbitraryPipeline(Input& in) {
  const Shader shaders[] = {opaqueShader(), lateShader(), emittingShader()};
  PipelineDesc desc{shaders[in.byte() % 3], in.upTo(Topology::Points), in.flag()};
  if (in.flag()) {
    desc.raster = {in.upTo(CullMode::FrontAndBack),
                   in.upTo(FrontFace::Clockwise),
                   in.upTo(PolygonMode::Point),
                   in.upTo(ProvokingVertex::Last),
                   in.upTo(ClipRange::ZeroToOne),
                   in.upTo(DepthClip::Clamp),
                   {in.number(), in.number(), in.number()},
                   in.number() * 2 + 5,
                   in.number() * 4 + 9,
                   in.flag()};
  }
  if (in.flag()) desc.depth = {in.upTo(CompareOp::Always), in.flag()};
  if (in.flag()) desc.stencil = {arbitraryFace(in), arbitraryFace(in)};
  for (std::size_t target = 0; target < 2; ++target) {
    if (in.flag())
      desc.targets[target].blend = in.flag() ? blends::over : Blend{arbitraryEquation(in), arbitraryEquation(in)};
    if (in.flag()) desc.targets[target].writeMask = {in.flag(), in.flag(), in.flag(), in.flag()};
  }
  desc.blendConstant = glm::vec4(in.number());
  if (in.flag()) desc.logicOp = in.upTo(LogicOp::Set);
  desc.rounding = in.upTo(Rounding::Wrap);
  return desc;
}

inline Sampler arbitrarySampler(Input& in) {
  if (!in.flag()) return {};
  return {in.upTo(Filter::Linear),
          in.upTo(Filter::Linear),
          in.upTo(MipFilter::Linear),
          in.upTo(Wrap::ClampToBorder),
          in.upTo(Wrap::ClampToBorder),
          in.upTo(Wrap::ClampToBorder),
          glm::vec4(in.number()),
          in.number(),
          in.number() - 2,
          in.number() * 2 + 4,
          1 + in.below(16),
          in.upTo(CompareOp::Always)};
}

inline Format arbitraryFormat(Input& in) {
  Format format{in.upTo(ChannelType::Uint32), static_cast<std::uint8_t>(4 - in.below(4))};
  std::swap(format.order[0], format.order[in.byte() % 4]);
  if (in.rarely()) format.order[1] = in.upTo(Channel::Alpha);
  return format;
}

inline Rect arbitraryRect(Input& in) {
  return {static_cast<std::int32_t>(in.below(40) - 2), static_cast<std::int32_t>(in.below(40) - 2), in.below(40),
          in.below(40)};
}

}  // namespace tilerast::fuzz
