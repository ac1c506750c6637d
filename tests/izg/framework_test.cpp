// The parts that stand in for the course's framework.
#include <gtest/gtest.h>

#include <cmath>

#include "acceptance/model_rig.hpp"
#include "gpu/edition.hpp"

namespace tilerast::izg::acceptance {
namespace {

TEST(IzgFramework, CopiesOfMemoryOwnTheirTables) {
  GPUMemory original;
  original.uniforms[9999].v1 = 5;
  original.activatedProgram = 3;
  GPUMemory copy(original);
  GPUMemory assigned;
  assigned.blockWrites.color = true;
  assigned = copy;
  original.uniforms[9999].v1 = copy.uniforms[9999].v1 = 6;
  EXPECT_EQ(assigned.uniforms[9999].v1, 5);
  EXPECT_EQ(copy.activatedProgram, 0U);
  EXPECT_FALSE(assigned.blockWrites.color);
}

TEST(IzgFramework, FreeEmptiesAModel) {
  Model model{new Node[2], new Buffer[1], new Mesh[1], nullptr, 2, 1, 1, 0};
  model.roots[1].children = new Node[3];
  model.roots[1].nofChildren = 3;
  free(model);
  EXPECT_EQ(model.roots, nullptr);
  EXPECT_EQ(model.nofRoots + model.nofBuffers + model.nofMeshes, 0U);
}

TEST(IzgFramework, UniformNames) {
  EXPECT_EQ(getUniformLocation(7, LIGHT_COLOR), 7U);
  EXPECT_EQ(getUniformLocation(7, TEXTURE_ID), 138U);
  EXPECT_EQ(getUniformName(138), TEXTURE_ID);
  EXPECT_EQ(getUniformName(5), SHADOWMAP_ID);
}

TEST(IzgFramework, TextureFunctions) {
  std::vector<glm::vec2> texels{{0, 10}, {1, 11}, {2, 12}, {3, 13}, {4, 14}, {5, 15}};
  Texture texture{3, 2, imageOf(texels, 3, Image::F32, 2)};
  EXPECT_EQ(read_texture(texture, {0.24F, 0}), glm::vec4(0, 10, 0, 1));
  EXPECT_EQ(read_texture(texture, {0.26F, 0.6F}).x, 4);
  EXPECT_EQ(read_texture(texture, {-0.1F, 1}).x, 2);
  EXPECT_EQ(read_texture(texture, {-1e-9F, 0}).x, 0);
  EXPECT_EQ(read_texture(texture, {NAN, INFINITY}).x, 0);
  EXPECT_EQ(read_textureClamp(texture, {-0.1F, 7}).x, 3);
  EXPECT_EQ(texelFetch(texture, {3, 0}), glm::vec4(0, 0, 0, 1));
  std::swap(texture.img.channelTypes[0], texture.img.channelTypes[1]);
  EXPECT_EQ(texelFetch(texture, {2, 1}), glm::vec4(15, 5, 0, 1));
  texture.img.channelTypes[0] = Image::ALPHA;  // Past the pixel.
  EXPECT_EQ(texelFetch(texture, {2, 1}), glm::vec4(0, 5, 0, 1));
  EXPECT_EQ(read_texture({}, {0, 0}), glm::vec4(0));
}

TEST(IzgFramework, AnEditionWithoutBlendingSettingsAlwaysBlends) {
  struct Memory2025 {
  } memory;
  EXPECT_EQ(detail::blendingOf(memory).value().src, BlendFactor::SrcAlpha);
  EXPECT_EQ(detail::blendingOf(memory).value().dst, BlendFactor::OneMinusSrcAlpha);
  EXPECT_FALSE(detail::runIfBlendingCommand(memory, Command{}));
}

}  // namespace
}  // namespace tilerast::izg::acceptance
