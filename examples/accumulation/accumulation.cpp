#include "accumulation/accumulation.hpp"

#include "common/images.hpp"
#include "common/noise.hpp"

namespace tilerast::demos::accumulation {

class Accumulation final : public Demo {
 public:
  explicit Accumulation(const Settings& settings) : settings_(settings) {}

 private:
  void record(const Frame& frame, CommandBuffer& commands) override {
    const ImageView exposure = exposure_.sizedLike(frame.target);
    const ImageView sum = sum_.sizedLike(frame.target);
    const Texture exposureTexture = Texture::view(exposure).value();
    for (int i = 0; i < settings_.exposures; ++i) {
      const float moment = (real(i) + 0.5F) / real(settings_.exposures) - 0.5F;
      drawScene(exposure, cameraOf(i, frame), secondsOf(frame) + moment * settings_.shutterSeconds, commands);

      PassDesc adding;
      adding.colors[0] = {.image = sum, .load = i == 0 ? LoadOp::Clear : LoadOp::Load};
      commands.beginPass(adding);
      commands.setPipeline(add_);
      commands.setUniforms(1 / real(settings_.exposures));
      commands.setTextures({{exposureTexture, kSharpSampler}});
      commands.draw({3});
      commands.endPass();
      commands.setTextures({});
    }
    commands.copy(sum, {0, 0, sum.width, sum.height}, asSrgb(frame.target), {0, 0});
  }

  /// Steps of irrational length spread any number of exposures evenly over the lens and the pixel.
  [[nodiscard]] Camera cameraOf(int exposure, const Frame& frame) const {
    const glm::vec3 spread = glm::fract(0.5F + real(exposure) * glm::vec3(0.381966F, 0.754878F, 0.569840F));
    const glm::vec2 onLens = onCircle(spread.x) * std::sqrt(spread.y) * settings_.lensRadius;
    const glm::vec2 jitter = (glm::vec2(spread.y, spread.z) - 0.5F) * settings_.pixelJitter * 2.0F / sizeOf(frame);
    Camera camera = cameraFor(kOrbit, frame).shifted(onLens, kOrbit.distance / frame.view.zoom);
    camera.projection = place({jitter, 0}) * camera.projection;
    return camera;
  }

  void drawScene(const ImageView& image, const Camera& camera, float seconds, CommandBuffer& commands) {
    props_.clear();
    props_.push_back({&knot_, place(kOrbit.target, 0.85F), {{0.85F, 0.5F, 0.08F}, 0.8F}});
    for (int i = 0; i < 3; ++i) {
      const glm::vec2 around = 1.25F * onCircle(0.55F * seconds + real(i) / 3 + 0.08F);
      props_.push_back(
          {&ball_, place({around.x, 1.45F + 0.4F * around.y, 0.5F * around.y}, 0.17F), {{0.85F, 0.04F, 0.03F}, 0.8F}});
    }
    for (int i = 0; i < 14; ++i) {
      const glm::vec3 at(i % 2 == 0 ? -2 : 2, 0.4F, 2.2F - 1.1F * real(i));
      props_.push_back({&ball_, place(at, 0.4F), {0.8F * rainbow(0.35F + 0.09F * real(i)), 0.8F}});
    }
    props_.push_back({&floor_, glm::mat4(1), kTiles});

    commands.beginPass(pass_.into(image, 1));
    daylight_.drawProps(commands, camera, props_);
    daylight_.drawSky(commands, camera);
    commands.endPass();
  }

  Settings settings_;
  Mesh knot_ = knot(160, 16);
  Mesh ball_ = sphere(32);
  Mesh floor_ = ground(100);
  std::vector<Prop> props_;
  Image exposure_{formats::srgba8};
  Image sum_{formats::rgba32f};
  Pipeline add_ = Pipeline::create({.shader = weightedShader(), .targets = {{{blends::add}}}}).value();
  Daylight daylight_;
  ScenePass pass_;
};

std::unique_ptr<Demo> make(const Settings& settings) { return std::make_unique<Accumulation>(settings); }

}  // namespace tilerast::demos::accumulation
