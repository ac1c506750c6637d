// Nodes, scenes, cameras, lights, skins, morphs and animation, through the Pose that they give.
#include <tilerast/scene/pose.hpp>

#include <limits>

#include "expectations.hpp"
#include "gltf_builder.hpp"
#include "support/allocation_counter.hpp"

namespace tilerast::test {
namespace {

constexpr float halfRoot2 = 0.70710678F;

scene::Pose poseOf(const scene::Model& model, const scene::PoseDesc& desc = {}) {
  scene::Pose pose;
  const Status status = scene::evaluatePose(model, desc, pose);
  EXPECT_TRUE(status.ok()) << status.message();
  return pose;
}

scene::Box boxOf(const GltfBuilder& file, const scene::PoseDesc& desc = {}) {
  const scene::Model model = accepted(load(file.glb()));
  return scene::boundingBox(model, poseOf(model, desc)).value();
}

/// The matrix of a node with one animated property.
glm::mat4 animated(const char* path, const char* interpolation, const std::vector<float>& values, float time) {
  GltfBuilder file = triangleGltf();
  file.addAnimation(0, path, interpolation, {1, 3},
                    file.addAccessor(path == std::string("rotation") ? "VEC4" : "VEC3", values));
  return poseOf(accepted(load(file.glb())), {{}, 0, time}).instances.at(0).world;
}

/// The corner at +Y follows joint 1 alone, and that at +X follows both joints equally.
GltfBuilder skinnedTriangle() {
  GltfBuilder file = triangleGltf();
  file.setAttribute<std::uint8_t>("JOINTS_0", "VEC4", {0, 99, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0});
  file.setAttribute("WEIGHTS_0", "VEC4", {1, 0, 0, 0, 2, 0, 0, 0, 1, 0, 0, 0});
  file.setAttribute<std::uint16_t>("JOINTS_1", "VEC4", {0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0});
  file.setAttribute("WEIGHTS_1", "VEC4", {0, 0, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0});
  file.add("nodes", {{"children", {2}}});
  file.add("nodes", {{"translation", {4, 3, 0}}});
  const int inverseBinds = file.addAccessor(
      "MAT4", {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -1, 0, 1});
  file.json["nodes"][0]["skin"] = file.add("skins", {{"joints", {1, 2}}, {"inverseBindMatrices", inverseBinds}});
  file.json["nodes"][0]["translation"] = {100, 100, 100};
  file.add("scenes", {{"nodes", {0}}});
  return file;
}

TEST(Pose, TransformsComposeAndInstancesComeInPreOrder) {
  GltfBuilder file = triangleGltf();
  file.add("nodes", {{"mesh", 0},
                     {"children", {2, 0}},
                     {"translation", {10, 0, 0}},
                     {"rotation", {0, 0, 1, 1}},
                     {"scale", {2, 3, 4}}});
  file.add("nodes", {{"mesh", 0}, {"children", {3}}, {"matrix", {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 1, 1, 1, 1}}});
  file.add("nodes", {{"mesh", 0}});
  const scene::Pose pose = poseOf(accepted(load(file.glb())));
  Indices order;
  for (const scene::MeshInstance& instance : pose.instances) order.push_back(instance.node);
  EXPECT_EQ(order, (Indices{1, 2, 3, 0}));
  EXPECT_TRUE(holds(pose.instances.at(2).world, {0, 2, 0, 0, -3, 0, 0, 0, 0, 0, 4, 0, 7, 2, 4, 1}));
}

TEST(Pose, ScenesAndBadRequests) {
  GltfBuilder file = triangleGltf();
  file.add("scenes", {{"name", "empty"}});
  file.json["scene"] = file.add("scenes", {{"nodes", {0}}});
  const scene::Model model = accepted(load(file.glb()));
  EXPECT_EQ(model.scenes.at(0).name, "empty");
  EXPECT_EQ(poseOf(model).instances.size(), 1U);
  EXPECT_FALSE(scene::boundingBox(model, poseOf(model, {0})));
  scene::Pose pose;
  EXPECT_EQ(scene::evaluatePose(model, {2}, pose).message(), "there is no scene 2: the model has 2, numbered from 0");
  EXPECT_EQ(scene::evaluatePose(model, {{}, 0}, pose).code(), ErrorCode::OutOfRange);
  EXPECT_EQ(scene::evaluatePose(model, {{}, {}, std::numeric_limits<float>::quiet_NaN()}, pose).code(),
            ErrorCode::InvalidValue);
}

TEST(Pose, GpuInstancesAreRelativeToTheirNode) {
  GltfBuilder file = triangleGltf();
  const Json attributes = {{"TRANSLATION", file.addAccessor("VEC3", {0, 0, 0, 5, 0, 0})},
                           {"ROTATION", file.addAccessor<std::int8_t>("VEC4", {0, 0, 0, 127, 0, 0, 127, 0}, true)},
                           {"SCALE", file.addAccessor("VEC3", {1, 1, 1, 1, 3, 1})}};
  file.json["nodes"][0].update(
      {{"scale", {2, 2, 2}}, {"extensions", {{"EXT_mesh_gpu_instancing", {{"attributes", attributes}}}}}});
  EXPECT_TRUE(holds(boxOf(file), {0, -6, 0, 10, 2, 0}));
  file.json["accessors"][3]["count"] = 1;
  EXPECT_TRUE(refused(load(file.glb()), "differ in length"));
}

TEST(Pose, CamerasAndLights) {
  GltfBuilder file;
  file.json.update(Json::parse(R"({
    "cameras": [{"name": "eye", "type": "perspective", "perspective": {"yfov": 0.5, "znear": 2, "aspectRatio": 1.5}},
                {"type": "orthographic", "orthographic": {"xmag": 3, "ymag": 4, "znear": 0, "zfar": 9}}],
    "extensions": {"KHR_lights_punctual": {"lights": [
      {"type": "directional"}, {"type": "point"},
      {"type": "spot", "color": [1, 0.5, 0], "intensity": 7, "range": 8, "spot": {"innerConeAngle": 0.25, "outerConeAngle": 0.5}}]}},
    "nodes": [{"camera": 1, "translation": [1, 2, 3], "rotation": [0, 1, 0, 1], "scale": [5, 5, 5],
               "extensions": {"KHR_lights_punctual": {"light": 2}}}]})"));
  const scene::Model model = accepted(load(file.gltf()));
  const scene::Camera& eye = model.cameras.at(0);
  EXPECT_EQ(eye.name, "eye");
  EXPECT_TRUE(holds(glm::vec3(eye.verticalFov, eye.nearPlane, eye.aspectRatio.value()), {0.5F, 2, 1.5F}));
  EXPECT_FALSE(eye.farPlane);
  const scene::Camera& flat = model.cameras.at(1);
  EXPECT_EQ(flat.projection, scene::Projection::Orthographic);
  EXPECT_TRUE(holds(glm::vec4(flat.halfSize, flat.nearPlane, flat.farPlane.value()), {3, 4, 0, 9}));
  EXPECT_EQ(model.lights.at(0).kind, scene::LightKind::Directional);
  EXPECT_EQ(model.lights.at(1).kind, scene::LightKind::Point);
  EXPECT_TRUE(model.lights.at(1).intensity == 1 && !model.lights.at(1).range);
  const scene::Light& spot = model.lights.at(2);
  EXPECT_EQ(spot.kind, scene::LightKind::Spot);
  EXPECT_TRUE(holds(spot.color, {1, 0.5F, 0}));
  EXPECT_TRUE(holds(glm::vec4(spot.intensity, spot.range.value(), spot.innerConeAngle, spot.outerConeAngle),
                    {7, 8, 0.25F, 0.5F}));

  const scene::Pose pose = poseOf(model);
  EXPECT_EQ(std::pair(pose.cameras.at(0).camera, pose.lights.at(0).light), std::pair(1U, 2U));
  EXPECT_TRUE(holds(pose.cameras.at(0).world[3], {1, 2, 3, 1}));
  EXPECT_TRUE(holds(pose.lights.at(0).position, {1, 2, 3}));
  EXPECT_TRUE(holds(pose.lights.at(0).direction, {-1, 0, 0}));
}

TEST(Pose, SkinUsesJointsOutsideTheSceneAndIgnoresItsOwnNode) {
  GltfBuilder file = skinnedTriangle();
  EXPECT_TRUE(holds(boxOf(file), {0, 0, 0, 4, 3, 0}));
  const scene::Primitive primitive = onlyPrimitive(accepted(load(file.glb())));
  EXPECT_TRUE(holds(primitive.jointSets.at(1).weights.at(1), {0.5F, 0, 0, 0}));
  file.json["skins"][0].erase("inverseBindMatrices");
  EXPECT_TRUE(holds(boxOf(file), {0, 0, 0, 4, 4, 0}));
}

TEST(Pose, MorphWeightsComeFromMeshNodeOrAnimation) {
  GltfBuilder file = triangleGltf();
  file.primitive()["targets"][0]["POSITION"] = file.addAccessor("VEC3", {0, 0, 0, 4, 0, 0, 0, 0, 0});
  file.primitive()["targets"][1]["POSITION"] = file.addAccessor("VEC3", {0, 0, 0, 0, 0, 0, 0, 0, 8});
  EXPECT_TRUE(holds(boxOf(file).max, {1, 1, 0}));
  file.json["meshes"][0]["weights"] = {0.5, 0};
  EXPECT_TRUE(holds(boxOf(file).max, {3, 1, 0}));
  file.json["nodes"][0]["weights"] = {0, 0.25};
  EXPECT_TRUE(holds(boxOf(file).max, {1, 1, 2}));
  file.addAnimation(0, "weights", "LINEAR", {0, 1}, file.addAccessor("SCALAR", {0, 1, 1, 0}));
  EXPECT_TRUE(holds(boxOf(file, {{}, 0, 0.25F}).max, {2, 1, 6}));
}

TEST(Pose, BoxIsExactAndSkipsUnusedVertices) {
  GltfBuilder file;
  file.addMesh({0, 0, 0, 1, 0, 0, 0, 1, 0, 50, 50, 50});
  file.setAttribute("NORMAL", "VEC3", std::vector<float>(12, 1));
  file.setIndices({0, 1, 2});
  file.json["nodes"][0]["rotation"] = {0, 0, 0.38268343, 0.92387953};
  EXPECT_TRUE(holds(boxOf(file), {-halfRoot2, 0, 0, halfRoot2, halfRoot2, 0}));
}

TEST(Pose, BoxOfARepeatedMeshIsExact) {
  GltfBuilder file = triangleGltf();
  file.add("nodes", {{"mesh", 0}, {"translation", {4, 4, 4}}});
  file.add("nodes", {{"mesh", 0}, {"translation", {2, 2, 2}}});
  // The box of this one reaches past the others' by more than its vertices do.
  file.add("nodes", {{"mesh", 0}, {"translation", {2, 4.5, 2}}, {"rotation", {0, 0, 0.38268343, 0.92387953}}});
  EXPECT_TRUE(holds(boxOf(file), {0, 0, 0, 5, 4.5F + halfRoot2, 4}));
}

TEST(Animation, StepAndLinearHoldTheirEnds) {
  const std::vector<float> values = {2, 0, 0, 6, 0, 0};
  EXPECT_EQ(animated("translation", "STEP", values, 2.9F)[3].x, 2);
  EXPECT_EQ(animated("translation", "STEP", values, 3)[3].x, 6);
  EXPECT_EQ(animated("translation", "LINEAR", values, -5)[3].x, 2);
  EXPECT_EQ(animated("translation", "LINEAR", values, 1.5F)[3].x, 3);
  EXPECT_EQ(animated("scale", "LINEAR", values, 99)[0].x, 6);
}

TEST(Animation, CubicSplineScalesItsTangentsByTime) {
  // x = s * s * s + s for s = time - 1, which has the slopes 1 and 13 at the keyframes.
  const std::vector<float> values = {77, 0, 0, 0, 0, 0, 1, 0, 0, 13, 0, 0, 10, 0, 0, 77, 0, 0};
  EXPECT_FLOAT_EQ(animated("translation", "CUBICSPLINE", values, 1.5F)[3].x, 0.625F);
  EXPECT_FLOAT_EQ(animated("translation", "CUBICSPLINE", values, 9)[3].x, 10);
}

TEST(Animation, RotationsTakeTheShortWayAtConstantSpeed) {
  const glm::mat4 third = animated("rotation", "LINEAR", {0, 0, 0, 1, 0, 0, -halfRoot2, -halfRoot2}, 1 + 2.0F / 3);
  EXPECT_TRUE(holds(third[0], {std::sqrt(0.75F), 0.5F, 0, 0}));
  const std::vector<float> spline = {0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0};
  EXPECT_TRUE(holds(animated("rotation", "CUBICSPLINE", spline, 2)[0], {0, 1, 0, 0}));
}

TEST(Animation, EvaluatingAgainAllocatesNothing) {
  GltfBuilder file = skinnedTriangle();
  file.addAnimation(2, "translation", "LINEAR", {0, 2.5F}, file.addAccessor("VEC3", {0, 1, 0, 0, 1, 5}));
  const scene::Model model = accepted(load(file.glb()));
  EXPECT_EQ(scene::duration(model.animations.at(0)), 2.5F);
  scene::Pose pose = poseOf(model);
  const std::size_t before = allocationCount();
  const bool evaluated = scene::evaluatePose(model, {{}, 0, 1}, pose).ok();
  EXPECT_EQ(allocationCount(), before);
  EXPECT_TRUE(evaluated);
  EXPECT_TRUE(holds(pose.jointsOf(pose.instances.at(0))[1][3], {0, 0, 2, 1}));
}

}  // namespace
}  // namespace tilerast::test
