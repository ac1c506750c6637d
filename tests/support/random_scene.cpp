#include "support/random_scene.hpp"

#include <algorithm>

namespace tilerast::test {
namespace {

glm::dvec4 randomClearValue(Random& random, int attachment, const Format& format) {
  if (attachment == kDepth) return glm::dvec4(random.oneIn(2) ? 1 : random.fraction(0, 16, 16));
  if (attachment == kStencil) return glm::dvec4(random.among({0, 1, 2, 128, 254, 255}) / 255.0);
  if (format.type == ChannelType::Uint32) return glm::uvec4{random.bits(), random.bits(), random.bits(), random.bits()};
  // Whole bytes, since a logic operation would magnify a difference in rounding.
  return glm::dvec4{random.byte(), random.byte(), random.byte(), random.byte()} / 255.0;
}

void addAttachment(Random& random, int index, const Format& format, Scene& scene) {
  scene.attach(index, format, randomPadding(random));
  SceneAttachment& attachment = scene.attachments[index];
  attachment.load = random.among({LoadOp::Load, LoadOp::Load, LoadOp::Clear, LoadOp::Clear, LoadOp::DontCare});
  attachment.store = random.oneIn(16) ? StoreOp::Discard : StoreOp::Store;
  attachment.clear = randomClearValue(random, index, format);
  if (attachment.load != LoadOp::Load) return;
  if (index < kDepth) return fillRandomly(random, attachment.picture);
  for (int pixel = 0; pixel < scene.width * scene.height; ++pixel)
    attachment.picture.set(pixel % scene.width, pixel / scene.width, randomClearValue(random, index, format));
}

Rect randomPart(Random& random, int width, int height, bool oddSides) {
  const auto side = [&](int most) {
    return oddSides ? random.between(0, (most - 1) / 2) * 2 + 1 : random.between(1, most);
  };
  const glm::ivec2 size{side(width), side(height)};
  return {random.between(0, width - size.x), random.between(0, height - size.y), static_cast<std::uint32_t>(size.x),
          static_cast<std::uint32_t>(size.y)};
}

void addTransfer(Random& random, Judge judge, Scene& scene) {
  const Format& target = scene.attachments[0].picture.format();
  const bool integer = target.type == ChannelType::Uint32;
  Format format = random.oneIn(3) ? target : randomFormat(random, judge);
  if (integer || format.type == ChannelType::Uint32) format = target;
  SceneTransfer transfer{Picture(scene.width + 3, scene.height + 2, format, randomPadding(random))};
  fillRandomly(random, transfer.source);
  transfer.to = randomPart(random, scene.width, scene.height, false);
  if (random.oneIn(3)) {
    transfer.from = {random.between(0, 3), random.between(0, 2), transfer.to.width, transfer.to.height};
  } else {
    // With odd sides no pixel centre maps onto the border between two texels.
    transfer.from = randomPart(random, scene.width + 3, scene.height + 2, true);
    transfer.blitFilter = integer ? Filter::Nearest : random.upTo(Filter::Linear);
  }
  scene.transfer = std::move(transfer);
}

void chooseView(Random& random, const Scene& scene, SceneDraw& draw) {
  Viewport& view = draw.viewport;
  if (random.oneIn(4)) {
    view.x += static_cast<float>(random.between(-9, 9));
    view.y += static_cast<float>(random.between(-9, 9));
    view.width += static_cast<float>(random.between(-4, 12));
    view.height += static_cast<float>(random.between(-4, 12));
  }
  if (random.oneIn(8)) view = {view.x, view.y + view.height, view.width, -view.height};
  if (random.oneIn(4)) {
    view.minDepth = random.fraction(0, 3, 8);
    view.maxDepth = random.fraction(5, 8, 8);
  }
  if (random.oneIn(6)) std::swap(view.minDepth, view.maxDepth);
  if (random.oneIn(4)) {
    draw.scissor = {random.between(-5, scene.width / 3), random.between(-5, scene.height / 3),
                    scene.width / 2 + random.below(scene.width), scene.height / 2 + random.below(scene.height)};
  }
}

void chooseRaster(Random& random, Judge judge, SceneDraw& draw) {
  PipelineDesc& pipeline = draw.pipeline;
  RasterState& raster = pipeline.raster;
  const bool emits = draw.shader == ShaderKind::Emitting;
  const bool smooth = draw.shader == ShaderKind::Quads || draw.shader == ShaderKind::Wide;
  const bool trianglesOnly = emits || (smooth && judge != Judge::Itself);
  pipeline.topology = random.upTo(trianglesOnly || !random.oneIn(3) ? Topology::TriangleFan : Topology::Points);
  if (draw.shader == ShaderKind::Clipping && random.oneIn(4)) pipeline.topology = Topology::Points;
  pipeline.primitiveRestart = !emits && random.oneIn(3);
  if (random.oneIn(3)) raster.cull = random.oneIn(8) ? CullMode::FrontAndBack : random.upTo(CullMode::Front);
  raster.frontFace = random.upTo(FrontFace::Clockwise);
  const bool mayOutline = judge == Judge::Itself || (!smooth && !emits && draw.shader != ShaderKind::Clipping);
  if (mayOutline && random.oneIn(5)) raster.polygonMode = random.upTo(PolygonMode::Point);
  raster.provokingVertex = random.upTo(ProvokingVertex::Last);
  raster.clipRange = random.upTo(ClipRange::ZeroToOne);
  if (random.oneIn(3)) raster.depthClip = judge == Judge::OpenGl ? DepthClip::Clamp : random.upTo(DepthClip::Clamp);
  if (random.oneIn(6)) {
    raster.depthBias = {static_cast<float>(random.between(-4000, 4000)), random.fraction(-8, 8, 4),
                        random.among({0.0F, 0.0F, 0.01F, -0.01F})};
  }
  if (random.oneIn(2)) raster.lineWidth = random.fraction(4, 24, 4);
  raster.pointSize = random.fraction(4, 48, 4);
  raster.alphaToCoverage = random.oneIn(5);
}

StencilFace randomStencilFace(Random& random) {
  return {random.oneIn(3) ? CompareOp::Always : random.upTo(CompareOp::Always),
          static_cast<std::uint8_t>(random.among({0, 1, 2, 128, 254, 255})),
          random.upTo(StencilOp::DecrementWrap),
          random.upTo(StencilOp::DecrementWrap),
          random.upTo(StencilOp::DecrementWrap),
          random.oneIn(3) ? random.byte() : std::uint8_t{0xFF},
          random.oneIn(3) ? random.byte() : std::uint8_t{0xFF}};
}

BlendEquation randomEquation(Random& random) {
  return {random.upTo(BlendFactor::SrcAlphaSaturate), random.upTo(BlendFactor::SrcAlphaSaturate),
          random.oneIn(2) ? BlendOp::Add : random.upTo(BlendOp::Max)};
}

void chooseFragmentOperations(Random& random, PipelineDesc& pipeline) {
  if (random.oneIn(2)) pipeline.depth = {random.upTo(CompareOp::Always), !random.oneIn(4)};
  if (random.oneIn(2)) pipeline.stencil = {randomStencilFace(random), randomStencilFace(random)};
  const bool blends = random.oneIn(3);
  for (TargetState& target : pipeline.targets) {
    if (blends && random.oneIn(4)) {
      target.blend = random.among({blends::over, blends::add});
    } else if (blends) {
      target.blend = {randomEquation(random), randomEquation(random)};
    }
    if (random.oneIn(6)) target.writeMask = {random.oneIn(2), random.oneIn(2), random.oneIn(2), random.oneIn(2)};
  }
  pipeline.blendConstant = random.color();
  if (random.oneIn(6)) pipeline.logicOp = random.upTo(LogicOp::Set);
  if (random.oneIn(8)) pipeline.rounding = random.upTo(Rounding::Down);
}

void chooseUniforms(Random& random, const Scene& scene, SceneDraw& draw) {
  SceneUniforms& u = draw.uniforms;
  if (random.oneIn(3)) u.tint = random.color() + 0.25F;
  for (glm::vec4& plane : u.planes) {
    if (random.oneIn(5)) plane = {random.real(-1, 1), random.real(-1, 1), random.real(0.1F, 0.8F), 0};
  }
  u.flatShaded = random.oneIn(4);
  u.marksBackFaces = random.oneIn(2);
  u.showsPointCoord = draw.shader == ShaderKind::Clipping && draw.pipeline.topology == Topology::Points;
  for (int i = 0; i < kDepth; ++i)
    u.integerOutputs |= scene.attachments[i].picture.format().type == ChannelType::Uint32 ? 1U << i : 0;
}

bool blendsOrMasksBits(const PipelineDesc& pipeline) {
  return pipeline.logicOp != LogicOp::Copy || mixes(pipeline.targets[0].blend);
}

/// Logic operations and alpha to coverage turn the last bit of a colour into a large difference, so two rasterizers
/// can be compared only on colours that are exact.
void keepColorsComparable(const Scene& scene, SceneDraw& draw) {
  PipelineDesc& pipeline = draw.pipeline;
  SceneUniforms& u = draw.uniforms;
  const bool computed = draw.shader == ShaderKind::Quads || draw.shader == ShaderKind::Wide || u.showsPointCoord;
  if (computed || scene.transfer || scene.draws.size() > 1) pipeline.logicOp = LogicOp::Copy;
  if (computed || (u.integerOutputs & 1) != 0) pipeline.raster.alphaToCoverage = false;
  if (pipeline.logicOp == LogicOp::Copy && !pipeline.raster.alphaToCoverage) return;
  u.flatShaded = true;
  u.tint = glm::vec4(1);
  if (pipeline.logicOp == LogicOp::Copy) return;
  pipeline.rounding = Rounding::Nearest;
  pipeline.raster.alphaToCoverage = false;
}

void keepToOpenGl(const Scene& scene, SceneDraw& draw) {
  PipelineDesc& pipeline = draw.pipeline;
  if (draw.shader == ShaderKind::DiscardingAfterTests) draw.shader = ShaderKind::Discarding;
  if (pipeline.rounding == Rounding::Down || blendsOrMasksBits(pipeline)) pipeline.rounding = Rounding::Nearest;
  // How values change across a wide line is free.
  if (drawsLines(pipeline)) draw.uniforms.flatShaded = true;
  // So is the order of a polygon's corners. Both sides start at the first if that one provokes.
  if (pipeline.raster.polygonMode == PolygonMode::Point) pipeline.raster.provokingVertex = ProvokingVertex::First;
  // These would read an output that the shader does not write.
  if (draw.shader == ShaderKind::DepthOnly || !scene.attachments[0].picture.present())
    pipeline.raster.alphaToCoverage = false;
}

/// Leaves out what llvmpipe (Mesa 22.3) draws against the specification. The reference rasterizer checks these.
void avoidFaultsOfLlvmpipe(const Scene& scene, SceneDraw& draw) {
  PipelineDesc& pipeline = draw.pipeline;
  // With 4 samples, its scissor and its point coordinates are half a pixel off.
  if (scene.samples > 1) {
    draw.scissor = SceneDraw().scissor;
    draw.uniforms.showsPointCoord = false;
  }
  // The edges and corners of a polygon lose its facing, and get a wrong bias in a float depth buffer.
  if (pipeline.raster.polygonMode != PolygonMode::Fill) {
    pipeline.stencil.back = pipeline.stencil.front;
    draw.uniforms.marksBackFaces = false;
    pipeline.raster.depthBias = {};
  }
}

bool mayBeTextured(Judge judge, const SceneDraw& draw) {
  if (judge != Judge::OpenGl) return judge == Judge::Itself;
  // A filtered texel may use up the tolerance on its own.
  const PipelineDesc& pipeline = draw.pipeline;
  return drawsFilledTriangles(pipeline) && !blendsOrMasksBits(pipeline) && !pipeline.raster.alphaToCoverage &&
         pipeline.rounding == Rounding::Nearest && (draw.uniforms.integerOutputs & 1) == 0 &&
         draw.shader != ShaderKind::DepthOnly && draw.shader != ShaderKind::Wide;
}

Clear randomClear(Random& random, const Scene& scene) {
  Clear clear{.colorTarget = random.below(2)};
  if (random.oneIn(2)) clear.color = randomClearValue(random, 0, scene.attachments[clear.colorTarget].picture.format());
  if (random.oneIn(2)) clear.depth = random.fraction(0, 16, 16);
  if (random.oneIn(2)) clear.stencil = random.byte();
  return clear;
}

}  // namespace

bool drawsLines(const PipelineDesc& pipeline) {
  return pipeline.topology <= Topology::TriangleFan ? pipeline.raster.polygonMode == PolygonMode::Line
                                                    : pipeline.topology != Topology::Points;
}

bool drawsFilledTriangles(const PipelineDesc& pipeline) {
  return pipeline.topology <= Topology::TriangleFan && pipeline.raster.polygonMode == PolygonMode::Fill;
}

Format randomFormat(Random& random, Judge judge) {
  if (random.oneIn(3)) return random.among({formats::rgba8, formats::bgra8});
  Format format{random.upTo(ChannelType::Uint32), static_cast<std::uint8_t>(random.among({1, 2, 3, 4, 4, 4}))};
  if (judge == Judge::OpenGl && format.type != ChannelType::Unorm8 &&
      (format.channelCount == 3 || format.type == ChannelType::Srgb8)) {
    format.channelCount = 4;
  }
  // OpenGL's formats with fewer channels always keep the first ones.
  const int shuffled = judge == Judge::OpenGl || random.oneIn(2) ? format.channelCount : 4;
  for (int i = 1; i < shuffled; ++i) std::swap(format.order[i], format.order[random.between(0, i)]);
  return format;
}

Padding randomPadding(Random& random) {
  if (random.oneIn(3)) return {};
  return {random.below(70), random.oneIn(4) ? random.below(7) : 0, random.below(40), random.below(2) * 70,
          random.upTo(RowOrder::BottomFirst)};
}

void fillRandomly(Random& random, Picture& picture) {
  const ChannelType type = picture.format().type;
  for (int pixel = 0; pixel < picture.width() * picture.height(); ++pixel) {
    for (int stored = 0; stored < picture.format().channelCount; ++stored) {
      std::uint32_t bits = random.bits();
      if (type == ChannelType::Float16) bits = 0x2C00 + bits % 0x1001;
      if (type == ChannelType::Float32) bits = encodeChannel(bits % 1025 / 1024.0, type);
      picture.setBits(pixel % picture.width(), pixel / picture.width(), stored, bits);
    }
  }
}

Scene randomScene(std::uint32_t seed, Judge judge, int density) {
  Random random(seed);
  const int largestSide = judge == Judge::Itself ? 150 : 75;
  Scene scene{random.between(20, largestSide), random.between(20, largestSide)};
  scene.samples = random.oneIn(4) ? 4 : 1;
  const bool wide = random.oneIn(judge == Judge::OpenGl ? 40 : 10);
  const bool allTargets = wide && random.oneIn(3);
  for (int i = 0; i < (wide ? kDepth : 1); ++i) {
    if (allTargets || !random.oneIn(wide ? 2 : 16)) addAttachment(random, i, randomFormat(random, judge), scene);
  }
  if (!random.oneIn(4) || !scene.attachments[0].picture.present())
    addAttachment(random, kDepth, formats::depth32f, scene);
  if (random.oneIn(2)) addAttachment(random, kStencil, formats::stencil8, scene);
  if (scene.attachments[0].load == LoadOp::Load && random.oneIn(5)) addTransfer(random, judge, scene);

  for (int left = judge == Judge::OpenGl ? 1 : random.between(1, 5); left > 0; --left) {
    ShaderKind shader = random.oneIn(3) ? ShaderKind::Plain : random.upTo(ShaderKind::Emitting);
    if (wide && (judge == Judge::OpenGl || !random.oneIn(4))) shader = ShaderKind::Wide;
    SceneDraw& draw = scene.addDraw(shader);
    chooseView(random, scene, draw);
    chooseRaster(random, judge, draw);
    if (!random.oneIn(4)) chooseFragmentOperations(random, draw.pipeline);
    chooseUniforms(random, scene, draw);
    if (judge != Judge::Itself) keepColorsComparable(scene, draw);
    if (judge == Judge::OpenGl) {
      keepToOpenGl(scene, draw);
      avoidFaultsOfLlvmpipe(scene, draw);
    }
    if (mayBeTextured(judge, draw) && random.oneIn(2)) addRandomTexture(random, judge, draw);
    addRandomGeometry(random, judge, density, draw);
    draw.drawId = random.below(100);
    if (random.oneIn(8)) draw.clearFirst = randomClear(random, scene);
    draw.uniformsFromCallback = random.oneIn(8);
    draw.queried = random.oneIn(3);
  }
  return scene;
}

}  // namespace tilerast::test
