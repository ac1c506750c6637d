#include "shadertoy/shadertoy.hpp"

#include "common/images.hpp"
#include "common/mesh.hpp"

namespace tilerast::demos::shadertoy {

FractalUniforms fractalUniforms(const Frame& frame) {
  const float height = 1.9F / frame.view.zoom;
  const glm::vec2 pixelSize = glm::vec2(height, -height) / sizeOf(frame).y;
  return {frame.view.pan * height - pixelSize * sizeOf(frame) / 2.0F, pixelSize,
          glm::vec2(-0.765F, 0.125F) + 0.02F * onCircle(0.03F * secondsOf(frame))};
}

class Shadertoy final : public Demo {
 public:
  explicit Shadertoy(const Settings& settings) : settings_(settings) {}

 private:
  void record(const Frame& frame, CommandBuffer& commands) override {
    const ImageView fractal = image_.sizedLike(frame.target);
    commands.setUniforms(fractalUniforms(frame));
    fill(fractal, fractal_, commands);

    commands.setUniforms(settings_);
    commands.setTextures({{Texture::view(fractal).value(), kSharpSampler}});
    fill(frame.target, edges_, commands);
  }

  static void fill(const ImageView& image, const Pipeline& pipeline, CommandBuffer& commands) {
    PassDesc pass;
    pass.colors[0] = {.image = image, .load = LoadOp::DontCare};
    commands.beginPass(pass);
    commands.setPipeline(pipeline);
    commands.draw({3});
    commands.endPass();
  }

  Settings settings_;
  Image image_{formats::rgba8};
  Pipeline fractal_ = Pipeline::create({fractalShader()}).value();
  Pipeline edges_ = Pipeline::create({edgeShader()}).value();
};

std::unique_ptr<Demo> make(const Settings& settings) { return std::make_unique<Shadertoy>(settings); }

}  // namespace tilerast::demos::shadertoy
