#include "device/draw_rules.hpp"

#include "frontend/topology.hpp"

namespace tilerast::detail {
namespace {

bool mixes(const BlendEquation& equation) {
  return equation.src != BlendFactor::One || equation.dst != BlendFactor::Zero || equation.op != BlendOp::Add;
}

bool writes(const StencilFace& face) {
  return face.writeMask != 0 &&
         (face.onPass != StencilOp::Keep || face.onFail != StencilOp::Keep || face.onDepthFail != StencilOp::Keep);
}

TargetWrite planTarget(const PipelineDesc& desc, std::uint32_t index, const Format& format) {
  const TargetState& state = desc.targets[index];
  const bool allowed[4] = {state.writeMask.red, state.writeMask.green, state.writeMask.blue, state.writeMask.alpha};
  TargetWrite target{static_cast<std::uint8_t>(index), 0, false, false, false};
  for (std::size_t stored = 0; stored < format.channelCount; ++stored) {
    if (allowed[static_cast<std::size_t>(format.order[stored])])
      target.channels |= static_cast<std::uint8_t>(1U << stored);
  }
  const bool isBits =
      format.type == ChannelType::Unorm8 || format.type == ChannelType::Unorm16 || format.type == ChannelType::Uint32;
  target.logic = desc.logicOp != LogicOp::Copy && isBits;
  target.blends = desc.logicOp == LogicOp::Copy && format.type != ChannelType::Uint32 &&
                  (mixes(state.blend.color) || mixes(state.blend.alpha));
  target.replaces = !target.logic && !target.blends && target.channels == (1 << format.channelCount) - 1;
  const auto adds = [](const BlendEquation& equation) {
    return equation.src == BlendFactor::One && equation.dst == BlendFactor::One && equation.op == BlendOp::Add;
  };
  target.addsBytes = target.blends && desc.rounding == Rounding::Nearest && format.type == ChannelType::Unorm8 &&
                     adds(state.blend.color) && adds(state.blend.alpha) &&
                     target.channels == (1 << format.channelCount) - 1;
  return target;
}

void planTargets(DrawRules& rules, const Framebuffer& framebuffer) {
  rules.overwritesPixels = true;
  for (std::uint32_t index = 0; index < limits::colorTargets; ++index) {
    const Attachment& attachment = framebuffer.attachments[index];
    if (!attachment.present()) continue;
    const TargetWrite target =
        index < rules.shader->colorOutputs ? planTarget(*rules.desc, index, attachment.surface.format) : TargetWrite{};
    if (target.channels != 0) rules.targets[rules.targetCount++] = target;
    rules.overwritesPixels = rules.overwritesPixels && target.replaces;
  }
  rules.overwritesPixels = rules.overwritesPixels && rules.targetCount != 0;
}

void planTests(DrawRules& rules, const Framebuffer& framebuffer) {
  const PipelineDesc& desc = *rules.desc;
  const ShaderLayout& shader = *rules.shader;
  const bool hasDepth = framebuffer.attachments[kDepthAttachment].present();
  const bool hasStencil = framebuffer.attachments[kStencilAttachment].present();
  const bool writesStencil = hasStencil && (writes(desc.stencil.front) || writes(desc.stencil.back));
  const bool shaderDepth = shader.hasFragmentStage && shader.writesDepth && hasDepth;
  const bool biased =
      rules.rasterCorners == 3 && (desc.raster.depthBias.constant != 0 || desc.raster.depthBias.slope != 0);

  rules.testsDepth = hasDepth && desc.depth.compare != CompareOp::Always;
  rules.writesDepth = hasDepth && desc.depth.write;
  rules.testsStencil = writesStencil || (hasStencil && (desc.stencil.front.compare != CompareOp::Always ||
                                                        desc.stencil.back.compare != CompareOp::Always));
  rules.biasesDepth = biased && desc.raster.polygonMode == PolygonMode::Fill;
  rules.clampsDepth = desc.raster.depthClip == DepthClip::Clamp ||
                      (desc.raster.depthClip == DepthClip::NearAndFar && (biased || shaderDepth));
  rules.alphaToCoverage = desc.raster.alphaToCoverage && framebuffer.samples > 1 && shader.colorOutputs > 0;
  rules.lateTests = shaderDepth || rules.alphaToCoverage || (shader.hasFragmentStage && shader.mayDiscard);

  // Triangles wait for their late tests together, so an early test sees stale values. It may rule a fragment out only
  // if the triangles in between cannot make it pass, and if failing has no effect.
  const bool failuresAreFinal = !writesStencil && !(rules.writesDepth && desc.depth.compare == CompareOp::NotEqual);
  rules.shadesEachTriangle = rules.lateTests && shader.testsBeforeDiscard && !failuresAreFinal;
  if (!rules.lateTests) {
    rules.earlyTests = TestEffects::All;
  } else if (rules.shadesEachTriangle) {
    rules.earlyTests = TestEffects::Failures;
  } else {
    rules.earlyTests = failuresAreFinal && !shaderDepth ? TestEffects::None : TestEffects::Skip;
  }
  rules.plainDepth = rules.testsDepth && desc.depth.compare == CompareOp::Less && !rules.testsStencil &&
                     !rules.clampsDepth && !shaderDepth;
}

}  // namespace

DrawRules makeDrawRules(const PipelineData& pipeline, const ShaderEntries& entries, const Framebuffer& framebuffer,
                        bool inOrder) {
  const ShaderLayout& shader = pipeline.code->layout;
  DrawRules rules{};
  rules.desc = &pipeline.desc;
  rules.shader = &shader;
  rules.entries = &entries;
  rules.inputCorners = cornersOf(pipeline.desc.topology);
  rules.rasterCorners = shader.maxEmissions != 0 ? shader.emittedCorners : rules.inputCorners;
  planTargets(rules, framebuffer);
  planTests(rules, framebuffer);

  if (!rules.lateTests && rules.targetCount == 0 && !(inOrder && shader.hasFragmentStage)) {
    rules.path = TilePath::TestsOnly;
    rules.plainDepth = rules.plainDepth && rules.writesDepth;
  } else {
    rules.path = rules.overwritesPixels && !rules.lateTests && !inOrder ? TilePath::Deferred : TilePath::Ordered;
  }
  rules.frontFacesFirst = rules.lateTests && rules.plainDepth && rules.writesDepth && rules.targetCount == 0;
  rules.vertexRecords = 1 + (rules.path == TilePath::TestsOnly ? 0 : (shader.interpolated() + 3) / 4);
  return rules;
}

}  // namespace tilerast::detail
