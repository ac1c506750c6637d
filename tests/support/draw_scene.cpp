#include "support/draw_scene.hpp"

namespace tilerast::test {

Device& sharedDevice() {
  static Device device = Device::create().value();
  return device;
}

RecordedScene::RecordedScene(const Scene& scene, ShaderForm form) : frame(scene), scene_(scene) {
  for (const SceneDraw& draw : scene.draws) {
    DrawObjects& objects = objects_.emplace_back();
    PipelineDesc desc = draw.pipeline;
    desc.shader = form == ShaderForm::Simd ? simdSceneShader(draw.shader) : scalarSceneShader(draw.shader);
    objects.pipeline = Pipeline::create(desc).value();
    if (draw.texture) objects.textures.push_back({draw.texture->create(), draw.texture->sampler});
    for (const Stream& stream : draw.streams) objects.attributes.push_back(stream.attribute());
    objects.indices = draw.indexBytes();
  }
  record();
}

void RecordedScene::record() {
  commands.reset();
  if (const auto& transfer = scene_.transfer; transfer && transfer->blitFilter) {
    commands.blit(transfer->source.view(), transfer->from, frame.pictures[0].view(), transfer->to,
                  *transfer->blitFilter);
  } else if (transfer) {
    commands.copy(transfer->source.view(), transfer->from, frame.pictures[0].view(), {transfer->to.x, transfer->to.y});
  }
  beginPass();
  for (std::size_t i = 0; i < scene_.draws.size(); ++i) recordDraw(i);
  commands.endPass();
}

void RecordedScene::beginPass() {
  const auto& attachments = scene_.attachments;
  const SceneAttachment& depth = attachments[kDepth];
  const SceneAttachment& stencil = attachments[kStencil];
  PassDesc pass;
  for (int i = 0; i < kDepth; ++i)
    pass.colors[i] = {frame.pictures[i].view(), attachments[i].clear, attachments[i].load, attachments[i].store};
  pass.depth = {frame.pictures[kDepth].view(), static_cast<float>(depth.clear.x), depth.load, depth.store};
  pass.stencil = {frame.pictures[kStencil].view(),
                  static_cast<std::uint8_t>(encodeChannel(stencil.clear.x, ChannelType::Unorm8)), stencil.load,
                  stencil.store};
  pass.samples = scene_.samples;
  pass.origin = scene_.origin;
  commands.beginPass(pass);

  for (std::uint32_t i = 0; i < kDepth; ++i) {
    if (attachments[i].load == LoadOp::DontCare) commands.clear({.color = attachments[i].clear, .colorTarget = i});
  }
  if (depth.load == LoadOp::DontCare) commands.clear({.depth = pass.depth.clear});
  if (stencil.load == LoadOp::DontCare) commands.clear({.stencil = pass.stencil.clear});
}

void RecordedScene::recordDraw(std::size_t index) {
  const SceneDraw& draw = scene_.draws[index];
  DrawObjects& objects = objects_[index];
  commands.setViewport(draw.viewport);
  commands.setScissor(draw.scissor);
  if (draw.clearFirst) commands.clear(*draw.clearFirst);
  if (draw.uniformsFromCallback) {
    commands.bindUniforms(&objects.boundUniforms);
    commands.callback([&objects, &draw] { objects.boundUniforms = draw.uniforms; });
  } else {
    commands.setUniforms(draw.uniforms);
  }
  commands.setPipeline(objects.pipeline);
  commands.setTextures(objects.textures);
  commands.setAttributes(objects.attributes);
  commands.setDrawId(draw.drawId);
  if (draw.queried) commands.beginQuery(&frame.samplesPassed[index]);
  if (draw.indexType) {
    commands.setIndices(objects.indices, *draw.indexType);
    commands.drawIndexed(draw.range);
  } else {
    commands.draw({draw.range.indexCount, draw.range.instanceCount, draw.range.firstIndex, draw.range.firstInstance});
  }
  if (draw.queried) commands.endQuery();
}

Frame drawScene(const Scene& scene, Device& device, const SubmitOptions& options, ShaderForm form) {
  RecordedScene recorded(scene, form);
  device.submit(recorded.commands, options).orThrow();
  return std::move(recorded.frame);
}

}  // namespace tilerast::test
