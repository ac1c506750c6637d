#include "differential/features.hpp"

#include <algorithm>
#include <bit>

#include "support/random_scene.hpp"

namespace tilerast::test {
namespace {

class Survey {
 public:
  Survey(const Scene& scene, const reference::Drawing& drawing)
      : scene_(scene),
        draw_(scene.draws.at(0)),
        pipeline_(draw_.pipeline),
        drawing_(drawing),
        covers_(drawing.coveredSamples > 0),
        colors_(drawing.passedSamples > 0 && scene.keeps(0) && draw_.shader != ShaderKind::DepthOnly),
        type_(scene.attachments[0].picture.format().type),
        shades_(colors_ && type_ != ChannelType::Uint32) {}

  std::map<std::string, bool> run() && {
    input();
    raster();
    tests();
    colorOperations();
    targets();
    textures();
    return std::move(features_);
  }

 private:
  void note(const std::string& name, bool reached) { features_[name] = features_[name] || reached; }

  /// One feature for each enumerator from `first` to `last`.
  template <class Enum>
  void noteEach(const std::string& name, bool applies, Enum value, Enum last, Enum first = {}) {
    for (int i = static_cast<int>(first); i <= static_cast<int>(last); ++i)
      note(name + "=" + std::to_string(i), applies && i == static_cast<int>(value));
  }

  void input() {
    const bool indexed = colors_ && draw_.indexType;
    const bool showsIds = colors_ && !shades_;
    noteEach("topology", colors_, pipeline_.topology, Topology::Points);
    noteEach("indexType", indexed, draw_.indexType.value_or(IndexType::Uint8), IndexType::Uint32);
    note("noIndices", colors_ && !draw_.indexType);
    note("restart", indexed && std::count(draw_.indices.begin(), draw_.indices.end(), UINT32_MAX) > 0);
    note("firstIndex", indexed && draw_.range.firstIndex != 0);
    note("baseVertex", indexed && draw_.range.baseVertex != 0);
    note("instances", colors_ && draw_.range.instanceCount > 1);
    note("instanceDivisor", colors_ && draw_.range.instanceCount > 2 && draw_.streams[kShift].instanceDivisor > 1);
    note("ids", showsIds && draw_.range.firstInstance != 0 && draw_.drawId != 0);
    noteEach("floatAttribute", shades_ && !draw_.texture, draw_.streams[kColor].type, ComponentType::Snorm16);
    noteEach("integerAttribute", showsIds, draw_.streams[kTag].type, ComponentType::Sint32, ComponentType::Uint8);
    for (const auto& [name, kind] : {std::pair{"16attributes64varyings", ShaderKind::Wide},
                                     {"primitiveStage", ShaderKind::Emitting},
                                     {"derivatives", ShaderKind::Quads},
                                     {"discard", ShaderKind::Discarding}}) {
      note(name, shades_ && !draw_.texture && draw_.shader == kind);
    }
    note("frontFacing", shades_ && !draw_.texture && draw_.uniforms.marksBackFaces);
    note("pointCoordAndSize", shades_ && draw_.uniforms.showsPointCoord);
  }

  [[nodiscard]] bool anyVertex(bool (*holds)(const glm::vec4&)) const {
    const auto primitives = reference::primitivesOf(draw_);
    return std::any_of(primitives.begin(), primitives.end(),
                       [&](const auto& corners) { return holds(corners[0].position); });
  }

