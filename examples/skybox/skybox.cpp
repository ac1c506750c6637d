#include "skybox/skybox.hpp"

#include "common/images.hpp"
#include "common/mesh.hpp"

namespace tilerast::demos::skybox {

Texture paintCube() {
  constexpr std::uint32_t kSize = 512;
  // For each face, the directions of growing u, of growing v, and of its centre.
  const glm::mat3 faces[] = {{{0, 0, -1}, {0, -1, 0}, {1, 0, 0}}, {{0, 0, 1}, {0, -1, 0}, {-1, 0, 0}},
                             {{1, 0, 0}, {0, 0, 1}, {0, 1, 0}},   {{1, 0, 0}, {0, 0, -1}, {0, -1, 0}},
                             {{1, 0, 0}, {0, -1, 0}, {0, 0, 1}},  {{-1, 0, 0}, {0, -1, 0}, {0, 0, -1}}};
  std::vector<std::uint8_t> texels[6];
  ConstImageView images[6];
  for (int face = 0; face < 6; ++face) {
    texels[face] = paintTexels(glm::uvec2(kSize), [&](glm::vec2 uv) {
      return glm::vec4(landscapeAt(glm::normalize(faces[face] * glm::vec3(uv * 2.0F - 1.0F, 1))), 1);
    });
    images[face] = {asBytes(texels[face]), kSize, kSize};
  }
  return Texture::create({images, TextureKind::Cube}).value();
}

class Skybox final : public Demo {
  void record(const Frame& frame, CommandBuffer& commands) override {
    const Camera camera = cameraFor(kOrbit, frame);
    commands.beginPass(pass_.into(frame.target));
    commands.setTextures({{cube_}});

    commands.setPipeline(metal_);
    commands.setUniforms(MetalUniforms{camera.toClip(), place(kBallCenter), camera.eye, glm::vec3(1)});
    ball_.draw(commands);
    const glm::mat4 spinning = place({1.3F, 0, 0}, 1.2F, 0.4F * secondsOf(frame));
    commands.setUniforms(MetalUniforms{camera.toClip(), spinning, camera.eye, {1.25F, 0.95F, 0.5F}});
    knot_.draw(commands);

    // Last, so that the depth test spares the pixels that the metal covers.
    commands.setPipeline(sky_);
    commands.setUniforms(camera.toRay());
    commands.draw({3});
    commands.endPass();
  }

  Texture cube_ = paintCube();
  Mesh ball_ = sphere(96);
  Mesh knot_ = knot(300, 32);
  Pipeline metal_ = Pipeline::create({.shader = metalShader(), .raster = {CullMode::Back}}).value();
  Pipeline sky_ = Pipeline::create({.shader = cubeSkyShader(), .depth = {CompareOp::LessEqual, false}}).value();
  ScenePass pass_;
};

std::unique_ptr<Demo> make() { return std::make_unique<Skybox>(); }

}  // namespace tilerast::demos::skybox
