#include "studio.hpp"

namespace tilerast::test {
namespace {

using Materials = Studio;

TEST_F(Materials, UnlitShowsItsColourInSrgbWhateverTheLight) {
  addSquare(unlit(1, 0.5, 0.02));
  surroundWith(glm::vec3(9));
  frame.exposure = 3;
  EXPECT_TRUE(shows(draw().at(), {255, 188, 39}));
}

TEST_F(Materials, BaseColourIsFactorTimesTextureTimesVertexColour) {
  Json material = surface(0.5, 1, 1);
  material["pbrMetallicRoughness"]["baseColorTexture"] = texture({255, 188, 255, 255});
  addSquare(material);
  EXPECT_TRUE(shows(draw(Shading::Unlit).at(), srgb(0.5, 0.503, 1)));
  gltf.setAttribute("COLOR_0", "VEC3", {1, 0.5, 0.25, 1, 0.5, 0.25, 1, 0.5, 0.25, 1, 0.5, 0.25});
  EXPECT_TRUE(shows(draw(Shading::Unlit).at(), srgb(0.5, 0.2515, 0.25)));
}

TEST_F(Materials, TexturesAreFilteredInLinearLightAt8And16Bits) {
  for (const int bits : {8, 16}) {
    gltf = {};
    const auto full = static_cast<std::uint16_t>((1 << bits) - 1);
    const auto half = static_cast<std::uint16_t>(full / 255 * 128);
    Json material = unlit(1, 1, 1);
    material["pbrMetallicRoughness"]["baseColorTexture"] =
        texture({0, half, 0, full, full, half, 0, full}, false, bits);
    addSquare(material, {1.0F / kSide, 0, 0});
    EXPECT_TRUE(shows(draw().at(), {188, 128, 0})) << bits;
  }
}

TEST_F(Materials, TheFilterIsTheModelsUnlessOneIsChosen) {
  Json material = unlit(1, 1, 1);
  material["pbrMetallicRoughness"]["baseColorTexture"] = texture({0, 0, 0, 255, 255, 255, 255, 255});
  addSquare(material);
  EXPECT_TRUE(shows(draw().at(), grey(1)));
  desc.filter = scene::TextureFilter::Trilinear;
  EXPECT_TRUE(shows(draw().at(), grey(0.5 + 1.0 / kSide)));
}

TEST_F(Materials, MetalnessIsBlueAndRoughnessIsGreen) {
  addLight({{"type", "directional"}, {"intensity", 0.2}});
  addSquare(surface(0.9, 0.5, 0.2, 0.2, 0.6), {-0.5, 0, 0}, 0.5);
  Json material = surface(0.9, 0.5, 0.2, 0.5, 0.75);
  material["pbrMetallicRoughness"]["metallicRoughnessTexture"] = texture({7, 204, 102, 9});
  addSquare(material, {0.5, 0, 0}, 0.5);
  const Picture picture = draw();
  const Rgba factors = picture.at(-0.5, 0);
  EXPECT_GT(factors[0], 60);
  EXPECT_TRUE(shows(picture.at(0.5, 0), {factors[0], factors[1], factors[2]}));
}

TEST_F(Materials, EmissionIsFactorTimesStrengthTimesTexture) {
  Json material = surface(0, 0, 0);
  material["emissiveFactor"] = {0.1, 0.2, 0.3};
  material["emissiveTexture"] = texture({255, 188, 0, 255});
  material["extensions"]["KHR_materials_emissive_strength"]["emissiveStrength"] = 3;
  addSquare(material);
  EXPECT_TRUE(shows(draw().at(), srgb(0.3, 0.6 * 0.503, 0)));
}

TEST_F(Materials, OcclusionDimsTheEnvironmentButNotLights) {
  Json material = surface(1, 1, 1);
  material["occlusionTexture"] = texture({255, 0, 0, 255, 51, 255, 255, 255});
  material["occlusionTexture"]["strength"] = 0.5;
  addSquare(material);
  surroundWith(glm::vec3(0.5F));
  Picture picture = draw();
  EXPECT_TRUE(shows(picture.at(-0.5, 0), grey(0.5)));
  EXPECT_TRUE(shows(picture.at(0.5, 0), grey(0.3)));

  surroundWith(glm::vec3(0));
  addLight({{"type", "directional"}});
  picture = draw();
  EXPECT_TRUE(shows(picture.at(0.5, 0), grey(0.97 / kPi)));
}

TEST_F(Materials, EachTextureHasItsOwnCoordinates) {
  Json material = surface(0, 0, 0);
  material["pbrMetallicRoughness"]["baseColorTexture"] = texture({255, 255, 255, 255});
  material["emissiveFactor"] = {0.5, 0.5, 0.5};
  material["emissiveTexture"] = texture({255, 0, 0, 255, 0, 255, 0, 255});
  addSquare(material);
  EXPECT_TRUE(shows(draw().at(-0.5, 0), srgb(0.5, 0, 0)));

  Json& emissive = gltf.json["materials"][0]["emissiveTexture"];
  emissive["texCoord"] = 1;
  gltf.setAttribute("TEXCOORD_1", "VEC2", {1, 0, 0, 0, 0, 1, 1, 1});
  EXPECT_TRUE(shows(draw().at(-0.5, 0), srgb(0, 0.5, 0)));
  emissive["extensions"]["KHR_texture_transform"]["offset"] = {0.5, 0};
  EXPECT_TRUE(shows(draw().at(-0.5, 0), srgb(0.5, 0, 0)));
}

TEST_F(Materials, SpecularGlossinessCanDescribeAMetal) {
  addLight({{"type", "directional"}, {"intensity", 0.2}});
  Json material;
  material["extensions"]["KHR_materials_pbrSpecularGlossiness"] = {
      {"diffuseFactor", {0, 0, 0, 1}},
      {"specularFactor", {1, 1, 0}},
      {"specularGlossinessTexture", texture({255, 188, 255, 102})}};
  addSquare(material);
  const double peak = 0.2 / (4 * kPi * std::pow(0.6, 4));
  EXPECT_TRUE(shows(draw().at(), srgb(peak, 0.503 * peak, 0)));
}

glm::dvec3 asColor(const glm::dvec3& normal) { return (glm::normalize(normal) + 1.0) * 127.5; }

TEST_F(Materials, ANormalTextureFollowsItsScaleMirrorsAndBackFaces) {
  Json material = surface(1, 1, 1);
  material["doubleSided"] = true;
  material["normalTexture"] = texture({204, 178, 230, 255});
  material["normalTexture"]["scale"] = 0.5;
  addSquare(material);
  const glm::dvec3 n = (glm::dvec3(204, 178, 230) / 127.5 - 1.0) * glm::dvec3(0.5, 0.5, 1);
  EXPECT_TRUE(shows(draw(Shading::Normals).at(), asColor(n)));

  gltf.json["nodes"][0]["scale"] = {-1, 1, 1};
  EXPECT_TRUE(shows(draw().at(), asColor({-n.x, n.y, n.z})));

  gltf.json["nodes"][0]["scale"] = {-1, 1, -1};  // Half a turn, which shows the back.
  EXPECT_TRUE(shows(draw().at(), asColor({n.x, -n.y, n.z})));
  gltf.setAttribute("COLOR_0", "VEC3", std::vector<float>(12, 1));
  EXPECT_TRUE(shows(draw().at(), asColor({n.x, -n.y, n.z})));
}

TEST_F(Materials, OnlyDoubleSidedOnesShowTheirBacks) {
  addSquare(unlit(1, 1, 1));
  gltf.json["nodes"][0]["scale"] = {-1, 1, 1};
  EXPECT_TRUE(shows(draw().at(), grey(1)));
  gltf.json["nodes"][0]["scale"] = {-1, 1, -1};
  EXPECT_TRUE(shows(draw().at(), grey(0)));
  gltf.json["materials"][0]["doubleSided"] = true;
  EXPECT_TRUE(shows(draw().at(), grey(1)));
}

TEST_F(Materials, AMaskKeepsWhatReachesItsCutoff) {
  Json material = unlit(1, 1, 1, 0.5, "MASK");
  material["alphaCutoff"] = 0.25;
  material["pbrMetallicRoughness"]["baseColorTexture"] = texture({255, 0, 0, 120, 0, 255, 0, 135});
  addSquare(material);
  frame.background = glm::vec4(0);
  const Picture picture = draw();
  EXPECT_EQ(picture.at(-0.5, 0), (Rgba{0, 0, 0, 0}));
  EXPECT_EQ(picture.at(0.5, 0), (Rgba{0, 255, 0, 255}));
}

TEST_F(Materials, BlendedOnesAreSortedAndMixedInLinearLight) {
  addSquare(unlit(1, 0, 0, 0.5, "BLEND"), {0, 0, 1});
  addSquare(unlit(0, 1, 0, 0.5, "BLEND"), {0, 0, 0});
  addSquare(unlit(0, 0, 1, 0.1), {0, 0, -1});
  addSquare(unlit(1, 1, 1, 0.5, "BLEND"), {0, 0, -2});
  EXPECT_TRUE(shows(draw().at(), srgb(0.5, 0.25, 0.25)));
}

}  // namespace
}  // namespace tilerast::test