  void raster() {
    const RasterState& raster = pipeline_.raster;
    const Viewport& view = draw_.viewport;
    const bool depths = drawing_.passedSamples > 0 && scene_.keeps(kDepth) && pipeline_.depth.write;
    const bool ownDepths = depths && draw_.shader != ShaderKind::DepthWriting;
    const bool polygons = pipeline_.topology <= Topology::TriangleFan;
    const bool pastFar = anyVertex([](const glm::vec4& p) { return p.w > 0 && p.z > p.w; });
    note("viewport", colors_ && view.x != 0);
    note("flippedViewport", colors_ && view.height < 0);
    note("depthRange", ownDepths && view.minDepth > 0 && view.maxDepth > view.minDepth);
    note("reversedDepth", ownDepths && view.minDepth > view.maxDepth);
    noteEach("clipRange", ownDepths, raster.clipRange, ClipRange::ZeroToOne);
    note("farClipping", colors_ && pastFar && raster.depthClip == DepthClip::NearAndFar);
    note("depthClamp", ownDepths && pastFar && raster.depthClip == DepthClip::Clamp);
    note("behindTheEye", colors_ && anyVertex([](const glm::vec4& p) { return p.w < 0; }));
    note("userClipPlanes", colors_ && polygons && draw_.shader == ShaderKind::Clipping && drawing_.cutShapes > 0);
    note("scissor", colors_ && draw_.scissor.x > 0);
    noteEach("cull", polygons && scene_.keeps(0), raster.cull, CullMode::FrontAndBack);
    noteEach("frontFace", colors_ && polygons && raster.cull != CullMode::None, raster.frontFace, FrontFace::Clockwise);
    noteEach("polygonMode", colors_ && polygons, raster.polygonMode, PolygonMode::Point);
    noteEach("provokingVertex", colors_ && draw_.uniforms.flatShaded, raster.provokingVertex, ProvokingVertex::Last);
    note("wideLines", colors_ && drawsLines(pipeline_) && raster.lineWidth >= 2);
    note("pointSize", colors_ && pipeline_.topology == Topology::Points && raster.pointSize >= 2);
    note("depthBias", ownDepths && polygons && raster.depthBias.slope != 0);
    note("depthBiasClamp", ownDepths && polygons && raster.depthBias.clamp != 0);
    note("shaderDepth", depths && !ownDepths);
    note("depthOnly", depths && draw_.shader == ShaderKind::DepthOnly);
    note("multisampling", shades_ && scene_.samples == 4);
    note("alphaToCoverage", shades_ && scene_.samples == 4 && raster.alphaToCoverage);
  }

  void tests() {
    const bool tested = covers_ && scene_.keeps(kDepth);
    const bool stencils = covers_ && scene_.keeps(kStencil);
    noteEach("depthCompare", tested, pipeline_.depth.compare, CompareOp::Always);
    note("depthNotWritten", tested && !pipeline_.depth.write);
    for (const bool front : {true, false}) {
      const StencilFace& face = front ? pipeline_.stencil.front : pipeline_.stencil.back;
      const std::string name = front ? "frontStencil." : "backStencil.";
      const bool applies = stencils && drawsFilledTriangles(pipeline_) && pipeline_.raster.cull == CullMode::None &&
                           (face.onPass != StencilOp::Keep || face.onFail != StencilOp::Keep);
      const bool mayPass = applies && face.compare != CompareOp::Never;
      noteEach(name + "compare", applies, face.compare, CompareOp::Always);
      noteEach(name + "onPass", mayPass && drawing_.passedSamples > 0, face.onPass, StencilOp::DecrementWrap);
      noteEach(name + "onFail", applies && face.compare != CompareOp::Always, face.onFail, StencilOp::DecrementWrap);
      noteEach(name + "onDepthFail", mayPass && tested, face.onDepthFail, StencilOp::DecrementWrap);
      note(name + "compareMask", applies && face.compareMask != 0xFF);
      note(name + "writeMask", applies && face.writeMask != 0xFF);
      note("multisampledStencil", applies && scene_.samples == 4);
    }
    note("query", draw_.queried && drawing_.passedSamples > 0 && drawing_.doubtfulSamples[0] == 0);
  }

