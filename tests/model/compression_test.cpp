// Draco and meshopt, on data from their own encoders.
#include <algorithm>
#include <array>

#include <draco/compression/encode.h>
#include <draco/mesh/triangle_soup_mesh_builder.h>
#include <meshoptimizer.h>

#include "expectations.hpp"
#include "gltf_builder.hpp"

namespace tilerast::test {
namespace {

constexpr const char* dracoName = "KHR_draco_mesh_compression";
constexpr const char* meshoptName = "EXT_meshopt_compression";

/// A triangle whose colours, in bytes, are 51 times its positions.
GltfBuilder dracoTriangle() {
  draco::TriangleSoupMeshBuilder soup;
  soup.Start(1);
  const int positionId = soup.AddAttribute(draco::GeometryAttribute::POSITION, 3, draco::DT_FLOAT32);
  const int colorId = soup.AddAttribute(draco::GeometryAttribute::COLOR, 3, draco::DT_UINT8);
  const std::array<float, 9> positions = {0, 0, 1, 2, 0, 1, 0, 3, 1};
  const std::array<std::uint8_t, 9> colors = {0, 0, 51, 102, 0, 51, 0, 153, 51};
  soup.SetAttributeValuesForFace(positionId, draco::FaceIndex(0), &positions[0], &positions[3], &positions[6]);
  soup.SetAttributeValuesForFace(colorId, draco::FaceIndex(0), &colors[0], &colors[3], &colors[6]);
  draco::EncoderBuffer encoded;
  EXPECT_TRUE(draco::Encoder().EncodeMeshToBuffer(*soup.Finalize(), &encoded).ok());

  GltfBuilder file = triangleGltf();
  file.setAttribute<std::uint8_t>("COLOR_0", "VEC3", std::vector<std::uint8_t>(9), true);
  file.setIndices({0, 0, 0});
  for (Json& accessor : file.json["accessors"]) accessor.erase("bufferView");
  file.json["extensionsRequired"] = {dracoName};
  file.primitive()["extensions"][dracoName] = {{"bufferView", file.addView({encoded.data(), encoded.size()})},
                                               {"attributes", {{"POSITION", positionId}, {"COLOR_0", colorId}}}};
  return file;
}

/// Adds an accessor whose view is compressed, and lies in a fallback buffer that has no data.
template <class Encoder>
int addCompressed(GltfBuilder& file, Json accessor, Json extension, Encoder encode) {
  std::vector<unsigned char> encoded(1024);
  encoded.resize(encode(encoded.data(), encoded.size()));
  const int view = file.addView(bytesOf(encoded));
  extension.update(file.json["bufferViews"][view]);
  const int size = extension["count"].get<int>() * extension["byteStride"].get<int>();
  file.json["bufferViews"][view] =
      Json{{"buffer", 1}, {"byteLength", size}, {"extensions", {{meshoptName, extension}}}};
  file.json["buffers"][1] = Json{{"byteLength", 1024}};
  accessor.update({{"bufferView", view}, {"count", extension["count"]}});
  return file.add("accessors", accessor);
}

template <class Number>
int addVertices(GltfBuilder& file, const std::vector<Number>& values, std::size_t count, const char* filter,
                Json accessor) {
  const std::size_t stride = values.size() * sizeof(Number) / count;
  return addCompressed(file, std::move(accessor),
                       {{"mode", "ATTRIBUTES"}, {"filter", filter}, {"count", count}, {"byteStride", stride}},
                       [&](unsigned char* to, std::size_t room) {
                         return meshopt_encodeVertexBuffer(to, room, values.data(), count, stride);
                       });
}

GltfBuilder meshoptTriangle() {
  GltfBuilder file = triangleGltf();
  const std::vector<float> positions = {0, 0, 1, 2, 0, 1, 0, 3, 1};
  std::vector<std::uint32_t> exponential(9);
  meshopt_encodeFilterExp(exponential.data(), 3, 12, 15, positions.data());
  file.primitive()["attributes"]["POSITION"] =
      addVertices(file, exponential, 3, "EXPONENTIAL", {{"type", "VEC3"}, {"componentType", 5126}});
  const std::vector<float> tangents = {1, 0, 0, 1, 0, -1, 0, 1, 0, 0, 1, -1};
  std::vector<std::int8_t> octahedral(12);
  meshopt_encodeFilterOct(octahedral.data(), 3, 4, 8, tangents.data());
  file.primitive()["attributes"]["TANGENT"] =
      addVertices(file, octahedral, 3, "OCTAHEDRAL", {{"type", "VEC4"}, {"componentType", 5120}, {"normalized", true}});
  file.setAttribute("NORMAL", "VEC3", std::vector<float>(9, 1));
  return file;
}

TEST(Draco, DecodesFacesAndAttributes) {
  const scene::Primitive primitive = onlyPrimitive(accepted(load(dracoTriangle().glb())));
  ASSERT_EQ(primitive.indices.size(), 3U);
  EXPECT_TRUE(holds(primitive.positions[0] + primitive.positions[1] + primitive.positions[2], {2, 3, 3}));
  EXPECT_TRUE(holds(primitive.normals[0], {0, 0, 1}));
  for (std::size_t i = 0; i < 3; ++i) {
    const glm::vec3 color = primitive.positions[i] / 5.0F;
    EXPECT_TRUE(holds(primitive.colors.at(i), {color.r, color.g, color.b, 1}));
  }
}

TEST(Draco, RefusesCountsFarPastItsAccessorsBeforeDecoding) {
  using namespace std::string_literals;
  const std::string points = "DRACO\2\3\0\0\0\0"s + bytesOf<std::uint32_t>({1 << 28});
  const std::string sequential = "DRACO\2\2\1\0\0\0\1\x80\x80\x80\x80\1"s;
  const std::string edgebreaker = "DRACO\2\2\1\1\0\0\0\x80\x80\x80\x80\1\1"s;
  for (const std::string& data : {points, sequential, edgebreaker}) {
    GltfBuilder file = dracoTriangle();
    file.primitive()["extensions"][dracoName]["bufferView"] = file.addView(data);
    EXPECT_TRUE(refused(load(file.glb()), "claims 268435456 points or faces"));
  }
}

TEST(Draco, RefusesBrokenData) {
  GltfBuilder file = dracoTriangle();
  file.primitive()["extensions"][dracoName]["attributes"]["COLOR_0"] = 9;
  EXPECT_TRUE(refused(load(file.glb()), "Draco data has no attribute 9"));
  file = dracoTriangle();
  file.json["accessors"][1]["type"] = "VEC4";
  EXPECT_TRUE(refused(load(file.glb()), "differ in their number of components"));
  file.json["bufferViews"].back()["byteLength"] = 20;
  EXPECT_TRUE(refused(load(file.glb()), "mesh 0, primitive 0: its Draco data is broken"));
}

TEST(Meshopt, DecodesFilteredAttributes) {
  const scene::Primitive primitive = onlyPrimitive(accepted(load(meshoptTriangle().glb())));
  EXPECT_TRUE(holds(primitive.positions, {0, 0, 1, 2, 0, 1, 0, 3, 1}));
  EXPECT_TRUE(holds(primitive.tangents, {1, 0, 0, 1, 0, -1, 0, 1, 0, 0, 1, -1}, 0.01F));
}

TEST(Meshopt, DecodesBothIndexModes) {
  const Indices indices = {0, 1, 2, 0, 2, 1};
  for (const bool triangles : {true, false}) {
    GltfBuilder file = meshoptTriangle();
    const Json extension = {{"mode", triangles ? "TRIANGLES" : "INDICES"}, {"count", 6}, {"byteStride", 2}};
    file.primitive()["indices"] = addCompressed(
        file, {{"type", "SCALAR"}, {"componentType", 5123}}, extension, [&](unsigned char* to, std::size_t room) {
          return triangles ? meshopt_encodeIndexBuffer(to, room, indices.data(), 6)
                           : meshopt_encodeIndexSequence(to, room, indices.data(), 6);
        });
    Indices decoded = onlyPrimitive(accepted(load(file.glb()))).indices;
    ASSERT_EQ(decoded.size(), 6U);
    // The triangle codec may start a triangle at any of its corners.
    std::rotate(decoded.begin() + 3, std::min_element(decoded.begin() + 3, decoded.end()), decoded.end());
    EXPECT_EQ(decoded, indices);
  }
}

TEST(Meshopt, DecodesQuaternions) {
  GltfBuilder file = triangleGltf();
  const std::vector<float> rotation = {0, 0.6F, 0, 0.8F};
  std::vector<std::int16_t> encoded(4);
  meshopt_encodeFilterQuat(encoded.data(), 1, 8, 16, rotation.data());
  file.addAnimation(
      0, "rotation", "STEP", {0},
      addVertices(file, encoded, 1, "QUATERNION", {{"type", "VEC4"}, {"componentType", 5122}, {"normalized", true}}));
  EXPECT_TRUE(holds(accepted(load(file.glb())).animations.at(0).channels.at(0).values, rotation, 1e-3F));
}

TEST(Meshopt, RefusesBrokenData) {
  const auto withChange = [](const Json& change) {
    GltfBuilder file = meshoptTriangle();
    file.json["bufferViews"][1]["extensions"][meshoptName].update(change);
    return load(file.glb());
  };
  EXPECT_TRUE(refused(withChange({{"byteStride", 6}}), "cannot have 3 elements of 6 bytes"));
  EXPECT_TRUE(refused(withChange({{"filter", "QUATERNION"}}), "cannot have"));
  EXPECT_TRUE(refused(withChange({{"mode", "TRIANGLES"}}), "cannot have"));
  EXPECT_TRUE(refused(withChange({{"byteLength", 5}}), "meshopt data is broken"));
  EXPECT_TRUE(refused(withChange({{"count", 1000000}}), "too short for 1000000 elements"));
  EXPECT_TRUE(refused(withChange({{"count", 2000000000}}), "geometryBytes", ErrorCode::LimitExceeded));
}

}  // namespace
}  // namespace tilerast::test
