#include "skinning/skinning.hpp"

#include "common/images.hpp"
#include "common/noise.hpp"

namespace tilerast::demos::skinning {

void Crowd::moveTo(float seconds) {
  constexpr int kRings = 8;
  constexpr float kSpeed = 1.3F;
  bones.clear();
  colors.clear();
  for (int ring = 0; ring < kRings; ++ring) {
    const int walkers = 9 + 6 * ring;
    const float radius = 2.4F + 1.1F * real(ring);
    const float way = ring % 2 == 0 ? 1 : -1;
    for (int i = 0; i < walkers; ++i) {
      const auto id = static_cast<int>(colors.size());
      const float angle = 2 * kPi * (real(i) + 0.4F * random(id, 0)) / real(walkers) + way * seconds * kSpeed / radius;
      const glm::mat4 toWorld = turn(angle, kUp) * place({0, 0, radius}, 0.8F + 0.2F * random(id, 1), way * kPi / 2);
      for (const glm::mat4& bone : walkingPose(toWorld, 0.9F * seconds + random(id, 2))) bones.push_back(bone);
      colors.push_back(rainbow(real(ring) / kRings + 0.1F * random(id, 3)) * 0.85F);
    }
  }
}

class Skinning final : public Demo {
  void record(const Frame& frame, CommandBuffer& commands) override {
    const Camera camera = cameraFor(kOrbit, frame);
    crowd_.moveTo(secondsOf(frame));

    commands.beginPass(pass_.into(asSrgb(frame.target)));
    commands.setPipeline(pipeline_);
    commands.setUniforms(CrowdUniforms{{camera.toClip(), camera.eye}, crowd_.bones, crowd_.colors});
    figure_.mesh.draw(
        commands, kWalkers,
        {Attribute{asBytes(figure_.bones), 2, ComponentType::Uint8}, Attribute{asBytes(figure_.blends), 1}});
    const Prop floor{&floor_, glm::mat4(1), kTiles};
    daylight_.drawProps(commands, camera, {&floor, 1});
    daylight_.drawSky(commands, camera);
    commands.endPass();
  }

  Figure figure_;
  Crowd crowd_;
  Mesh floor_ = ground(100);
  Pipeline pipeline_ = Pipeline::create({.shader = crowdShader(), .raster = {CullMode::Back}}).value();
  Daylight daylight_;
  ScenePass pass_;
};

std::unique_ptr<Demo> make() { return std::make_unique<Skinning>(); }

}  // namespace tilerast::demos::skinning
