#include "fur/fur.hpp"

#include "common/images.hpp"
#include "common/noise.hpp"

namespace tilerast::demos::fur {

FurUniforms furUniforms(const Settings& settings, const Frame& frame) {
  return {cameraFor(kOrbit, frame).toClip(), {-0.48F, 0.64F, 0.6F}, settings.wind, secondsOf(frame), settings.layers};
}

Mesh bodyMesh(std::uint32_t triangles) {
  // Four columns to a row make the quads about square.
  const auto rows = static_cast<std::uint32_t>(std::lround(std::sqrt(real(triangles) / 8)));
  Mesh mesh = torus(kBodyThickness, 4 * rows, rows);
  for (MeshVertex& vertex : mesh.vertices) vertex.uv.x *= 2;
  return mesh;
}

glm::vec4 coatAt(glm::vec2 uv) {
  const Cell hair = cellNoise(uv * 128.0F, 128);
  const float ragged = cloudNoise(uv * 24.0F, 24, 2) - 0.5F;
  const float fromSpot = cellNoise(uv * 7.0F, 7).nearest + 0.3F * ragged;
  const glm::vec3 color = fromSpot < 0.2F    ? glm::vec3(0.85F, 0.45F, 0.14F)
                          : fromSpot < 0.38F ? glm::vec3(0.2F, 0.12F, 0.08F)
                                             : glm::vec3(1, 0.76F, 0.42F);
  const float cone = 1 - hair.nearest * hair.nearest * 2.6F;
  return {color * (0.8F + 0.2F * hair.tag), cone * (0.6F + 0.4F * hair.tag)};
}

class Fur final : public Demo {
 public:
  explicit Fur(const Settings& settings) : settings_(settings), body_(bodyMesh(settings.triangles)) {}

 private:
  void record(const Frame& frame, CommandBuffer& commands) override {
    PassDesc pass = pass_.into(frame.target, 1);
    pass.colors[0].clear = kBackground;
    commands.beginPass(pass);
    commands.setUniforms(furUniforms(settings_, frame));
    commands.setTextures({{coat_, {Filter::Nearest, Filter::Nearest, MipFilter::None}}});
    if (settings_.layers > 1) {
      commands.setPipeline(shells_);
      body_.draw(commands);
    }
    commands.setPipeline(skin_);
    body_.draw(commands);
    commands.endPass();
  }

  Settings settings_;
  Mesh body_;
  Texture coat_ = paintTexture(kCoatSize, formats::rgba8, coatAt);
  Pipeline skin_ = Pipeline::create({.shader = skinShader(), .raster = {CullMode::Back}}).value();
  Pipeline shells_ = Pipeline::create({.shader = shellShader(), .raster = {CullMode::Back}}).value();
  ScenePass pass_;
};

std::unique_ptr<Demo> make(const Settings& settings) { return std::make_unique<Fur>(settings); }

}  // namespace tilerast::demos::fur
