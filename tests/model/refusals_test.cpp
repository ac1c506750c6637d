// Malformed glTF, and files past a limit.
#include <limits>

#include "expectations.hpp"
#include "gltf_builder.hpp"
#include "png_file.hpp"

namespace tilerast::test {
namespace {

/// A valid file with something of every kind. Accessors: 0 positions, 1 indices, 2 joints, 3 weights, 4 inverse bind
/// matrices, 5 keyframe values, 6 keyframe times, 7 falling numbers, 8 a position that is not a number.
GltfBuilder completeFile() {
  GltfBuilder file = triangleGltf();
  file.setIndices({0, 1, 2});
  file.setAttribute<std::uint8_t>("JOINTS_0", "VEC4", std::vector<std::uint8_t>(12, 1));
  file.setAttribute("WEIGHTS_0", "VEC4", std::vector<float>(12, 0.25F));
  file.add("cameras", {{"type", "perspective"}, {"perspective", {{"yfov", 1}, {"znear", 1}}}});
  file.add("nodes", {{"camera", 0}, {"translation", {1, 2, 3}}, {"children", {0}}});
  file.json["nodes"][0]["skin"] = file.add(
      "skins", {{"joints", {0, 1}}, {"inverseBindMatrices", file.addAccessor("MAT4", std::vector<float>(32))}});
  file.addAnimation(1, "scale", "LINEAR", {0, 1}, file.addAccessor("VEC3", std::vector<float>(6)));
  file.addAccessor("SCALAR", {1, 0});
  file.addAccessor("VEC3", std::vector(6, std::numeric_limits<float>::quiet_NaN()));
  file.setMaterial(baseColorMaterial(file.addTexture(pngFile(1, 1, {1, 2, 3, 4}))));
  file.json["scene"] = file.add("scenes", {{"nodes", {1}}});
  return file;
}

Result<scene::Model> withValue(const std::string& pointer, const Json& value) {
  GltfBuilder file = completeFile();
  file.json[Json::json_pointer(pointer)] = value;
  return load(file.glb());
}

TEST(Refusals, NameTheValueAtFault) {
  struct Case {
    const char* pointer;
    Json value;
    const char* words;
  };
  const std::vector<Case> cases = {
      {"/asset", nullptr, "no string asset.version"},
      {"/nodes", 5, "nodes is 5, but must be an array"},
      {"/nodes/0/mesh", 1, "nodes[0].mesh is 1, but must be an index into the file's 1 meshes"},
      {"/nodes/0/mesh", "0", "nodes[0].mesh is \"0\""},
      {"/nodes/1/children/0", -1, "nodes[1].children[0] is -1"},
      {"/nodes/1/translation", {1, 2}, "translation is an array of 2, but must be 3 numbers"},
      {"/nodes/1/translation/0", 1e300, "fits a 32-bit float"},
      {"/scene", 1, "scene is 1"},
      {"/scenes/0/nodes/0", 0, "lists node 0, which is not a root"},
      {"/materials/0/alphaMode", "CLEAR", "one of OPAQUE, MASK, BLEND"},
      {"/materials/0/doubleSided", 1, "true or false"},
      {"/materials/0/normalTexture", Json::object(), "materials[0].normalTexture.index is missing"},
      {"/materials/0/pbrMetallicRoughness/baseColorTexture/texCoord", 8, "from 0 to 7"},
      {"/cameras/0/perspective", nullptr, "Perspective camera description not found"},
      {"/meshes/0/primitives/0/mode", 7, "from 0 to 6"},
      {"/meshes/0/primitives/0/attributes/NORMAL", 5, "accessor 5 has 2 values of NORMAL for 3 vertices"},
      {"/meshes/0/primitives/0/attributes/TEXCOORD_0", 0, "has 3 components, but needs 2 for TEXCOORD_0"},
      {"/meshes/0/primitives/0/indices", 6, "not an unsigned integer"},
      {"/accessors/1/bufferView", 2, "it has the index 257, but only 3 vertices"},
      {"/accessors/0/count", 4, "accessor 0 reaches past the 36 bytes of buffer view 0"},
      {"/accessors/0/byteOffset", 4, "accessor 0 reaches past"},
      {"/accessors/0/byteOffset", std::numeric_limits<std::int64_t>::max(), "accessor 0 reaches past"},
      {"/accessors/0/byteOffset", -4, "accessors[0].byteOffset is -4"},
      {"/accessors/0/componentType", 5124, "unknown component type 5124"},
      {"/accessors/3/type", "MAT2", "is a MAT2"},
      {"/bufferViews/0/byteStride", 8, "byteStride of only 8"},
      {"/bufferViews/0/byteLength", 100000, "buffer view 0 reaches past"},
      {"/bufferViews/9/byteOffset", 100000, "buffer view 9 reaches past"},
      {"/skins/0/joints", {0}, "uses joint 1, but skin 0 has only 1"},
      {"/accessors/4/count", 1, "2 joints, but only 1 inverse bind matrices"},
      {"/animations/0/channels/0/sampler", 1, "animation 0: a channel uses sampler 1"},
      {"/animations/0/samplers/0/input", 7, "go backwards"},
      {"/animations/0/samplers/0/output", 8, "not finite"},
      {"/animations/0/samplers/0/interpolation", "CUBICSPLINE", "has 2 keyframe values, but needs 6"},
      {"/accessors/6/count", 0, "no keyframe times"}};
  EXPECT_TRUE(accepted(load(completeFile().glb())).warnings.empty());
  for (const Case& broken : cases)
    EXPECT_TRUE(refused(withValue(broken.pointer, broken.value), broken.words)) << broken.pointer;
}

TEST(Refusals, AnyValueMayBeReplacedByAnyKind) {
  const Json leaves = completeFile().json.flatten();
  for (const auto& [pointer, original] : leaves.items()) {
    for (const Json& value :
         {Json(), Json(-1), Json(0), Json(0.5), Json(4000000000U), Json("x"), Json::array(), Json::object()}) {
      const Result<scene::Model> result = withValue(pointer, value);
      // A message from the JSON library would mean a value that no rule of the loader covers.
      EXPECT_EQ(result.status().message().find("json.exception"), std::string::npos) << pointer << " = " << value;
      EXPECT_NE(result.ok() ? result.value().scenes.size() : result.status().message().size(), 0U);
    }
  }
}

TEST(Refusals, BrokenContainers) {
  const std::string glb = completeFile().glb();
  for (std::size_t size = 4; size < glb.size(); ++size)
    ASSERT_TRUE(refused(load(glb.substr(0, size)), "truncated")) << size;
  const auto withByte = [&](std::size_t offset, char byte) {
    return load(std::string(glb).replace(offset, 1, 1, byte));
  };
  EXPECT_TRUE(refused(withByte(4, 1), "version 1", ErrorCode::Unsupported));
  EXPECT_TRUE(refused(withByte(15, 0x7F), "reaches past the end"));
  EXPECT_TRUE(refused(withByte(16, 'X'), "no JSON chunk"));
  EXPECT_TRUE(refused(withByte(glb.find("BIN"), 'X'), "buffer 0 has no uri"));
  EXPECT_TRUE(refused(load("{\n\"asset\": }"), "line 2"));
}

TEST(Refusals, VersionsAndExtensions) {
  EXPECT_TRUE(refused(withValue("/asset/version", "1.0"), "version \"1.0\"", ErrorCode::Unsupported));
  EXPECT_TRUE(
      refused(withValue("/extensionsRequired", {"KHR_texture_basisu"}), "KHR_texture_basisu", ErrorCode::Unsupported));
  const Json used = {"KHR_materials_sheen", "KHR_materials_unlit", "KHR_materials_sheen"};
  EXPECT_TRUE(warnsOnce(accepted(withValue("/extensionsUsed", used)), "KHR_materials_sheen"));
}

TEST(Refusals, NodesThatAreNotTrees) {
  EXPECT_TRUE(refused(withValue("/nodes/0/children", {1}), "cycle", ErrorCode::Cycle));
  EXPECT_TRUE(refused(withValue("/nodes/1/children", {1}), "cycle", ErrorCode::Cycle));
  GltfBuilder doubling;
  for (int level = 1; level < 60; ++level) doubling.add("nodes", {{"children", {level, level}}});
  doubling.add("nodes", Json::object());
  EXPECT_TRUE(refused(load(doubling.gltf()), "node 1 is a child of node 0 and again"));
}

TEST(Limits, NodeDepth) {
  GltfBuilder file = triangleGltf();
  for (int child = 0; child < 1023; ++child) file.add("nodes", {{"children", {child}}});
  EXPECT_EQ(accepted(load(file.gltf())).scenes.at(0).roots, Indices{1023});
  file.add("nodes", {{"children", {1023}}});
  EXPECT_TRUE(refused(load(file.gltf()), "1024 levels of nodes", ErrorCode::LimitExceeded));
}

TEST(Limits, JsonDepthIgnoresBracketsInStrings) {
  EXPECT_TRUE(
      refused(load("{\"extras\":" + std::string(1000000, '[')), "64 levels of nested JSON", ErrorCode::LimitExceeded));
  const std::string name = "\"" + std::string(100, '[');
  EXPECT_EQ(accepted(withValue("/nodes/0/name", name)).nodes.at(0).name, name);
}

TEST(Limits, Counts) {
  for (const auto& [field, name] :
       {std::pair(&scene::LoadLimits::jsonObjects, "jsonObjects"),
        std::pair(&scene::LoadLimits::jsonValues, "jsonValues"), std::pair(&scene::LoadLimits::materials, "materials"),
        std::pair(&scene::LoadLimits::instances, "instances")}) {
    scene::LoadOptions options;
    options.limits.*field = 0;
    EXPECT_TRUE(
        refused(load(completeFile().glb(), options), std::string("LoadLimits::") + name, ErrorCode::LimitExceeded));
  }
}

TEST(Limits, SmallFilesThatDeclareHugeData) {
  const auto zeros = [](GltfBuilder& file, std::uint64_t count) {
    return file.add("accessors", {{"type", "VEC3"}, {"componentType", 5126}, {"count", count}});
  };
  GltfBuilder file = triangleGltf();
  file.primitive()["attributes"]["POSITION"] = zeros(file, std::uint64_t{1} << 62);
  EXPECT_TRUE(refused(load(file.glb()), "geometryBytes", ErrorCode::LimitExceeded));

  file.primitive()["attributes"]["POSITION"] = zeros(file, 3000000);
  for (int copy = 0; copy < 100; ++copy) file.add("meshes", file.json["meshes"][0]);
  EXPECT_TRUE(refused(load(file.glb()), "geometryBytes", ErrorCode::LimitExceeded));

  file = triangleGltf();
  file.json["nodes"][0]["extensions"]["EXT_mesh_gpu_instancing"]["attributes"]["SCALE"] = zeros(file, 5000000);
  EXPECT_TRUE(refused(load(file.glb()), "LoadLimits::instances", ErrorCode::LimitExceeded));

  file.json["nodes"][0]["extensions"]["EXT_mesh_gpu_instancing"]["attributes"]["SCALE"] = zeros(file, 5000);
  file.primitive()["attributes"]["POSITION"] = zeros(file, 3000000);
  EXPECT_TRUE(refused(load(file.glb()), "LoadLimits::drawnCorners", ErrorCode::LimitExceeded));

  file.json["nodes"] = std::vector(1, Json{{"mesh", 0}});
  file.primitive()["targets"] = std::vector(5000, Json::object());
  EXPECT_TRUE(refused(load(file.glb()), "LoadLimits::", ErrorCode::LimitExceeded));

  // Each node gets posed vertices of its own.
  file.json["nodes"] = std::vector(100, Json{{"mesh", 0}});
  file.primitive()["targets"] = std::vector(1, Json::object());
  EXPECT_TRUE(refused(load(file.glb()), "geometryBytes", ErrorCode::LimitExceeded));
}

TEST(Repairs, WarnAndKeepTheModelConsistent) {
  scene::Model model = accepted(withValue("/scenes/0/nodes", {0, 1}));
  EXPECT_TRUE(warnsOnce(model, "holds node 0 twice"));
  EXPECT_EQ(model.scenes.at(0).roots, Indices{1});

  model = accepted(withValue("/meshes/0/primitives/0/attributes/WEIGHTS_0", nullptr));
  EXPECT_TRUE(warnsOnce(model, "the skin is left out"));
  EXPECT_FALSE(model.nodes.at(0).skin);

  model = accepted(withValue("/nodes/0/extensions/EXT_mesh_gpu_instancing/attributes/SCALE", 0));
  EXPECT_TRUE(warnsOnce(model, "both a skin and instances"));
  EXPECT_TRUE(model.nodes.at(0).instances.empty());

  model = accepted(withValue("/cameras/0/perspective/znear", 0));
  EXPECT_TRUE(warnsOnce(model, "camera 0 has an empty view"));
  EXPECT_GT(model.cameras.at(0).nearPlane, 0);

  model = accepted(withValue("/nodes/1/matrix", std::vector(16, 2)));
  EXPECT_TRUE(warnsOnce(model, "since it has a matrix"));
  EXPECT_TRUE(model.animations.at(0).channels.empty());
  EXPECT_TRUE(warnsOnce(accepted(withValue("/animations/0/channels/0/target/path", "weights")), "no morph targets"));
  EXPECT_TRUE(warnsOnce(accepted(withValue("/animations/0/channels/0/target/path", "size")), "unknown property"));
}

}  // namespace
}  // namespace tilerast::test
