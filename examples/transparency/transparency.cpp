#include "transparency/transparency.hpp"

#include <algorithm>

#include "common/images.hpp"

namespace tilerast::demos::transparency {

Pipeline blending(const Blend& blend) {
  // Tested against the opaque scene, but not hiding one another.
  PipelineDesc desc{.shader = tintShader(), .depth = {CompareOp::Less, false}};
  desc.targets[0].blend = blend;
  return Pipeline::create(desc).value();
}

class Transparency final : public Demo {
 public:
  explicit Transparency(const Settings& settings) : settings_(settings) {}

 private:
  void record(const Frame& frame, CommandBuffer& commands) override {
    const Camera camera = cameraFor(kOrbit, frame.view, panelOf(frame, 0, 3));
    const Prop scenery[] = {{&knot_, place({0, 2.1F, -2}, 1.5F, 0.3F * secondsOf(frame)), {glm::vec3(0.5F), 0.6F}},
                            {&wall_, glm::mat4(1), {{0.09F, 0.1F, 0.13F}, 0, 0.55F}},
                            {&floor_, glm::mat4(1), kTiles}};
    const glm::mat4 swing = turn(0.6F * std::sin(0.6F * secondsOf(frame)), kUp);

    // The discs are parallel, so the furthest is the one whose plane is furthest from the eye.
    const float eyeZ = (glm::vec4(camera.eye, 1) * swing).z;
    Disc discs[] = {kDiscs[0], kDiscs[1], kDiscs[2]};
    std::ranges::sort(discs, std::greater(), [&](const Disc& disc) { return std::abs(eyeZ - disc.center.z); });

    commands.beginPass(pass_.into(asSrgb(frame.target)));
    for (int panel = 0; panel < 3; ++panel) {
      commands.setViewport(panelOf(frame, panel, 3));
      daylight_.drawProps(commands, camera, scenery);
      daylight_.drawSky(commands, camera);
      commands.setPipeline(pipelines_[panel]);
      for (const Disc& disc : discs) {
        commands.setUniforms(
            DiscUniforms{camera.toClip() * swing * place(disc.center), {disc.color, settings_.opacity}});
        disc_.draw(commands);
      }
    }
    dividePanels(commands, frame, 3);
    commands.endPass();
  }

  Settings settings_;
  Mesh disc_ = disc(96);
  Mesh knot_ = knot(200, 20);
  Mesh wall_ = box({-8, 0, -4.2F}, {8, 8, -4});
  Mesh floor_ = ground(100);
  Pipeline pipelines_[3] = {blending(blends::over),
                            blending({{BlendFactor::SrcAlpha, BlendFactor::One}, blends::over.alpha}),
                            Pipeline::create({screenDoorShader()}).value()};
  Daylight daylight_;
  ScenePass pass_;
};

std::unique_ptr<Demo> make(const Settings& settings) { return std::make_unique<Transparency>(settings); }

}  // namespace tilerast::demos::transparency
