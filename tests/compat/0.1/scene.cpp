// Uses all of tilerast::scene. It writes files into the folder compat-0.1 of the working directory.
#include <array>
#include <fstream>
#include <string>
#include <utility>

#include <tilerast/scene.hpp>

#include "check.hpp"

void checkSceneTypes();

namespace {
using namespace tilerast;
using namespace tilerast::scene;

constexpr char kFolder[] = "compat-0.1";
constexpr char kSquare[] = "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nf 1 2 3 4\n";

std::filesystem::path writeFile(const char* name, const std::string& content) {
  std::filesystem::create_directories(kFolder);
  std::filesystem::path file = std::filesystem::path(kFolder) / name;
  std::ofstream(file, std::ios::binary) << content;
  return file;
}

/// A red square that node 0 moves to the right, under a lamp and a camera that sees x and y from -2 to 2.
Model squareModel() {
  const std::string text = kSquare;
  Model model = loadModelFromMemory(asBytes(text)).value();
  model.materials[0].baseColorFactor = {1, 0, 0, 1};
  model.cameras = {{"", Projection::Orthographic, 0, {}, glm::vec2(2), 1, 9.0F}};
  model.lights.resize(1);
  model.nodes.assign(2, {});
  model.nodes[0].mesh = model.nodes[1].camera = model.nodes[1].light = 0U;
  model.nodes[1].transform.translation.z = 5;
  model.scenes = {{"", {0, 1}}};
  model.animations = {{"", {{0, AnimatedProperty::Translation, Interpolation::Linear, {0, 2}, {0, 0, 0, 2, 0, 0}}}}};
  return model;
}

void loading() {
  const std::filesystem::path file = writeFile("square.obj", kSquare);
  CHECK(loadModel(file).value().meshes[0].primitives[0].indices.size() == 6);
  LoadOptions options;
  options.limits.fileBytes = 8;
  CHECK(loadModel(file, options).status().code() == ErrorCode::LimitExceeded);
  CHECK(loadModel("absent.glb").status().code() == ErrorCode::Io);
  CHECK(loadModel(writeFile("broken.gltf", "{")).status().code() == ErrorCode::InvalidFile);
  CHECK(!builtInModel({{}, 1, TextureSelection::None}).value().meshes.empty());
}

void posing() {
  const Model model = squareModel();
  Pose pose;
  CHECK(duration(model.animations[0]) == 2 && evaluatePose(model, {0U, 0U, 1}, pose).ok());
  CHECK(pose.instances.at(0).world[3].x == 1 && pose.nodeTransforms.at(0).translation.x == 1);
  CHECK(pose.nodeMatrices.at(1)[3].z == 5 && pose.cameras.at(0).node == 1 && pose.lights.at(0).direction.z == -1);
  CHECK(pose.jointMatrices.empty() && pose.jointsOf(pose.instances[0]).empty());
  CHECK(pose.morphWeights.empty() && pose.morphWeightsOf(pose.instances[0]).empty());
  const Box box = boundingBox(model, pose).value_or(Box{});
  CHECK(box.min == glm::vec3(0, -1, 0) && box.max == glm::vec3(2, 1, 0));
  CHECK(near((fitView(box, 1).value().worldToEye * glm::vec4(1, 0, 0, 1)).x, 0));
  CHECK(near(fitView(box, 2, {glm::vec3(1, 0, 4)}).value().worldToEye[3].z, -4));
  CHECK(!evaluatePose(model, {9U}, pose).ok());
}

void rendering() {
  const Model model = squareModel();
  Pose pose;
  evaluatePose(model, {}, pose).orThrow();
  Device device = Device::create().value();
  std::array<glm::u8vec4, 64> color{};
  std::array<float, 64> depth{};
  std::array<std::uint32_t, 64> ids{};
  FrameDesc frame{{asBytes(color), 8, 8}, cameraView(model, pose.cameras.at(0), 1).value()};
  frame.background = glm::vec4(0, 0, 1, 1);
  frame.depth = {asBytes(depth), 8, 8, formats::r32f};
  frame.ids = {asBytes(ids), 8, 8, formats::r32ui};

  Renderer first = Renderer::create(model, {Shading::Unlit}).value();
  Renderer renderer = std::move(first);
  Stats stats;
  CHECK(renderer.render(device, pose, frame, &stats).ok() && stats.draws > 0);
  CHECK(color[27] == glm::u8vec4(255, 0, 0, 255) && near(depth[27], 5) && ids[27] == 1);
  CHECK(color[0] == glm::u8vec4(0, 0, 255, 255) && std::isinf(depth[0]) && ids[0] == 0);

  const std::string grey = "\x80\x80\x80\x80";  // 0.5 in Radiance's encoding.
  const Image sky =
      loadEnvironment(writeFile("sky.hdr", "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 2\n" + grey + grey)).value();
  CHECK(sky.width == 2 && sky.format.type == ChannelType::Float32 && sky.format.channelCount == 3);
  renderer = Renderer::create(model, {Shading::Pbr, TextureFilter::FromModel, sky.view()}).value();
  CHECK(renderer.render(device, pose, frame).ok() && color[27].r > color[27].g);

  for (const auto& [name, image] : {std::pair{"a.png", frame.color}, {"a.jpg", frame.color}, {"a.pfm", frame.depth}}) {
    const std::filesystem::path file = writeFile(name, "");
    CHECK(saveImage(file, image).ok() && std::filesystem::file_size(file) > 0);
  }
}

}  // namespace

int main() { return runAll({checkSceneTypes, loading, posing, rendering}); }
