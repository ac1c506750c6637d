// Accessors, primitive modes, and the attributes that the loader adds.
#include <limits>

#include "expectations.hpp"
#include "gltf_builder.hpp"
#include "png_file.hpp"

namespace tilerast::test {
namespace {

scene::Primitive primitiveOf(const GltfBuilder& file) { return onlyPrimitive(accepted(load(file.glb()))); }

/// Points keep their vertices as they are, since they need no normals.
GltfBuilder points(std::size_t count) {
  GltfBuilder file;
  file.addMesh(std::vector<float>(3 * count));
  file.primitive()["mode"] = 0;
  return file;
}

GltfBuilder normalMappedStrip(const std::vector<float>& uvs) {
  GltfBuilder file;
  file.addMesh({0, 0, 0, 0, 1, 0, 1, 0, 0, -1, 0, 0});
  file.setIndices({0, 2, 1, 0, 1, 3});
  file.setAttribute("NORMAL", "VEC3", {0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1});
  file.setAttribute("TEXCOORD_0", "VEC2", uvs);
  file.setMaterial({{"normalTexture", {{"index", file.addTexture(pngFile(1, 1, {128, 128, 255, 255}))}}}});
  return file;
}

TEST(Geometry, BareTriangleGetsIndicesNormalsMaterialAndScene) {
  const scene::Model model = accepted(load(triangleGltf().gltf()));
  const scene::Primitive primitive = onlyPrimitive(model);
  EXPECT_EQ(primitive.indices, (Indices{0, 1, 2}));
  EXPECT_TRUE(holds(primitive.positions, {0, 0, 0, 1, 0, 0, 0, 1, 0}));
  EXPECT_TRUE(holds(primitive.normals, {0, 0, 1, 0, 0, 1, 0, 0, 1}));
  EXPECT_TRUE(primitive.tangents.empty() && primitive.uvSets.empty() && primitive.colors.empty());
  EXPECT_EQ(model.materials.size(), 1U);
  EXPECT_EQ(model.scenes.at(0).roots, Indices{0});
  EXPECT_TRUE(model.warnings.empty());
}

TEST(Geometry, EveryModeBecomesAList) {
  const std::vector<std::pair<Topology, Indices>> expected = {{Topology::Points, {0, 1, 2, 3, 4}},
                                                              {Topology::Lines, {0, 1, 2, 3}},
                                                              {Topology::Lines, {0, 1, 1, 2, 2, 3, 3, 4, 4, 0}},
                                                              {Topology::Lines, {0, 1, 1, 2, 2, 3, 3, 4}},
                                                              {Topology::Triangles, {0, 1, 2}},
                                                              {Topology::Triangles, {0, 1, 2, 1, 3, 2, 2, 3, 4}},
                                                              {Topology::Triangles, {1, 2, 0, 2, 3, 0, 3, 4, 0}}};
  for (std::size_t mode = 0; mode < expected.size(); ++mode) {
    GltfBuilder file = points(5);
    file.setAttribute("NORMAL", "VEC3", std::vector<float>(15, 1));
    file.primitive()["mode"] = mode;
    const scene::Primitive primitive = primitiveOf(file);
    EXPECT_EQ(std::pair(primitive.topology, primitive.indices), expected[mode]) << "mode " << mode;
  }
}

TEST(Geometry, IndicesOfEveryWidth) {
  GltfBuilder file = points(3);
  file.setIndices<std::uint8_t>({2, 0});
  EXPECT_EQ(primitiveOf(file).indices, (Indices{2, 0}));
  file.setIndices<std::uint16_t>({1, 2});
  EXPECT_EQ(primitiveOf(file).indices, (Indices{1, 2}));
  file.setIndices<std::uint32_t>({2, 1});
  EXPECT_EQ(primitiveOf(file).indices, (Indices{2, 1}));
}

TEST(Geometry, QuantizedAttributes) {
  GltfBuilder file = points(1);
  file.setAttribute<std::int16_t>("POSITION", "VEC3", {-300, 0, 7});
  file.setAttribute<std::int8_t>("NORMAL", "VEC3", {-128, 0, 127}, true);
  file.setAttribute<std::int16_t>("TANGENT", "VEC4", {32767, 0, 0, -32767}, true);
  file.setAttribute<std::uint16_t>("TEXCOORD_0", "VEC2", {65535, 13107}, true);
  file.setAttribute<std::uint8_t>("TEXCOORD_1", "VEC2", {3, 200});
  file.setAttribute<std::uint8_t>("COLOR_0", "VEC3", {255, 51, 0}, true);
  const scene::Primitive primitive = primitiveOf(file);
  EXPECT_TRUE(holds(primitive.positions, {-300, 0, 7}));
  EXPECT_TRUE(holds(primitive.normals, {-1, 0, 1}));
  EXPECT_TRUE(holds(primitive.tangents, {1, 0, 0, -1}));
  EXPECT_TRUE(holds(primitive.uvSets.at(0), {1, 0.2F}));
  EXPECT_TRUE(holds(primitive.uvSets.at(1), {3, 200}));
  EXPECT_TRUE(holds(primitive.colors, {1, 0.2F, 0, 1}));
}

TEST(Geometry, InterleavedAttributes) {
  GltfBuilder file = points(2);
  const int view = file.addView(bytesOf<float>({1, 2, 3, 10, 20, 4, 5, 6, 30, 40}));
  file.json["bufferViews"][view]["byteStride"] = 20;
  file.json["accessors"][0]["bufferView"] = view;
  file.primitive()["attributes"]["TEXCOORD_0"] =
      file.add("accessors",
               {{"bufferView", view}, {"byteOffset", 12.0}, {"type", "VEC2"}, {"count", 2}, {"componentType", 5126}});
  const scene::Primitive primitive = primitiveOf(file);
  EXPECT_TRUE(holds(primitive.positions, {1, 2, 3, 4, 5, 6}));
  EXPECT_TRUE(holds(primitive.uvSets.at(0), {10, 20, 30, 40}));
}

TEST(Geometry, SparseAccessorsWithAndWithoutABase) {
  GltfBuilder file = triangleGltf();
  file.primitive()["mode"] = 0;
  const Json places = {{"bufferView", file.addView(bytesOf<std::uint8_t>({1}))}, {"componentType", 5121}};
  const auto sparse = [&](const std::string& value) {
    return Json{{"count", 1}, {"indices", places}, {"values", {{"bufferView", file.addView(value)}}}};
  };
  file.json["accessors"][0]["sparse"] = sparse(bytesOf<float>({7, 8, 9}));
  EXPECT_TRUE(holds(primitiveOf(file).positions, {0, 0, 0, 7, 8, 9, 0, 1, 0}));
  file.json["accessors"][0].erase("bufferView");
  EXPECT_TRUE(holds(primitiveOf(file).positions, {0, 0, 0, 7, 8, 9, 0, 0, 0}));
  file.primitive()["indices"] = file.add(
      "accessors",
      {{"type", "SCALAR"}, {"count", 2}, {"componentType", 5123}, {"sparse", sparse(bytesOf<std::uint16_t>({2}))}});
  EXPECT_EQ(primitiveOf(file).indices, (Indices{0, 2}));

  file.json["accessors"][0]["count"] = 1;
  EXPECT_TRUE(refused(load(file.glb()), "sparse index 1, but only 1 elements"));
  file.json["accessors"][0]["sparse"]["count"] = 2;
  EXPECT_TRUE(refused(load(file.glb()), "more sparse values than elements"));
}

TEST(Geometry, FlatNormalsSplitSharedVerticesAndFollowMorphs) {
  GltfBuilder file;
  file.addMesh({0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1});
  file.setIndices({0, 1, 2, 0, 2, 3});
  file.setAttribute("TEXCOORD_0", "VEC2", {0, 0, 1, 1, 2, 2, 3, 3});
  file.primitive()["targets"][0]["POSITION"] = file.addAccessor("VEC3", {0, 0, 0, -2, 0, 0, 0, 0, 0, 0, 0, 0});
  const scene::Primitive primitive = primitiveOf(file);
  EXPECT_TRUE(holds(primitive.normals, {0, 0, 1, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 1, 0, 0}));
  EXPECT_TRUE(holds(primitive.uvSets.at(0), {0, 0, 1, 1, 2, 2, 0, 0, 2, 2, 3, 3}));
  EXPECT_TRUE(holds(primitive.morphTargets.at(0).normals, {0, 0, -2, 0, 0, -2, 0, 0, -2, 0, 0, 0, 0, 0, 0, 0, 0, 0}));
}

TEST(Geometry, ZeroNormalTakesItsTriangles) {
  GltfBuilder file = triangleGltf();
  file.setAttribute("NORMAL", "VEC3", {1, 0, 0, 0, 0, 0, 1, 0, 0});
  EXPECT_TRUE(holds(primitiveOf(file).normals, {1, 0, 0, 0, 0, 1, 1, 0, 0}));
}

TEST(Geometry, TangentsOfAnUprightImagePointRight) {
  const scene::Primitive primitive = primitiveOf(normalMappedStrip({0, 1, 0, 0, 1, 1, -1, 1}));
  EXPECT_TRUE(holds(primitive.tangents, {1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1}));
}

TEST(Geometry, TangentsSplitAtAMirrorSeam) {
  const scene::Primitive primitive = primitiveOf(normalMappedStrip({0, 1, 0, 0, 1, 1, 1, 1}));
  ASSERT_EQ(primitive.positions.size(), 6U);
  for (std::size_t corner = 0; corner < 6; ++corner) {
    const float sign = corner < 3 ? 1 : -1;
    EXPECT_TRUE(holds(primitive.tangents.at(primitive.indices[corner]), {sign, 0, 0, sign}));
  }
}

TEST(Geometry, MissingUvSetsAreZeroAndStillGiveTangents) {
  GltfBuilder file = normalMappedStrip(std::vector<float>(8, 1));
  file.json["materials"][0]["normalTexture"]["texCoord"] = 2;
  const scene::Primitive primitive = primitiveOf(file);
  ASSERT_EQ(primitive.uvSets.size(), 3U);
  EXPECT_TRUE(holds(primitive.uvSets[1], std::vector<float>(8, 0)));
  EXPECT_TRUE(holds(primitive.uvSets[2], std::vector<float>(8, 0)));
  EXPECT_TRUE(holds(primitive.tangents.at(0), {1, 0, 0, 1}));
}

TEST(Geometry, NumbersThatAreNotFiniteAreRepaired) {
  constexpr float nan = std::numeric_limits<float>::quiet_NaN();
  GltfBuilder file = points(2);
  file.setAttribute("POSITION", "VEC3", {nan, 0, 0, 1, 2, 3});
  file.setAttribute("TEXCOORD_0", "VEC2", {1, 1, std::numeric_limits<float>::infinity(), 1});
  const scene::Model model = accepted(load(file.glb()));
  EXPECT_TRUE(warnsOnce(model, "not finite"));
  EXPECT_EQ(onlyPrimitive(model).indices, Indices{1});
  EXPECT_TRUE(holds(onlyPrimitive(model).uvSets.at(0), {1, 1, 0, 0}));
}

TEST(Geometry, PrimitivesWithNothingToDrawAreLeftOut) {
  GltfBuilder file = triangleGltf();
  file.setIndices({0, 1});
  file.json["meshes"][0]["primitives"].push_back({{"attributes", Json::object()}});
  const scene::Model model = accepted(load(file.glb()));
  EXPECT_TRUE(model.meshes.at(0).primitives.empty());
  EXPECT_TRUE(warnsOnce(model, "primitive 1 is left out: it has no positions"));
}

}  // namespace
}  // namespace tilerast::test