  void colorOperations() {
    const TargetState& target = pipeline_.targets[0];
    const bool blends = shades_ && pipeline_.logicOp == LogicOp::Copy && mixes(target.blend);
    for (const bool alpha : {false, true}) {
      const BlendEquation& equation = alpha ? target.blend.alpha : target.blend.color;
      const std::string name = alpha ? "alphaBlend." : "colorBlend.";
      const bool applies = blends && (!alpha || scene_.attachments[0].picture.format().channelCount == 4);
      noteEach(name + "op", applies, equation.op, BlendOp::Max);
      noteEach(name + "src", applies && equation.op < BlendOp::Min, equation.src, BlendFactor::SrcAlphaSaturate);
      noteEach(name + "dst", applies && equation.op < BlendOp::Min, equation.dst, BlendFactor::SrcAlphaSaturate);
    }
    note("multisampledBlending", blends && scene_.samples == 4);
    noteEach("blendedType", blends, type_, ChannelType::Float32);
    const bool takesLogic = !shades_ || type_ == ChannelType::Unorm8 || type_ == ChannelType::Unorm16;
    noteEach("logicOp", colors_ && takesLogic, pipeline_.logicOp, LogicOp::Set);
    note("writeMask", colors_ && !target.writeMask.red && target.writeMask.green);
    note("dither", colors_ && type_ == ChannelType::Unorm8 && pipeline_.rounding == Rounding::Dither);
  }

  void targets() {
    const auto kept = [](const SceneAttachment& a) { return a.picture.present() && a.store == StoreOp::Store; };
    note("eightTargets", colors_ && std::all_of(scene_.attachments.begin(), scene_.attachments.begin() + kDepth, kept));
    noteEach("targetType", colors_, type_, ChannelType::Uint32);
    for (const auto& [name, index] : {std::pair{"color", 0}, {"depth", kDepth}, {"stencil", kStencil}}) {
      const SceneAttachment& attachment = scene_.attachments[index];
      noteEach(name + std::string("Load"), scene_.keeps(index), attachment.load, LoadOp::DontCare);
      noteEach(name + std::string("Store"), attachment.picture.present(), attachment.store, StoreOp::Discard);
    }
    const bool transfers = scene_.transfer && scene_.keeps(0);
    note("copy", transfers && !scene_.transfer->blitFilter);
    note("nearestBlit", transfers && scene_.transfer->blitFilter == Filter::Nearest);
    note("linearBlit", transfers && scene_.transfer->blitFilter == Filter::Linear);
    note("clearCommand", scene_.keeps(0) && draw_.clearFirst && draw_.clearFirst->color);
    note("callback", colors_ && draw_.uniformsFromCallback);
  }

  void textures() {
    const SceneTexture none{.images = {Picture()}};
    const SceneTexture& texture = draw_.texture ? *draw_.texture : none;
    const Sampler& sampler = texture.sampler;
    const TextureUse use = draw_.uniforms.textureUse;
    const bool reads = shades_ && draw_.texture;
    const bool filters = reads && use != TextureUse::Fetch && sampler.maxAnisotropy == 1;
    noteEach("textureUse", reads, use, TextureUse::InVertex, TextureUse::Varying);
    noteEach("textureKind", filters, texture.kind, TextureKind::Volume);
    noteEach("textureType", filters, texture.images[0].format().type, ChannelType::Float32);
    noteEach("wrap", filters && texture.kind != TextureKind::Cube, sampler.wrapU, Wrap::ClampToBorder);
    noteEach("magFilter", filters, sampler.magFilter, Filter::Linear);
    noteEach("minFilter", filters, sampler.minFilter, Filter::Linear);
    noteEach("mipFilter", filters && texture.levels > 1, sampler.mipFilter, MipFilter::Linear);
    note("oddTextureSize", filters && !std::has_single_bit(static_cast<unsigned>(texture.size.x)));
    note("generatedMipmaps", filters && texture.generateMipmaps && sampler.mipFilter != MipFilter::None);
    note("textureView", filters && texture.isView);
    note("shaderBias", filters && use == TextureUse::Varying && draw_.uniforms.level != 0 && texture.levels > 1);
    note("samplerBias", filters && sampler.lodBias != 0 && texture.levels > 1);
    note("anisotropy", reads && sampler.maxAnisotropy > 1);
  }

  const Scene& scene_;
  const SceneDraw& draw_;
  const PipelineDesc& pipeline_;
  const reference::Drawing& drawing_;
  bool covers_, colors_;
  ChannelType type_;
  bool shades_;
  std::map<std::string, bool> features_;
};

}  // namespace

std::map<std::string, bool> featuresOf(const Scene& scene, const reference::Drawing& drawing) {
  return Survey(scene, drawing).run();
}

}  // namespace tilerast::test
