// Wavefront OBJ and MTL.
#include <glm/geometric.hpp>

#include "expectations.hpp"
#include "png_file.hpp"
#include "temp_folder.hpp"

namespace tilerast::test {
namespace {

const std::string corners = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";

scene::Primitive primitiveOf(const std::string& text) { return onlyPrimitive(accepted(load(text))); }

class Mtl : public testing::Test {
 protected:
  /// A triangle whose material has these statements.
  Result<scene::Model> loadWith(const std::string& statements) {
    folder.write("my materials/a b.mtl", "newmtl unused\nKd 0 1 0\nnewmtl old brass\n" + statements);
    return scene::loadModel(
        folder.write("a.obj", "mtllib my materials\\A b.mtl\n" + corners + "usemtl old brass\nf 1 2 3"));
  }

  TempFolder folder;
};

TEST(Obj, CornersWithUvsAndNormals) {
  const scene::Primitive primitive =
      primitiveOf(corners + "vt 0.25 0.25\nvt 1\nvn 1 0 0\nf 1/1/1 2/2/1 3/1/1\nf -3/-2/-1 3/1/1 2/2/1");
  EXPECT_EQ(primitive.indices, (Indices{0, 1, 2, 0, 2, 1}));
  EXPECT_TRUE(holds(primitive.positions, {0, 0, 0, 1, 0, 0, 0, 1, 0}));
  EXPECT_TRUE(holds(primitive.uvSets.at(0), {0.25F, 0.75F, 1, 1, 0.25F, 0.75F}));
  EXPECT_TRUE(holds(primitive.normals, {1, 0, 0, 1, 0, 0, 1, 0, 0}));
}

TEST(Obj, LineSyntax) {
  const scene::Model model =
      accepted(load("\xEF\xBB\xBF# note \\\r\nv 0 0 0 # origin\r\n\r\n\tV\t+1e0  0 .0 1\rv 0 1\u00A00\nf 1 2 \\\n 3"));
  EXPECT_TRUE(holds(onlyPrimitive(model).positions, {0, 0, 0, 1, 0, 0, 0, 1, 0}));
  EXPECT_TRUE(model.warnings.empty());
  EXPECT_TRUE(warnsOnce(accepted(load(corners + "curv 0 1 1 2\ncurv 0 1 2 3")), "\"curv\" is not supported"));
}

TEST(Obj, SmoothingGroupsDecideMissingNormals) {
  const std::string faces = corners + "v 0 0 1\nf 1 2 3\nf 1 3 4\n";
  EXPECT_TRUE(holds(primitiveOf("s off\n" + faces).normals, {0, 0, 1, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 1, 0, 0}));
  const float half = std::sqrt(0.5F);
  EXPECT_TRUE(holds(primitiveOf("s 1\n" + faces).normals, {half, 0, half, 0, 0, 1, half, 0, half, 1, 0, 0}));
}

TEST(Obj, ConcaveFaceIsCoveredExactlyFromEveryFirstCorner) {
  const std::string letterU = "v 5 5 0\nv 8 5 0\nv 8 8 0\nv 7 8 0\nv 7 6 0\nv 6 6 0\nv 6 8 0\nv 5 8 0\nf";
  for (int first = 0; first < 8; ++first) {
    std::string text = letterU;
    for (int i = 0; i < 8; ++i) text.append(" ").append(std::to_string((first + i) % 8 + 1));
    const scene::Primitive primitive = primitiveOf(text);
    const auto corner = [&](std::size_t i) { return primitive.positions[primitive.indices[i]]; };
    float area = 0;
    for (std::size_t i = 0; i < primitive.indices.size(); i += 3) {
      area += glm::length(glm::cross(corner(i + 1) - corner(i), corner(i + 2) - corner(i))) / 2;
    }
    EXPECT_EQ(area, 7) << "from corner " << first;
  }
}

TEST(Obj, ObjectsLinesAndPoints) {
  const scene::Model model = accepted(load(corners + "o wire\nl 1 2 3\np 2\no plate\nf 1 2 3"));
  EXPECT_EQ(model.scenes.at(0).roots, (Indices{0, 1}));
  EXPECT_EQ(model.nodes.at(1).name, "plate");
  const std::vector<scene::Primitive>& wire = model.meshes.at(0).primitives;
  EXPECT_EQ(std::pair(wire.at(0).topology, wire.at(0).indices), std::pair(Topology::Lines, Indices{0, 1, 1, 2}));
  EXPECT_EQ(wire.at(1).topology, Topology::Points);
  EXPECT_TRUE(holds(wire.at(1).positions, {1, 0, 0}));
}

TEST(Obj, PointCloudWithColors) {
  const scene::Primitive cloud = primitiveOf("v 0 0 0\nv 1 1 1 0.5 0 1");
  EXPECT_EQ(cloud.topology, Topology::Points);
  EXPECT_TRUE(holds(cloud.colors, {1, 1, 1, 1, 0.5F, 0, 1, 1}));
  EXPECT_TRUE(holds(primitiveOf("v 0 0 0 255 51 0").colors, {1, 0.2F, 0, 1}));
}

TEST(Obj, RefusalsNameTheLine) {
  EXPECT_TRUE(refused(load(corners + "v 1,5 0 0"), "line 4: \"1,5\" is not a number; write decimals with a point"));
  EXPECT_TRUE(refused(load("v 1 2"), "line 1: it has 2 numbers, but needs 3"));
  EXPECT_TRUE(refused(load(corners + "f 1 2 4"), "line 4: there is no vertex 4"));
  EXPECT_TRUE(refused(load(corners + "f 0 1 2"), "there is no vertex 0"));
  EXPECT_TRUE(refused(load(corners + "f 1 2 -4"), "there is no vertex -4"));
  EXPECT_TRUE(refused(load(corners + "f 1/1 2/1 3/1"), "there is no texture coordinate 1"));
  EXPECT_TRUE(refused(load(corners + "f 1//1 2//1 3//1"), "there is no normal 1"));
  EXPECT_TRUE(refused(load(corners + "f 1 2 x"), "\"x\" is not the number of a vertex"));
  EXPECT_TRUE(refused(load(corners + "f 1 2"), "it has 2 vertices, but needs 3"));
  EXPECT_TRUE(refused(load("# nothing"), "no OBJ vertices"));
}

TEST(Obj, Limits) {
  std::string face = corners + "f";
  for (int i = 0; i < 4097; ++i) face += " 1";
  EXPECT_TRUE(refused(load(face), "4096 corners of a face", ErrorCode::LimitExceeded));
  scene::LoadOptions options;
  options.limits.geometryBytes = 100;
  EXPECT_TRUE(refused(load(corners + "f 1 2 3", options), "geometryBytes", ErrorCode::LimitExceeded));
}

TEST_F(Mtl, Factors) {
  scene::Material material = accepted(loadWith("Kd 0.5 0.25 0\nd 0.5\nNs 30\nKe 0.125")).materials.at(0);
  EXPECT_EQ(material.name, "old brass");
  EXPECT_TRUE(holds(material.baseColorFactor, {0.5F, 0.25F, 0, 0.5F}));
  EXPECT_TRUE(holds(material.emissiveFactor, {0.125F, 0.125F, 0.125F}));
  EXPECT_TRUE(holds(glm::vec2(material.metallicFactor, material.roughnessFactor), {0, 0.5F}));
  EXPECT_EQ(material.alphaMode, scene::AlphaMode::Blend);
  material = accepted(loadWith("Tr 0.25\nPr 0\nPm 1")).materials.at(0);
  EXPECT_TRUE(holds(material.baseColorFactor, {1, 1, 1, 0.75F}));
  EXPECT_TRUE(holds(glm::vec2(material.metallicFactor, material.roughnessFactor), {1, 0}));
}

TEST_F(Mtl, TexturesWithOptions) {
  folder.write("my materials/wood grain.png", pngFile(1, 1, {1, 2, 3, 4}));
  folder.write("normal.png", pngFile(1, 1, {128, 128, 255, 255}));
  const scene::Model model =
      accepted(loadWith("Kd 0 0 0\nmap_kd -clamp on -o 0.5 -s 2 3 wood grain.png\nmap_Bump -bm 2 normal.png"));
  const scene::Material& material = model.materials.at(0);
  const scene::TextureRef base = material.baseColorTexture.value();
  EXPECT_EQ(samplesOf(model.images.at(base.image)), (Samples{1, 2, 3, 4}));
  EXPECT_TRUE(holds(material.baseColorFactor, {1, 1, 1, 1}));
  EXPECT_TRUE(holds(base.uvTransform, {2, 0, 0, 3, 0.5F, -2}));
  EXPECT_EQ(base.sampler.wrapV, Wrap::ClampToEdge);
  EXPECT_EQ(material.normalScale, 2);
  EXPECT_EQ(onlyPrimitive(model).tangents.size(), 3U);
}

TEST_F(Mtl, OpacityAndHeightMaps) {
  folder.write("color.png", pngFile(1, 1, {1, 2, 3}, PngColor::Rgb));
  folder.write("grey.png", pngFile(2, 1, {0, 200}, PngColor::Grey));
  const scene::Model model = accepted(loadWith("map_Kd color.png\nmap_d grey.png\nbump grey.png"));
  const scene::Material& material = model.materials.at(0);
  EXPECT_EQ(material.alphaMode, scene::AlphaMode::Mask);
  EXPECT_EQ(samplesOf(model.images.at(material.baseColorTexture.value().image)), (Samples{1, 2, 3, 0, 1, 2, 3, 200}));
  EXPECT_FALSE(material.normalTexture);
  EXPECT_TRUE(warnsOnce(model, "height map"));
}

TEST_F(Mtl, MissingAndMalformedParts) {
  EXPECT_TRUE(warnsOnce(accepted(loadWith("map_Kd absent.png")), "absent.png\" was not found"));
  EXPECT_TRUE(warnsOnce(accepted(load(corners + "usemtl steel\nf 1 2 3")), "\"steel\" is not defined"));
  EXPECT_TRUE(
      warnsOnce(accepted(load(corners + "mtllib absent.mtl", {folder.path()})), "\"absent.mtl\" was not found"));
  EXPECT_TRUE(refused(loadWith("Kd 0,5 1 1"), "b.mtl\": line 4: \"0,5\" is not a number"));
  EXPECT_TRUE(refused(loadWith("map_Kd ../../outside.png"), "--asset-root", ErrorCode::Io));
  EXPECT_TRUE(refused(load(corners + "mtllib ../outside.mtl", {folder.path()}), "--asset-root", ErrorCode::Io));
}

}  // namespace
}  // namespace tilerast::test
