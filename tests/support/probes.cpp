#include "support/probes.hpp"

#include "support/draw_scene.hpp"

namespace tilerast::test {

std::vector<glm::vec4> evaluate(Device& device, FunctionUniforms uniforms, const std::vector<Arguments>& arguments,
                                Span<const TextureBinding> textures) {
  const auto count = static_cast<std::uint32_t>(arguments.size());
  const auto argument = [&](std::size_t offset) {
    return Attribute{asBytes(arguments), 4, ComponentType::Float32, sizeof(Arguments), offset};
  };
  std::vector<glm::vec4> results(count);
  uniforms.width = static_cast<float>(count);
  PassDesc pass;
  pass.colors[0].image = {asBytes(results), count, 1, formats::rgba32f};
  CommandBuffer commands;
  commands.beginPass(pass);
  commands.setPipeline(Pipeline::create({functionShader(), Topology::Points}).value());
  commands.setUniforms(uniforms);
  commands.setAttributes(
      {argument(offsetof(Arguments, a)), argument(offsetof(Arguments, b)), argument(offsetof(Arguments, c))});
  commands.setTextures(textures);
  commands.draw({count});
  commands.endPass();
  device.submit(commands).orThrow();
  return results;
}

}  // namespace tilerast::test
