#include "stereo/stereo.hpp"

#include "common/images.hpp"

namespace tilerast::demos::stereo {

class Stereo final : public Demo {
 public:
  explicit Stereo(const Settings& settings) : settings_(settings) {
    for (int row = 0; row < 7; ++row) {
      const glm::mat4 at = place({0, 0, 1 - 3.5F * real(row)});
      arcade_.append(box({-2.7F, 0, -0.2F}, {-2.3F, 4, 0.2F}), at);
      arcade_.append(box({2.3F, 0, -0.2F}, {2.7F, 4, 0.2F}), at);
      arcade_.append(box({-3, 4, -0.25F}, {3, 4.4F, 0.25F}), at);
    }
  }

 private:
  void record(const Frame& frame, CommandBuffer& commands) override {
    const Prop props[] = {{&knot_, place(kOrbit.target, 1.2F, 0.5F * secondsOf(frame)), {{0.1F, 0.3F, 0.85F}, 0.7F}},
                          {&ball_, place(kNearBall, 0.25F), {{0.85F, 0.03F, 0.02F}}},
                          {&ball_, place(kFarBall, 0.4F), {{0.03F, 0.7F, 0.04F}}},
                          {&arcade_, glm::mat4(1), {{0.85F, 0.72F, 0.55F}}},
                          {&floor_, glm::mat4(1), kTiles}};
    const Camera head = cameraFor(kOrbit, frame.view, panelOf(frame, 0, 2));
    const ImageView eyes = eyes_.sizedLike(frame.target);

    commands.beginPass(pass_.into(asSrgb(eyes)));
    for (int eye = 0; eye < 2; ++eye) {
      const Camera camera =
          head.shifted({(real(eye) - 0.5F) * settings_.eyeDistance, 0}, kOrbit.distance / frame.view.zoom);
      commands.setViewport(panelOf(frame, eye, 2));
      daylight_.drawProps(commands, camera, props);
      daylight_.drawSky(commands, camera);
    }
    commands.endPass();

    PassDesc lenses;
    lenses.colors[0] = {frame.target, {0, 0, 0, 1}};
    commands.beginPass(lenses);
    commands.setPipeline(lens_);
    commands.setUniforms(settings_);
    commands.setTextures({{Texture::view(eyes).value(), kSmoothSampler}});
    for (int eye = 0; eye < 2; ++eye) {
      commands.setViewport(panelOf(frame, eye, 2));
      commands.draw({.vertexCount = 3, .firstInstance = static_cast<std::uint32_t>(eye)});
    }
    commands.endPass();
  }

  Settings settings_;
  Mesh knot_ = knot(200, 20);
  Mesh ball_ = sphere(48);
  Mesh floor_ = ground(100);
  Mesh arcade_;
  Image eyes_{formats::rgba8};
  Pipeline lens_ = Pipeline::create({lensShader()}).value();
  Daylight daylight_;
  ScenePass pass_;
};

std::unique_ptr<Demo> make(const Settings& settings) { return std::make_unique<Stereo>(settings); }

}  // namespace tilerast::demos::stereo
