#include "lambert_frame.hpp"

#include "parallel_tasks.hpp"

namespace tilerast::scene {
namespace {

Sampler filtered(Sampler sampler, TextureFilter filter) {
  const bool nearest = filter == TextureFilter::Nearest;
  sampler.minFilter = sampler.magFilter = nearest ? Filter::Nearest : Filter::Linear;
  sampler.mipFilter = nearest ? MipFilter::None : MipFilter::Linear;
  return sampler;
}

Attribute uvsOf(const DrawItem& item) {
  const auto& texture = item.material->baseColorTexture;
  return texture ? Attribute{asBytes(item.primitive->geometry.uvSets[texture->uvSet]), 2} : Attribute{};
}

}  // namespace

Status LambertFrame::prepare(const Model& model, TextureFilter filter) {
  // The last image is white, for materials without one.
  const std::uint32_t white = 0xFFFFFFFF;
  std::vector<ConstImageView> images(model.images.size());
  for (const Material& material : model.materials) {
    if (material.baseColorTexture)
      images[material.baseColorTexture->image] = model.images[material.baseColorTexture->image].view();
  }
  images.push_back({{reinterpret_cast<const std::byte*>(&white), sizeof white}, 1, 1});

  std::vector<Result<Texture>> textures(images.size(), Texture());
  runInParallel(images.size(), [&](std::size_t i) {
    if (images[i].width != 0)
      textures[i] = Texture::create({{&images[i], 1}, TextureKind::Flat, 1, filter == TextureFilter::Trilinear});
  });
  for (const Material& material : model.materials) {
    const auto& reference = material.baseColorTexture;
    const Result<Texture>& texture = reference ? textures[reference->image] : textures.back();
    if (!texture.ok()) return texture.status();
    baseColors_.push_back({texture.value(), filtered(reference ? reference->sampler : Sampler(), filter)});
  }

  // Rows start on cache lines, and a pitch that is no power of two spreads a column over the cache's sets.
  constexpr std::size_t kLineFloats = 16;
  constexpr std::size_t kPitchFloats = kLambertShadowSize + kLineFloats;
  shadowMemory_.resize(kPitchFloats * kLambertShadowSize);
  const std::size_t misalignment = reinterpret_cast<std::uintptr_t>(shadowMemory_.data()) / sizeof(float) % kLineFloats;
  Span<float> aligned(shadowMemory_.data() + kLineFloats - misalignment, shadowMemory_.size() - kLineFloats);
  shadowMap_ = {asBytes(aligned), kLambertShadowSize, kLambertShadowSize, formats::depth32f,
                kPitchFloats * sizeof(float)};
  const Result<Texture> shadow = Texture::view(shadowMap_);
  if (!shadow.ok()) return shadow.status();
  shadowTexture_ = {shadow.value(),
                    {Filter::Nearest, Filter::Nearest, MipFilter::None, Wrap::ClampToEdge, Wrap::ClampToEdge}};
  return {};
}

const Pipeline& LambertFrame::pipelineFor(ShaderSource shader, const DrawItem& item) {
  const Topology topology = item.primitive->geometry.topology;
  const bool blends = item.material->alphaMode == AlphaMode::Blend;
  Pipeline& pipeline = pipelines_[{reinterpret_cast<std::uintptr_t>(shader), topology, item.material->doubleSided,
                                   item.mirrored, blends}];
  if (!pipeline.empty()) return pipeline;

  PipelineDesc desc{shader(), topology};
  desc.raster.cull = item.material->doubleSided ? CullMode::None : CullMode::Back;
  desc.raster.frontFace = item.mirrored ? FrontFace::Clockwise : FrontFace::CounterClockwise;
  desc.depth.write = !blends;
  if (blends) desc.targets[0].blend = blends::over;
  Result<Pipeline> created = Pipeline::create(desc);
  if (!created.ok()) throw std::bad_alloc();  // The state is valid, so nothing else can fail.
  return pipeline = std::move(created).value();
}

void LambertFrame::recordRuns(const DrawItem& item, CommandBuffer& commands) const {
  commands.setIndices(item.primitive->indices, item.primitive->indexType);
  for (const IndexRun& run : list_.runsOf(item)) commands.drawIndexed({run.count, run.first});
}

void LambertFrame::recordShadow(const DrawItem& item, CommandBuffer& commands) {
  const Primitive& geometry = item.primitive->geometry;
  const bool masked = item.material->alphaMode == AlphaMode::Mask;
  commands.setPipeline(pipelineFor(masked ? maskedShadowShader : opaqueShadowShader, item));
  commands.setUniforms(shadowUniformsOf(item));
  if (masked) {
    commands.setAttributes({{asBytes(geometry.positions), 3}, {}, uvsOf(item), {asBytes(geometry.colors), 4}});
    commands.setTextures({&baseColors_[geometry.material], 1});
  } else {
    commands.setAttributes({{asBytes(geometry.positions), 3}});
  }
  recordRuns(item, commands);
}

void LambertFrame::recordLit(const DrawItem& item, const LambertLight& light, CommandBuffer& commands) {
  const Primitive& geometry = item.primitive->geometry;
  const bool colored = !geometry.colors.empty();
  ShaderSource shader = colored ? coloredLambertShader : plainLambertShader;
  if (item.material->baseColorTexture) shader = colored ? texturedColoredLambertShader : texturedLambertShader;
  if (item.material->alphaMode == AlphaMode::Mask) shader = colored ? maskedColoredLambertShader : maskedLambertShader;

  commands.setPipeline(pipelineFor(shader, item));
  commands.setUniforms(lambertUniformsOf(item, light));
  commands.setAttributes(
      {{asBytes(geometry.positions), 3}, {asBytes(geometry.normals), 3}, uvsOf(item), {asBytes(geometry.colors), 4}});
  commands.setTextures({baseColors_[geometry.material], shadowTexture_});
  recordRuns(item, commands);
}

Status LambertFrame::record(const PreparedModel& model, const Pose& pose, const FrameDesc& frame,
                            CommandBuffer& commands) {
  const Result<LambertLight> light = placeLambertLight(frame);
  if (!light.ok()) return light.status();

  PassDesc shadowPass;
  shadowPass.depth.image = shadowMap_;
  commands.beginPass(shadowPass);
  list_.build(model, pose, light.value().shadowView, BlendedItems::Skip);
  for (const DrawItem& item : list_.items()) recordShadow(item, commands);
  commands.endPass();

  // A size past the limit is for the device to report.
  const std::size_t pixels =
      std::size_t{std::min(frame.color.width, limits::imageSize)} * std::min(frame.color.height, limits::imageSize);
  if (depthCount_ < pixels) {
    depths_ = std::make_unique_for_overwrite<float[]>(pixels);
    depthCount_ = pixels;
  }
  Span<float> depths(depths_.get(), pixels);
  PassDesc litPass;
  litPass.colors[0] = {frame.color, {kLambertBackground, kLambertBackground, kLambertBackground, 1}};
  litPass.depth = {
      {asBytes(depths), frame.color.width, frame.color.height, formats::depth32f}, 1, LoadOp::Clear, StoreOp::Discard};
  litPass.samples = frame.samples;
  commands.beginPass(litPass);
  list_.build(model, pose, frame.view, BlendedItems::Include);
  for (const DrawItem& item : list_.items()) recordLit(item, light.value(), commands);
  commands.endPass();
  return {};
}

}  // namespace tilerast::scene
