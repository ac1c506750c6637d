#include "cli/picture.hpp"
#include "micro/workload.hpp"

namespace tilerast::bench {
namespace {

struct Painter {
  Painter(const Workload& workload, const Settings& settings)
      : device(Device::create(settings.device).value()),
        color(workload.size.x, workload.size.y),
        depth(workload.size.x, workload.size.y, formats::depth32f) {
    PipelineDesc desc{workload.sampler ? texturedShader() : gradientShader()};
    if (workload.blend) desc.targets[0].blend = blends::over;
    pipeline = Pipeline::create(desc).value();
    if (workload.sampler) textures.push_back({Texture::create(workload.texture()).value(), *workload.sampler});
    pass.colors[0].image = color.view();
    if (workload.depthTest) pass.depth = {depth.view(), 1, LoadOp::Clear, StoreOp::Discard};
    pass.samples = settings.samples;
  }

  void draw(const Workload& workload, Stats* stats) {
    commands.reset();
    commands.beginPass(pass);
    commands.setPipeline(pipeline);
    commands.setTextures(textures);
    commands.setAttributes({{asBytes(workload.positions), 3}, {asBytes(workload.uvs), 2}});
    commands.setIndices(asBytes(workload.indices), IndexType::Uint32);
    for (const MicroUniforms& uniforms : workload.draws) {
      commands.setUniforms(uniforms);
      commands.drawIndexed({static_cast<std::uint32_t>(workload.indices.size())});
    }
    commands.endPass();
    device.submit(commands, {Execution::Parallel, stats}).orThrow();
  }

  Device device;
  cli::Picture color, depth;
  Pipeline pipeline;
  std::vector<TextureBinding> textures;
  PassDesc pass;
  CommandBuffer commands;
};

}  // namespace

Contender drawOnTilerast(const std::shared_ptr<const Workload>& workload, const Settings& settings,
                         const std::shared_ptr<Stats>& stats) {
  const auto painter = std::make_shared<Painter>(*workload, settings);
  return {[=] { painter->draw(*workload, stats.get()); }, [=] { return pixelsOf(painter->color.view()); }};
}

}  // namespace tilerast::bench
