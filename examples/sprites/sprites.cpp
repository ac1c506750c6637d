#include "sprites/sprites.hpp"

#include <glm/ext/matrix_clip_space.hpp>

#include "common/images.hpp"
#include "common/noise.hpp"

namespace tilerast::demos::sprites {

std::vector<Sprite> forest() {
  std::vector<Sprite> trees;
  for (int i = 0; i < 260; ++i) {
    const glm::vec2 at = onCircle(real(i) * 0.381966F) * std::sqrt(70 + 3.2F * real(i));
    const float size = 1.3F + 0.9F * random(i, 0);
    const Picture picture = random(i, 1) < 0.6F ? Picture::Fir : Picture::Oak;
    trees.push_back({{at.x, size, at.y}, real(picture), glm::vec2(size), 0.65F + 0.35F * random(i, 2)});
  }
  return trees;
}

Pipeline spritePipeline(const DepthState& depth, const Blend& blend = {}) {
  PipelineDesc desc{.shader = spriteShader(), .topology = Topology::TriangleStrip, .depth = depth};
  desc.targets[0].blend = blend;
  return Pipeline::create(desc).value();
}

class Sprites final : public Demo {
 public:
  explicit Sprites(const Settings& settings) : settings_(settings) {
    for (int i = 0; i < 3; ++i)
      logs_.append(box({-0.7F, 0, -0.07F}, {0.7F, 0.1F + 0.04F * real(i), 0.07F}), turn(real(i) + 0.3F, kUp));
  }

 private:
  void record(const Frame& frame, CommandBuffer& commands) override {
    const Camera camera = cameraFor(kOrbit, frame);
    const glm::mat3 cameraAxes = glm::transpose(glm::mat3(camera.toView));
    const glm::vec2 size = sizeOf(frame);
    moveFlames(secondsOf(frame));
    layOutOverlay(size, secondsOf(frame));

    commands.beginPass(pass_.into(asSrgb(frame.target), 1));
    const Prop scenery[] = {{&logs_, glm::mat4(1), {{0.16F, 0.07F, 0.03F}}},
                            {&floor_, glm::mat4(1), {{0.1F, 0.2F, 0.05F}, 0, 0.2F}}};
    daylight_.drawProps(commands, camera, scenery);
    daylight_.drawSky(commands, camera);
    commands.setTextures({{atlas_, kSharpSampler}});
    drawSprites(commands, cutOut_, settings_.trees, {camera.toClip(), cameraAxes[0], kUp});
    drawSprites(commands, glowing_, flames_, {camera.toClip(), cameraAxes[0], cameraAxes[1]});
    drawSprites(commands, onTop_, overlay_, {glm::ortho(0.F, size.x, size.y, 0.F), {1, 0, 0}, {0, -1, 0}});
    commands.endPass();
  }

  static void drawSprites(CommandBuffer& commands, const Pipeline& pipeline, const std::vector<Sprite>& sprites,
                          const SpriteUniforms& uniforms) {
    commands.setPipeline(pipeline);
    commands.setUniforms(uniforms);
    commands.setAttributes(
        {{asBytes(sprites), 4, ComponentType::Float32, sizeof(Sprite), 0, 1},
         {asBytes(sprites), 3, ComponentType::Float32, sizeof(Sprite), offsetof(Sprite, halfSize), 1}});
    commands.draw({.vertexCount = 4, .instanceCount = static_cast<std::uint32_t>(sprites.size())});
  }

  void moveFlames(float seconds) {
    flames_.clear();
    for (int i = 0; i < settings_.flames; ++i) {
      const float age = glm::fract(0.6F * seconds + random(i, 0));
      const glm::vec2 at = onCircle(random(i, 1) + 0.3F * age) * 0.45F * random(i, 2) * (1 - 0.5F * age);
      flames_.push_back({{at.x, 0.25F + 2 * age * age, at.y},
                         real(Picture::Flame),
                         glm::vec2(0.04F + 0.3F * (1 - age) * (1 - age)),
                         0.7F});
    }
  }

  void layOutOverlay(glm::vec2 size, float seconds) {
    const float half = std::max(std::floor(size.y / kRowsPerOverlayScale), 1.0F) * kPictureTexels / 2;
    const float row = kOverlayMargin + half;
    overlay_.clear();
    for (int i = 0; i < 4; ++i) {
      const float x = row + 2 * half * real(i);
      const float spin = std::cos(2.5F * seconds + 0.4F * real(i));
      overlay_.push_back({{x, row, 0}, real(Picture::Heart), glm::vec2(half), i < 3 ? 1 : 0.15F});
      overlay_.push_back({{size.x - x, row, 0}, real(Picture::Coin), {half * spin, half}});
    }
  }

  Settings settings_;
  std::vector<Sprite> flames_;
  std::vector<Sprite> overlay_;
  Mesh floor_ = ground(100);
  Mesh logs_;
  Texture atlas_ = paintTexture({kPictureCount * kPictureTexels, kPictureTexels}, formats::srgba8, atlasAt);
  Pipeline cutOut_ = spritePipeline({});
  Pipeline glowing_ = spritePipeline({CompareOp::Less, false}, blends::add);
  Pipeline onTop_ = spritePipeline({CompareOp::Always, false});
  Daylight daylight_;
  ScenePass pass_;
};

std::unique_ptr<Demo> make(const Settings& settings) { return std::make_unique<Sprites>(settings); }

}  // namespace tilerast::demos::sprites
