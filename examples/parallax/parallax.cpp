#include "parallax/parallax.hpp"

#include "common/images.hpp"
#include "common/mesh.hpp"
#include "common/noise.hpp"

namespace tilerast::demos::parallax {

constexpr std::uint32_t kTextureSize = 512;

glm::vec4 cobblesAt(glm::vec2 uv) {
  const Cell stone = cellNoise(uv * 5.0F, 5);
  const float grain = cloudNoise(uv * 32.0F, 32, 3);
  const float inside = glm::clamp((stone.second - stone.nearest - 0.06F) * 2.6F, 0.0F, 1.0F);
  const float dome = inside * (2 - inside) * (0.9F - 0.3F * stone.nearest);
  const glm::vec3 rock = glm::mix(glm::vec3(0.78F, 0.52F, 0.38F), glm::vec3(0.62F, 0.66F, 0.7F), stone.tag);
  const glm::vec3 color = glm::mix({0.3F, 0.33F, 0.2F}, rock, glm::smoothstep(0.0F, 0.15F, inside));
  return {color * (0.8F + 0.35F * grain), dome + 0.09F * grain};
}

glm::vec3 lampAt(float seconds) {
  const glm::vec2 around = 0.9F * onCircle(0.42F + 0.1F * seconds);
  return {around.x, 0.6F, around.y};
}

Texture paintNormals(const Painter& relief) {
  return paintTexture(glm::uvec2(kTextureSize), formats::rgba8, [&](glm::vec2 uv) {
    constexpr float kTexel = 1 / real(kTextureSize);
    const float height = relief(uv).w;
    const glm::vec2 next(relief(uv + glm::vec2(kTexel, 0)).w, relief(uv + glm::vec2(0, kTexel)).w);
    const glm::vec2 slope = (next - height) * kReliefDepth / (kTexel * kTileSize);
    return glm::vec4(glm::normalize(glm::vec3(-slope.x, 1, -slope.y)) * 0.5F + 0.5F, height);
  });
}

class Parallax final : public Demo {
 public:
  explicit Parallax(const Settings& settings)
      : colors_(paintTexture(glm::uvec2(kTextureSize), formats::srgba8, settings.relief)),
        normals_(paintNormals(settings.relief)) {}

 private:
  void record(const Frame& frame, CommandBuffer& commands) override {
    const Camera camera = cameraFor(kOrbit, frame.view, panelOf(frame, 0, 2));
    PassDesc pass;
    pass.colors[0] = {asSrgb(frame.target), {0, 0, 0, 1}};
    commands.beginPass(pass);
    commands.setUniforms(ReliefUniforms{camera.toClip(), camera.eye, lampAt(secondsOf(frame))});
    commands.setTextures({{colors_}, {normals_, {.mipFilter = MipFilter::Nearest}}});
    for (int panel = 0; panel < 2; ++panel) {
      commands.setViewport(panelOf(frame, panel, 2));
      commands.setPipeline(pipelines_[panel]);
      square_.draw(commands);
    }
    dividePanels(commands, frame, 2);
    commands.endPass();
  }

  Texture colors_;
  Texture normals_;
  Mesh square_ = ground(4);
  Pipeline pipelines_[2] = {Pipeline::create({.shader = normalMapShader(), .raster = {CullMode::Back}}).value(),
                            Pipeline::create({.shader = steepParallaxShader(), .raster = {CullMode::Back}}).value()};
};

std::unique_ptr<Demo> make(const Settings& settings) { return std::make_unique<Parallax>(settings); }

}  // namespace tilerast::demos::parallax
