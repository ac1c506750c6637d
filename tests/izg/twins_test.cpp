// The SIMD twins must draw what the one-at-a-time model shaders do.
#include <gtest/gtest.h>

#include <cmath>
#include <functional>

#include <glm/gtc/matrix_transform.hpp>

#include "acceptance/model_rig.hpp"

namespace tilerast::izg::acceptance {
namespace {

/// A textured, shadowed, double-sided and blended crumple of triangles, seen in perspective.
struct Crumple : ModelRig {
  Crumple() : ModelRig({160, 120}) {
    for (int i = 0; i < 8 * 60; ++i) vertices.push_back(1.2F * std::sin(static_cast<float>(i * i % 257)));
    for (int i = 0; i < 64; ++i) texels.emplace_back(i * 4, 255 - i * 3, i * 37 % 256, i % 3 == 0 ? 255 : i * 4);
    for (int i = 0; i < 64; ++i) shadowDepths.push_back(std::sin(static_cast<float>(i)));
    buffers = {bufferOf(vertices)};
    textures = {{8, 8, imageOf(texels, 8, Image::U8, 4)}, {8, 8, imageOf(shadowDepths, 8, Image::F32, 1)}};
    meshes[0] = {-1, 0, {}, {0, 32, 0, AttribType::VEC3}, {0, 32, 12, AttribType::VEC3}, {0, 32, 24, AttribType::VEC2},
                 60};
    meshes[0].diffuseTexture = 0;
    meshes[0].doubleSided = true;
    prepare({node(0, {}, placement({1, 0.8F, 0.5F}, {0.1F, 0, 0}))});
    uniform(PROJECTION_VIEW_MATRIX).m4 = glm::perspective(1.0F, 1.3F, 0.5F, 9.0F) * placement({1, 1, 1}, {0, 0, -2});
    uniform(USE_SHADOW_MAP_MATRIX).m4 = 2.0F * placement({0.7F, 0.7F, 1}, {0.5F, 0.5F, 0});
    uniform(SHADOWMAP_ID).i1 = 1;
    uniform(CAMERA_POSITION).v3 = {0, 0, 2};
    uniform(LIGHT_POSITION).v3 = {1, 2, 3};
    uniform(AMBIENT_LIGHT_COLOR).v3 = {0.3F, 0.2F, 0.1F};
    uniform(LIGHT_COLOR).v3 = {1, 0.9F, 0.8F};
    memory.blendingSettings = {true, BlendFunc::SRC_ALPHA, BlendFunc::ONE_MINUS_SRC_ALPHA};
    memory.programs[0] = {drawModel_vertexShader,
                          drawModel_fragmentShader,
                          {AttribType::VEC3, AttribType::VEC3, AttribType::VEC2, AttribType::VEC4}};
  }

  std::vector<float> vertices;
  std::vector<Rgba> texels;
  std::vector<float> shadowDepths;
};

void expectTwinsAgree(const char* variant, const std::function<void(Crumple&)>& change, bool visible = true) {
  Crumple twin;
  Crumple scalar;
  change(twin);
  change(scalar);
  scalar.memory.programs[0].fragmentShader = [](auto& out, auto& in, auto& shared) {
    drawModel_fragmentShader(out, in, shared);  // Another address, so a foreign shader.
  };
  twin.run();
  scalar.run();
  int drawn = 0;
  int different = 0;
  for (std::size_t i = 0; i < twin.color.size(); ++i) {
    drawn += scalar.depth[i] != 2 ? 1 : 0;
    const glm::ivec4 error = glm::abs(glm::ivec4(twin.color[i]) - glm::ivec4(scalar.color[i]));
    different += glm::any(glm::greaterThan(error, glm::ivec4(2))) ? 1 : 0;
  }
  EXPECT_EQ(drawn > 5000, visible) << variant;
  // Rounding may tip a pixel over the edge of a texel, a shadow or a triangle.
  EXPECT_LE(different, drawn / 1000) << variant;
}

void paint(Crumple& scene, float alpha) {
  scene.uniform(TEXTURE_ID).i1 = -1;
  scene.uniform(DIFFUSE_COLOR).v4 = {0.9F, 0.6F, 0.7F, alpha};
}

TEST(IzgTwins, Materials) {
  expectTwinsAgree("textured", [](auto&) {});
  expectTwinsAgree("opaque", [](auto& s) { paint(s, 1); });
  expectTwinsAgree("translucent", [](auto& s) { paint(s, 0.5F); });
  expectTwinsAgree(
      "invisible", [](auto& s) { paint(s, 0.49F); }, false);
  expectTwinsAgree("single-sided", [](auto& s) { s.uniform(DOUBLE_SIDED).v1 = 0; });
  expectTwinsAgree("no shadows", [](auto& s) { s.uniform(SHADOWMAP_ID).i1 = -1; });
  expectTwinsAgree("opaque, with another blending", [](auto& s) {
    paint(s, 1);
    s.memory.blendingSettings.equation = BlendEquation::MAX;
  });
}

TEST(IzgTwins, TextureLayouts) {
  expectTwinsAgree("three channels", [](auto& s) { s.memory.textures[0].img.channels = 3; });
  expectTwinsAgree("reordered", [](auto& s) { s.memory.textures[0].img.channelTypes[0] = Image::BLUE; });
  expectTwinsAgree("padded rows", [](auto& s) { s.memory.textures[0].width = s.memory.textures[1].width = 5; });
  expectTwinsAgree("no texels", [](auto& s) { s.memory.textures[0].width = 0; });
  expectTwinsAgree("a shadow map of bytes", [](auto& s) { s.uniform(SHADOWMAP_ID).i1 = 0; });
  expectTwinsAgree("a shadow map without data", [](auto& s) { s.uniform(SHADOWMAP_ID).i1 = 9; });
  expectTwinsAgree(
      "a texture without data", [](auto& s) { s.uniform(TEXTURE_ID).i1 = 9; }, false);
}

TEST(IzgTwins, UnusualInputs) {
  expectTwinsAgree("no normals", [](auto& s) { s.memory.vertexArrays[0].vertexAttrib[1] = {}; });
  expectTwinsAgree("short uvs", [](auto& s) { s.memory.vertexArrays[0].vertexAttrib[2].type = AttribType::FLOAT; });
  expectTwinsAgree("normals not passed on", [](auto& s) { s.memory.programs[0].vs2fs[1] = AttribType::EMPTY; });
  expectTwinsAgree("shadows not passed on", [](auto& s) { s.memory.programs[0].vs2fs[3] = AttribType::EMPTY; });
  expectTwinsAgree("a projective model matrix", [](auto& s) { s.uniform(MODEL_MATRIX).m4[0][3] = 0.3F; });
}

TEST(IzgTwins, NothingOfATextureIsKeptBetweenRuns) {
  Crumple scene;
  scene.texels.assign(64, Rgba(255));
  gpuRun(scene.memory, scene.commands);
  EXPECT_FALSE(scene.depthIs(2));
  scene.wipe();
  scene.texels.assign(64, Rgba(0));
  gpuRun(scene.memory, scene.commands);
  EXPECT_TRUE(scene.depthIs(2));
}

}  // namespace
}  // namespace tilerast::izg::acceptance
