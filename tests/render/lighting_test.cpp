#include "studio.hpp"

namespace tilerast::test {
namespace {

using Lights = Studio;

/// Appendix B of the glTF specification times the light's cosine, for a grey surface that faces the eye.
double reflectance(double base, double metallic, double roughness, double lightAngle) {
  const double alpha2 = std::pow(roughness, 4);
  const double cosine = std::cos(lightAngle);
  const double halfway = std::cos(lightAngle / 2);
  const double distribution = alpha2 / (kPi * std::pow(halfway * halfway * (alpha2 - 1) + 1, 2));
  const double visibility = 0.5 / (cosine + std::sqrt(cosine * cosine * (1 - alpha2) + alpha2));
  const double f0 = glm::mix(0.04, base, metallic);
  const double fresnel = f0 + (1 - f0) * std::pow(1 - halfway, 5);
  return ((1 - fresnel) * base * (1 - metallic) / kPi + fresnel * distribution * visibility) * cosine;
}

Json turnAboutY(double angle) { return {0, std::sin(angle / 2), 0, std::cos(angle / 2)}; }

TEST_F(Lights, ADirectionalLightFollowsTheSpecification) {
  for (const glm::dvec3 c : {glm::dvec3(0, 1, 0), {0, 0.4, 0.3}, {1, 0.5, 0.2}, {1, 0.9, 1.1}, {0.5, 0.3, 0.7}}) {
    gltf = {};
    addSquare(surface(0.6, 0.6, 0.6, c.x, c.y));
    addLight({{"type", "directional"}, {"color", {1, 0.5, 0}}, {"intensity", 0.8}})["rotation"] = turnAboutY(c.z);
    const double expected = 0.8 * reflectance(0.6, c.x, c.y, c.z);
    EXPECT_TRUE(shows(draw().at(), srgb(expected, expected / 2, 0))) << c.x << ' ' << c.y << ' ' << c.z;
  }
}

TEST_F(Lights, LightsAdd) {
  addSquare(surface(1, 1, 1));
  for (int i = 0; i < 20; ++i) addLight({{"type", "directional"}, {"intensity", 0.1}});
  EXPECT_TRUE(shows(draw().at(), grey(2 * reflectance(1, 0, 1, 0))));
}

TEST_F(Lights, APointLightFadesWithTheSquareOfDistanceAndEndsAtItsRange) {
  addSquare(surface(1, 1, 1));
  addLight({{"type", "point"}, {"intensity", 16}})["translation"] = {0, 0, 4};
  EXPECT_TRUE(shows(draw().at(), grey(reflectance(1, 0, 1, 0))));
  Json& light = gltf.json["extensions"]["KHR_lights_punctual"]["lights"][0];
  light["range"] = 5;
  EXPECT_TRUE(shows(draw().at(), grey(reflectance(1, 0, 1, 0) * (1 - std::pow(0.8, 4)))));
  light["range"] = 3.9;
  EXPECT_TRUE(shows(draw().at(), grey(0), 0));
}

TEST_F(Lights, ASpotLightStaysInItsCone) {
  addSquare(surface(1, 1, 1));
  const Json cone = {{"innerConeAngle", 0.1}, {"outerConeAngle", 0.3}};
  addLight({{"type", "spot"}, {"intensity", 4}, {"spot", cone}})["translation"] = {0, 0, 2};
  const Picture picture = draw();
  EXPECT_TRUE(shows(picture.at(), grey(reflectance(1, 0, 1, 0))));
  const double angle = std::atan(std::hypot(0.40625, 0.03125) / 2);
  const double share = (std::cos(angle) - std::cos(0.3)) / (std::cos(0.1) - std::cos(0.3));
  EXPECT_TRUE(shows(picture.at(0.4, 0), grey(reflectance(1, 0, 1, angle) * std::pow(std::cos(angle) * share, 2))));
  EXPECT_TRUE(shows(picture.at(0.8, 0), grey(0), 0));
}

TEST_F(Lights, ShadowsFallWhereTheLightIsBlocked) {
  addSquare(surface(1, 1, 1));
  addSquare(surface(1, 1, 1), {0.6, 0, 1}, 0.25);
  addLight({{"type", "directional"}})["rotation"] = turnAboutY(kPi / 4);
  const glm::dvec3 lit = grey(reflectance(1, 0, 1, kPi / 4));
  const Picture picture = draw();
  EXPECT_TRUE(shows(picture.at(-0.4, 0), grey(0), 0));
  for (double x = -0.95; x < 1; x += 1.0 / 16)
    EXPECT_TRUE(shows(picture.at(x, 0.5), lit)) << "a surface shadows itself";

  Json& blocker = gltf.json["materials"][1];
  blocker = unlit(1, 1, 1, 0.6, "MASK");
  EXPECT_TRUE(shows(draw().at(-0.4, 0), grey(0), 0));
  blocker = unlit(1, 1, 1, 0.4, "MASK");
  EXPECT_TRUE(shows(draw().at(-0.4, 0), lit));
  blocker = unlit(1, 1, 1, 0.9, "BLEND");
  EXPECT_TRUE(shows(draw().at(-0.4, 0), lit));
}

TEST_F(Lights, ShadowsNeedNoBoundsFromTheCaller) {
  addSquare(surface(1, 1, 1), {0, 0, -20});
  addSquare(surface(1, 1, 1), {0.6, 0, -19}, 0.25);
  addLight({{"type", "directional"}})["rotation"] = turnAboutY(kPi / 4);
  scene::Renderer renderer = prepare();
  frame.bounds = {};
  frame.view.worldToEye = glm::translate(frame.view.worldToEye, {0, 0, 20});
  const Picture picture = draw(renderer);
  EXPECT_TRUE(shows(picture.at(-0.4, 0), grey(0), 0));
  EXPECT_TRUE(shows(picture.at(-0.4, 0.5), grey(reflectance(1, 0, 1, kPi / 4))));
}

TEST_F(Lights, AShadowsEdgeIsASmoothRamp) {
  addSquare(surface(1, 1, 1));
  addSquare(surface(1, 1, 1), {0.75, 0, 1}, 0.25);
  addLight({{"type", "directional"}})["rotation"] = turnAboutY(kPi / 4);
  frame.view.projection = glm::ortho(-0.008F, 0.008F, -0.008F, 0.008F, 0.1F, 10.0F);
  const Picture picture = draw();
  const auto row = picture.pixels.begin();
  EXPECT_TRUE(shows(row[0], grey(0), 0));
  EXPECT_TRUE(shows(row[kSide - 1], grey(reflectance(1, 0, 1, kPi / 4))));
  EXPECT_TRUE(std::is_sorted(row, row + kSide));
  EXPECT_GE(std::count_if(row, row + kSide, [&](const Rgba& p) { return p != row[0] && p != row[kSide - 1]; }), 5);
}

TEST_F(Lights, TheLightOfTheFrameMovesTheSun) {
  addSquare(surface(1, 1, 1));
  addSquare(surface(1, 1, 1), {0, 0, 1}, 0.2F);
  frame.light = {10, 0, 20.5};
  Picture picture = draw();
  EXPECT_EQ(picture.at(-0.5, 0)[0], 0);
  EXPECT_GT(picture.at(0.5, 0)[0], 150);
  frame.light = {-10, 0, 20.5};
  picture = draw();
  EXPECT_GT(picture.at(-0.5, 0)[0], 150);
  EXPECT_EQ(picture.at(0.5, 0)[0], 0);
}

TEST_F(Lights, WhiteSurfacesVanishInAnEvenEnvironment) {
  surroundWith({0.6, 0.3, 0.1});
  for (const glm::dvec2 c : {glm::dvec2(0, 1), {0, 0}, {1, 0}, {1, 0.5}, {1, 1}}) {
    gltf = {};
    addSquare(surface(1, 1, 1, c.x, c.y));
    gltf.json["nodes"][0]["rotation"] = turnAboutY(1);
    EXPECT_TRUE(shows(draw().at(), srgb(0.6, 0.3, 0.1))) << c.x << ' ' << c.y;
  }
}

TEST_F(Lights, APanoramaHasMinusZAtItsCentreAndPlusXToTheRight) {
  surroundWith(glm::vec3(0), 64);
  for (std::size_t i = 0; i < panorama.size(); ++i) {
    const std::array<glm::vec3, 4> quarters{{{0.5, 0, 0}, {0, 0.5, 0}, {0, 0, 0.5}, {0.5, 0.5, 0}}};  // +Z, -X, -Z, +X
    panorama[i] = i / 64 < 6 ? glm::vec3(0.5F) : quarters[(i + 8) % 64 / 16];
  }
  addSquare(surface(1, 1, 1, 1, 0), glm::vec3(0), 0.5);
  frame.background.reset();
  const Picture picture = draw();
  EXPECT_TRUE(shows(picture.at(), srgb(0.5, 0, 0)));
  EXPECT_TRUE(shows(picture.at(0.9, 0), srgb(0, 0, 0.5)));
  gltf.json["nodes"][0]["rotation"] = turnAboutY(kPi / 4);
  EXPECT_TRUE(shows(draw().at(), srgb(0.5, 0.5, 0)));
  gltf.json["nodes"][0]["rotation"] = {-std::sin(kPi / 8), 0, 0, std::cos(kPi / 8)};
  EXPECT_TRUE(shows(draw().at(), grey(0.5)));
}

TEST_F(Lights, AMatteSurfaceGathersTheHalfOfTheSkyThatItFaces) {
  surroundWith(glm::vec3(0), 128);
  std::fill_n(panorama.begin(), panorama.size() / 2, glm::vec3(0.6F));
  addSquare(surface(1, 1, 1));
  for (const double tilt : {-0.8, 0.0, 0.8}) {
    gltf.json["nodes"][0]["rotation"] = {-std::sin(tilt / 2), 0, 0, std::cos(tilt / 2)};
    EXPECT_TRUE(shows(draw().at(), grey(0.3 * (1 + std::sin(tilt))), 2)) << tilt;
  }
}

TEST_F(Lights, RoughnessBlursAReflection) {
  surroundWith(glm::vec3(0), 128);
  std::fill_n(panorama.begin(), panorama.size() / 2, glm::vec3(0.6F));
  addSquare(surface(1, 1, 1, 1, 0));
  gltf.json["nodes"][0]["rotation"] = {std::sin(0.1), 0, 0, std::cos(0.1)};  // It mirrors the dark half.
  int last = draw().at()[0];
  EXPECT_EQ(last, 0);
  for (const double roughness : {0.35, 0.5, 0.7, 1.0}) {
    gltf.json["materials"][0]["pbrMetallicRoughness"]["roughnessFactor"] = roughness;
    const int next = draw().at()[0];
    EXPECT_GT(next, last + 5) << roughness;
    last = next;
  }
  EXPECT_LT(last, srgb(0.3));
}

TEST_F(Lights, ACurvedMirrorAveragesDetailFinerThanAPixel) {
  surroundWith(glm::vec3(0), 256);
  for (std::size_t i = 0; i < panorama.size(); ++i) panorama[i] = glm::vec3(i / 2 % 2 == 0 ? 0.6F : 0);
  addSquare(surface(1, 1, 1, 1, 0), glm::vec3(0), 0.25);
  gltf.setAttribute("NORMAL", "VEC3", {-0.6F, 0, 0.8F, 0.6F, 0, 0.8F, 0.6F, 0, 0.8F, -0.6F, 0, 0.8F});
  const Picture picture = draw();
  for (int x = -4; x < 4; ++x) EXPECT_TRUE(shows(picture.at((x + 0.5) / 16, 0), grey(0.3), 8)) << x;
}

TEST_F(Lights, ABrightSpotOfAPanoramaCastsShadows) {
  surroundWith(glm::vec3(0), 256);
  // 2 x 2 pixels on the horizon, half way between +X and +Z.
  for (const int i : {63 * 256 + 223, 63 * 256 + 224, 64 * 256 + 223, 64 * 256 + 224}) panorama[i] = glm::vec3(640);
  addSquare(surface(1, 1, 1));
  addSquare(surface(1, 1, 1), {0.6, 0, 1}, 0.25);
  const Picture picture = draw();
  const double illuminance = 640 * std::pow(2 * kPi / 128, 2);
  EXPECT_TRUE(shows(picture.at(-0.4, 0.7), grey(illuminance * reflectance(1, 0, 1, kPi / 4)), 2));
  EXPECT_LT(picture.at(-0.4, 0)[0], picture.at(-0.4, 0.7)[0] / 3);
}

TEST_F(Lights, TheBuiltInSkyIsBlueAboveGreyGroundAndHasASun) {
  desc.environment = {};
  frame.background.reset();
  addSquare(surface(0.5, 0.5, 0.5), glm::vec3(0), 0.5);
  const Picture sunny = draw();
  EXPECT_GT(sunny.at(0, 0.95)[2], 200);
  EXPECT_GT(sunny.at(0, 0.95)[2], sunny.at(0, 0.95)[0] + 5);
  EXPECT_LT(sunny.at(0, -0.95)[2], 160);
  addLight({{"type", "point"}, {"intensity", 0}});
  const Rgba overcast = draw().at();
  EXPECT_GT(overcast[0], 100);
  EXPECT_GT(sunny.at()[0], overcast[0] + 30) << "a scene's own lights replace the sun";
}

TEST_F(Lights, ExposureScalesLightAndToneMappingKeepsHighlights) {
  Json material = surface(0, 0, 0);
  material["emissiveFactor"] = {0.25, 0.125, 0};
  addSquare(material);
  frame.exposure = -1;
  EXPECT_TRUE(shows(draw().at(), srgb(0.125, 0.0625, 0)));
  frame.exposure = 3;
  const double peak = 1 - 0.24 * 0.24 / (2 - 0.52);
  const double white = 1 - 1 / (0.15 * (2 - peak) + 1);
  EXPECT_TRUE(shows(draw().at(), srgb(peak, peak * glm::mix(0.5, 1.0, white), peak * white)));
  frame.exposure = 64;
  EXPECT_TRUE(shows(draw().at(), {255, 255, 255}, 0));
}

TEST_F(Lights, LambertHasAQuarterOfAmbientLightAndNoSrgb) {
  addSquare(surface(0.8, 0.4, 0));
  addSquare(surface(1, 1, 1), {0.6, 0, 1}, 0.25);
  frame.light = {1000, 0, 1000};
  const Picture picture = draw(Shading::Lambert);
  EXPECT_TRUE(shows(picture.at(-0.4, 0), {51, 25.5, 0}));
  EXPECT_TRUE(shows(picture.at(-0.4, 0.7), glm::dvec3(204, 102, 0) * (0.25 + 0.75 * std::sqrt(0.5))));
}

}  // namespace
}  // namespace tilerast::test
