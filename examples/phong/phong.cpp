#include "phong/phong.hpp"

#include "common/images.hpp"

namespace tilerast::demos::phong {

class Phong final : public Demo {
 public:
  explicit Phong(const Lighting& lighting) : lighting_(lighting) {
    for (int row = 0; row < 8; ++row) {
      for (const float x : {-5.0F, 5.0F}) {
        pillars_.append(box({-0.35F, 0, -0.35F}, {0.35F, 6, 0.35F}), place({x, 0, -3 - 4 * real(row)}));
      }
    }
  }

 private:
  void record(const Frame& frame, CommandBuffer& commands) override {
    const Camera camera = cameraFor(kOrbit, frame);
    Lighting lighting = lighting_;
    lighting.lamp.position.x *= std::cos(0.7F * secondsOf(frame));
    const auto draw = [&](const Pipeline& pipeline, const Prop& prop) {
      commands.setPipeline(pipeline);
      commands.setUniforms(PhongUniforms{daylightUniforms(camera, prop), lighting});
      prop.mesh->draw(commands);
    };

    PassDesc pass = pass_.into(asSrgb(frame.target));
    pass.colors[0].clear = {kFogColor, 1};
    commands.beginPass(pass);
    const auto ballAt = [&](glm::vec3 center) {
      return Prop{&ball_, place(center, 1, 0.3F * secondsOf(frame)), {{0.75F, 0.22F, 0.16F}, 1}};
    };
    draw(flat_, ballAt(kBallCenters[0]));
    draw(gouraud_, ballAt(kBallCenters[1]));
    draw(blinnPhong_, ballAt(kBallCenters[2]));
    draw(blinnPhong_, {&floor_, glm::mat4(1), kFloor});
    draw(blinnPhong_, {&pillars_, glm::mat4(1), {{0.8F, 0.8F, 0.8F}}});
    // An emitter: only ambient light, and plenty of it.
    const glm::vec3 bulb = lighting.lamp.position;
    lighting.ambient = lighting.lamp.color;
    draw(gouraud_, {&ball_, place(bulb, 0.07F), {glm::vec3(1)}});
    commands.endPass();
  }

  static Pipeline pipelineFor(Shader shader) {
    return Pipeline::create({.shader = shader, .raster = {CullMode::Back}}).value();
  }

  Lighting lighting_;
  Mesh ball_ = sphere(24);
  Mesh floor_ = ground(100);
  Mesh pillars_;
  Pipeline flat_ = pipelineFor(flatShader());
  Pipeline gouraud_ = pipelineFor(gouraudShader());
  Pipeline blinnPhong_ = pipelineFor(blinnPhongShader());
  ScenePass pass_;
};

std::unique_ptr<Demo> make(const Lighting& lighting) { return std::make_unique<Phong>(lighting); }

}  // namespace tilerast::demos::phong
