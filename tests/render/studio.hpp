// Draws a glTF file that a test has written, straight on: world x and y from -1 to 1 fill the picture.
#pragma once

#include <array>
#include <cmath>
#include <stdexcept>
#include <vector>

#include <gtest/gtest.h>
#include <glm/gtc/matrix_transform.hpp>

#include <tilerast/scene.hpp>

#include "model/gltf_builder.hpp"
#include "model/png_file.hpp"

namespace tilerast::test {

using scene::Shading;
using Rgba = std::array<std::uint8_t, 4>;

inline constexpr std::uint32_t kSide = 32;
inline constexpr double kPi = 3.14159265358979324;

/// From linear light to the 0..255 scale.
inline double srgb(double linear) {
  return 255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * std::pow(linear, 1 / 2.4) - 0.055);
}
inline glm::dvec3 srgb(double r, double g, double b) { return {srgb(r), srgb(g), srgb(b)}; }
inline glm::dvec3 grey(double linear) { return srgb(linear, linear, linear); }

inline testing::AssertionResult shows(const Rgba& pixel, const glm::dvec3& expected, double tolerance = 1) {
  for (int i = 0; i < 3; ++i) {
    if (!(std::abs(pixel[i] - expected[i]) <= tolerance)) {
      return testing::AssertionFailure() << "the pixel is " << +pixel[0] << ' ' << +pixel[1] << ' ' << +pixel[2]
                                         << ", not " << expected.r << ' ' << expected.g << ' ' << expected.b;
    }
  }
  return testing::AssertionSuccess();
}

struct Picture {
  /// The pixel at a point of the world.
  [[nodiscard]] Rgba at(double x = 0, double y = 0) const {
    return pixels[static_cast<std::size_t>((1 - y) * kSide / 2) * kSide +
                  static_cast<std::size_t>((x + 1) * kSide / 2)];
  }

  std::vector<Rgba> pixels = std::vector<Rgba>(std::size_t{kSide} * kSide);
};

inline Json surface(double r, double g, double b, double metallic = 0, double roughness = 1) {
  return {{"pbrMetallicRoughness",
           {{"baseColorFactor", {r, g, b, 1}}, {"metallicFactor", metallic}, {"roughnessFactor", roughness}}}};
}

inline Json unlit(double r, double g, double b, double alpha = 1, const char* alphaMode = "OPAQUE") {
  return {{"pbrMetallicRoughness", {{"baseColorFactor", {r, g, b, alpha}}}},
          {"alphaMode", alphaMode},
          {"extensions", {{"KHR_materials_unlit", Json::object()}}}};
}

/// It starts in the dark, over a black background.
class Studio : public testing::Test {
 protected:
  Studio() {
    frame.view = {glm::translate(glm::mat4(1), {0, 0, -5}), glm::ortho(-1.0F, 1.0F, -1.0F, 1.0F, 0.1F, 10.0F)};
    frame.background = {0, 0, 0, 1};
    surroundWith(glm::vec3(0));
  }

  /// A square that faces +Z, with texture coordinate (0, 0) at its top left. Returns its mesh.
  int addSquare(const Json& material, const glm::vec3& centre = glm::vec3(0), float half = 1) {
    const float left = centre.x - half, right = centre.x + half, bottom = centre.y - half, top = centre.y + half;
    const float z = centre.z;
    const int mesh = gltf.addMesh({left, bottom, z, right, bottom, z, right, top, z, left, top, z});
    gltf.setIndices({0, 1, 2, 0, 2, 3}, mesh);
    gltf.setAttribute("NORMAL", "VEC3", {0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1}, false, mesh);
    gltf.setAttribute("TEXCOORD_0", "VEC2", {0, 1, 1, 1, 1, 0, 0, 0}, false, mesh);
    gltf.setMaterial(material, mesh);
    return mesh;
  }

  /// One row of RGBA texels.
  Json texture(const std::vector<std::uint16_t>& texels, bool nearest = true, int bitDepth = 8) {
    const auto width = static_cast<std::uint32_t>(texels.size() / 4);
    const int index = gltf.addTexture(pngFile(width, 1, texels, PngColor::Rgba, bitDepth));
    if (nearest)
      gltf.json["textures"][index]["sampler"] = gltf.add("samplers", {{"magFilter", 9728}, {"minFilter", 9728}});
    return {{"index", index}};
  }

  /// Returns its node. Unless that is turned, it shines along -Z.
  Json& addLight(const Json& light) {
    Json& lights = gltf.json["extensions"]["KHR_lights_punctual"]["lights"];
    lights.push_back(light);
    const int node = gltf.add("nodes", {{"extensions", {{"KHR_lights_punctual", {{"light", lights.size() - 1}}}}}});
    return gltf.json["nodes"][node];
  }

  void surroundWith(const glm::vec3& light, std::uint32_t width = 2) {
    panorama.assign(std::size_t{width} * width / 2, light);
    desc.environment = {asBytes(panorama), width, width / 2, {ChannelType::Float32, 3}};
  }

  /// Loads the file and poses it.
  scene::Renderer prepare() {
    const std::string file = gltf.glb();
    model = scene::loadModelFromMemory(asBytes(file)).value();
    scene::evaluatePose(model, moment, pose).orThrow();
    frame.bounds = scene::boundingBox(model, pose).value_or(scene::Box{});
    return scene::Renderer::create(model, desc).value();
  }

  Picture draw(scene::Renderer& renderer) {
    Picture picture;
    frame.color = {asBytes(picture.pixels), kSide, kSide};
    renderer.render(device, pose, frame, &stats).orThrow();
    return picture;
  }

  Picture draw() {
    scene::Renderer renderer = prepare();
    return draw(renderer);
  }

  Picture draw(Shading shading) {
    desc.shading = shading;
    return draw();
  }

  GltfBuilder gltf;
  scene::RendererDesc desc;
  scene::PoseDesc moment;
  scene::FrameDesc frame;
  std::vector<glm::vec3> panorama;
  scene::Model model;
  scene::Pose pose;
  Stats stats;
  Device device = Device::create({1}).value();
};

inline constexpr std::array kAllShadings{Shading::Pbr, Shading::Lambert, Shading::Unlit, Shading::Normals,
                                         Shading::Wireframe};

}  // namespace tilerast::test
