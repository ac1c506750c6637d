#include "studio.hpp"

namespace tilerast::test {
namespace {

class Geometry : public Studio {
 protected:
  /// For each kind of shading that fills triangles.
  void expectCovers(const glm::dvec2& inside, const glm::dvec2& outside) {
    for (const Shading shading : {Shading::Pbr, Shading::Lambert, Shading::Unlit, Shading::Normals}) {
      const Picture picture = draw(shading);
      EXPECT_GT(picture.at(inside.x, inside.y)[2], 50) << static_cast<int>(shading);
      EXPECT_EQ(picture.at(outside.x, outside.y)[2], 0) << static_cast<int>(shading);
    }
  }

  /// A bumpy sheet of 2 * cells * cells triangles over the whole picture.
  void addSheet(int cells, float height) {
    std::vector<float> positions;
    std::vector<float> normals;
    std::vector<std::uint16_t> indices;
    for (int vertex = 0; vertex < (cells + 1) * (cells + 1); ++vertex) {
      const glm::vec2 p =
          glm::vec2(vertex % (cells + 1), vertex / (cells + 1)) * 2.0F / static_cast<float>(cells) - 1.0F;
      positions.insert(positions.end(), {p.x, p.y, height * std::sin(5 * p.x) * std::sin(5 * p.y)});
      normals.insert(normals.end(), {0, 0, 1});
      if (p.x == 1 || p.y == 1) continue;
      for (const int step : {0, 1, cells + 2, 0, cells + 2, cells + 1})
        indices.push_back(static_cast<std::uint16_t>(vertex + step));
    }
    gltf.addMesh(positions);
    gltf.setAttribute("NORMAL", "VEC3", normals);
    gltf.setIndices(indices);
    gltf.setMaterial(unlit(1, 1, 1));
  }
};

TEST_F(Geometry, MorphTargetsMoveVerticesAndNormals) {
  addSquare(unlit(1, 1, 1), {-5, 0, 0}, 0.25);
  const int offsets = gltf.addAccessor("VEC3", {11, 0, 0, 11, 0, 0, 11, 0, 0, 11, 0, 0});
  const int normals = gltf.addAccessor("VEC3", {0, 2, 0, 0, 2, 0, 0, 2, 0, 0, 2, 0});
  gltf.primitive()["targets"] = Json::array({{{"POSITION", offsets}, {"NORMAL", normals}}});
  gltf.json["meshes"][0]["weights"] = {0.5};
  expectCovers({0.5, 0}, {0, 0});
  EXPECT_TRUE(shows(draw(Shading::Normals).at(0.5, 0), {127.5, 217.7, 217.7}));
}

TEST_F(Geometry, SkinsFollowTheirAnimatedJoints) {
  addSquare(unlit(1, 1, 1), glm::vec3(0), 0.25);
  gltf.setAttribute<std::uint8_t>("JOINTS_0", "VEC4", {0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0});
  gltf.setAttribute("WEIGHTS_0", "VEC4", {0.75, 0.25, 0, 0, 0.75, 0.25, 0, 0, 0.75, 0.25, 0, 0, 0.75, 0.25, 0, 0});
  const int still = gltf.add("nodes", {{"name", "still"}});
  const int moving = gltf.add("nodes", {{"name", "moving"}});
  gltf.json["nodes"][0]["skin"] = gltf.add("skins", {{"joints", {still, moving}}});
  gltf.addAnimation(moving, "translation", "LINEAR", {0, 2}, gltf.addAccessor("VEC3", {0, 0, 0, 0, 4, 0}));
  expectCovers({0, 0}, {0, 0.5});
  moment = {std::nullopt, 0, 1};
  expectCovers({0, 0.5}, {0, 0});

  moment = {};
  for (const int joint : {still, moving})
    gltf.json["nodes"][joint]["rotation"] = {0, std::sin(kPi / 8), 0, std::cos(kPi / 8)};
  EXPECT_TRUE(shows(draw(Shading::Normals).at(), {217.7, 127.5, 217.7}));
  for (const int joint : {still, moving}) gltf.json["nodes"][joint]["scale"] = {-1, 1, 1};
  EXPECT_TRUE(shows(draw(Shading::Normals).at(), {217.7, 127.5, 217.7}));
}

TEST_F(Geometry, InstancesShareAMorphedMesh) {
  addSquare(unlit(1, 1, 1), glm::vec3(0), 0.2F);
  const int offsets = gltf.addAccessor("VEC3", {0, 0.5, 0, 0, 0.5, 0, 0, 0.5, 0, 0, 0.5, 0});
  gltf.primitive()["targets"] = Json::array({{{"POSITION", offsets}}});
  const int places = gltf.addAccessor("VEC3", {-0.5, 0, 0, 0.5, 0, 0});
  gltf.json["nodes"][0]["weights"] = {1};
  gltf.json["nodes"][0]["extensions"]["EXT_mesh_gpu_instancing"]["attributes"]["TRANSLATION"] = places;
  gltf.add("nodes", {{"mesh", 0}, {"weights", {-1}}});
  expectCovers({-0.5, 0.5}, {0, 0.5});
  expectCovers({0.5, 0.5}, {0.5, 0});
  expectCovers({0, -0.5}, {0, 0});
}

TEST_F(Geometry, NormalsStayPerpendicularUnderUnevenScale) {
  gltf.addMesh({-2, -2, 2, 2, -2, -2, 0, 2, 0});
  gltf.json["nodes"][0]["scale"] = {1, 1, 0.5};
  EXPECT_TRUE(shows(draw(Shading::Normals).at(), (glm::normalize(glm::dvec3(1, 0, 2)) + 1.0) * 127.5));
}

TEST_F(Geometry, PointsAndLinesWithoutNormalsAreUnlit) {
  constexpr float kCentre = 1.0F / kSide;
  gltf.addMesh({-1, 0.5F + kCentre, 0, 1, 0.5F + kCentre, 0});
  gltf.primitive(0)["mode"] = 1;
  gltf.setMaterial(surface(0, 0.5, 0), 0);
  gltf.addMesh({kCentre, -kCentre, 0});
  gltf.primitive(1)["mode"] = 0;
  const Picture picture = draw();
  EXPECT_TRUE(shows(picture.at(0, 0.52), srgb(0, 0.5, 0)));
  EXPECT_TRUE(shows(picture.at(), grey(1)));
  EXPECT_TRUE(shows(picture.at(0.1, 0), grey(0)));
}

TEST_F(Geometry, AWireframeShowsTheEdgesThatAreNotHidden) {
  constexpr float kCentre = 1.0F / kSide;
  addSquare(surface(1, 0, 0), {kCentre, kCentre, 0}, 0.75);
  addSquare(surface(1, 0, 0), {kCentre, kCentre, -1}, 0.25);
  Picture picture = draw(Shading::Wireframe);
  EXPECT_TRUE(shows(picture.at(0.77, 0), grey(1)));
  EXPECT_TRUE(shows(picture.at(0.5, 0), grey(0)));
  EXPECT_TRUE(shows(picture.at(0.27, -0.1), grey(0)));
  gltf.json["nodes"][1]["translation"] = {0, 0, 2};
  EXPECT_TRUE(shows(draw().at(0.27, -0.1), grey(1)));
  frame.background = glm::vec4(1);
  picture = draw();
  EXPECT_TRUE(shows(picture.at(0.77, 0), grey(0)));
  EXPECT_TRUE(shows(picture.at(0.5, 0), grey(1)));
}

TEST_F(Geometry, WhatIsOutsideTheViewIsNotSubmitted) {
  addSheet(64, 0);
  draw(Shading::Unlit);
  EXPECT_EQ(stats.primitivesSubmitted, 8192U);
  gltf.json["nodes"][0]["translation"] = {1.75, 0, 0};
  EXPECT_TRUE(shows(draw().at(0.8, 0), grey(1)));
  EXPECT_LE(stats.primitivesSubmitted, 8192U / 4);
  gltf.json["nodes"][0]["translation"] = {0, 0, 7};
  draw();
  EXPECT_EQ(stats.draws, 0U);
}

TEST_F(Geometry, LevelsOfDetailKeepTheirErrorBelowTheLimit) {
  addSheet(64, 0.2F);
  std::vector<float> exact(std::size_t{kSide} * kSide);
  std::vector<float> simplified = exact;
  frame.depth = {asBytes(exact), kSide, kSide, formats::r32f};
  const Picture full = draw(Shading::Unlit);
  const std::uint64_t all = stats.primitivesSubmitted;

  desc.detailError = 0.5F;
  frame.depth.memory = asBytes(simplified);
  EXPECT_EQ(draw().pixels, full.pixels);
  EXPECT_LE(stats.primitivesSubmitted, all / 4);
  for (std::size_t i = 0; i < exact.size(); ++i) ASSERT_NEAR(simplified[i], exact[i], 0.5 * 2 / kSide);

  frame.wholeSize = glm::uvec2(16384);
  frame.origin = glm::uvec2(8000);
  draw();
  desc.detailError = 0;
  frame.depth.memory = asBytes(exact);
  draw();
  EXPECT_EQ(simplified, exact) << "a large picture needs the full mesh";
}

TEST_F(Geometry, CamerasSeeWhatTheFileSaysWithoutStretching) {
  addSquare(unlit(1, 1, 1), {3, 0, 0}, 0.5);
  const Json perspective = {{"yfov", kPi / 2}, {"znear", 0.1}};
  const Json orthographic = {{"xmag", 2}, {"ymag", 1}, {"znear", 0.1}, {"zfar", 9}};
  gltf.add("cameras", {{"type", "perspective"}, {"perspective", perspective}});
  gltf.add("cameras", {{"type", "orthographic"}, {"orthographic", orthographic}});
  for (const int camera : {0, 1})
    gltf.add("nodes", {{"camera", camera}, {"translation", {3, 0, 2}}, {"scale", {7, 7, 7}}});
  scene::Renderer renderer = prepare();
  ASSERT_EQ(pose.cameras.size(), 2U);
  for (const scene::PosedCamera& camera : pose.cameras) {
    frame.view = scene::cameraView(model, camera, 1).value();
    const Picture picture = draw(renderer);
    EXPECT_EQ(std::count(picture.pixels.begin(), picture.pixels.end(), Rgba{255, 255, 255, 255}), 8 * 8);
    EXPECT_TRUE(shows(picture.at(0.24, 0.24), grey(1)));
  }
  EXPECT_EQ(scene::cameraView(model, {0, 2}, 1).status().code(), ErrorCode::OutOfRange);
  EXPECT_EQ(scene::cameraView(model, {0, 0, glm::mat4(0)}, 1).status().code(), ErrorCode::InvalidValue);
  EXPECT_EQ(scene::cameraView(model, {}, 0).status().code(), ErrorCode::InvalidValue);
}

}  // namespace
}  // namespace tilerast::test
