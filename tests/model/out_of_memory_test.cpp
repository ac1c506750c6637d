// A failed allocation gives an error.
#include "expectations.hpp"
#include "gltf_builder.hpp"
#include "png_file.hpp"
#include "support/allocation_counter.hpp"

namespace tilerast::test {
namespace {

TEST(OutOfMemory, EachAllocationOfAnObjFile) {
  const std::string file = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3";
  const std::size_t start = allocationCount();
  const bool loads = load(file).ok();
  const std::size_t allocations = allocationCount() - start;
  ASSERT_TRUE(loads);
  for (std::size_t nth = 1; nth <= allocations; ++nth) {
    failAllocation(allocationCount() + nth);
    const Result<scene::Model> result = load(file);
    failAllocation(0);
    ASSERT_EQ(result.status().code(), ErrorCode::OutOfMemory)
        << "allocation " << nth << ": " << result.status().message();
  }
}

TEST(OutOfMemory, LargeGeometryImagesAndJson) {
  GltfBuilder geometry = triangleGltf();
  geometry.json["accessors"][0].update({{"bufferView", nullptr}, {"count", 300000}});
  GltfBuilder images = triangleGltf();
  const std::string png = pngFile(600, 600, std::vector<std::uint16_t>(600 * 600), PngColor::Grey);
  for (int i = 0; i < 4; ++i) images.add("materials", baseColorMaterial(images.addTexture(png)));
  GltfBuilder nodes;
  nodes.json["nodes"] = std::vector<Json>(10000, Json::object());

  for (const std::string& file : {geometry.glb(), images.glb(), nodes.glb()}) {
    setLargestAllocation(1 << 20);
    const Result<scene::Model> result = load(file);
    setLargestAllocation(SIZE_MAX);
    EXPECT_TRUE(refused(result, "not enough memory", ErrorCode::OutOfMemory));
    EXPECT_TRUE(load(file).ok());
  }
}

/// The message of a load that can allocate little.
std::string refusal(const std::string& file, const scene::LoadOptions& options = {}) {
  setLargestAllocation(8 << 20);
  std::string message = load(file, options).status().message();
  setLargestAllocation(SIZE_MAX);
  return message;
}

bool names(const std::string& message, const char* cause) { return message.find(cause) != std::string::npos; }

TEST(OutOfMemory, ARefusalComesBeforeTheMemoryIsTaken) {
  GltfBuilder large = triangleGltf();
  large.json["accessors"][0]["count"] = 3000000;
  EXPECT_PRED2(names, refusal(large.glb()), "reaches past the 36 bytes");

  large.json["accessors"][0].erase("bufferView");
  large.add("nodes", {{"children", {0}}});
  large.setMaterial(baseColorMaterial(large.addTexture(pngFile(1, 1, {0, 0, 0, 0}))));
  EXPECT_PRED2(names, refusal(large.glb(), {.limits = {.nodeDepth = 1}}), "nodeDepth");
  EXPECT_PRED2(names, refusal(large.glb(), {.limits = {.imageBytes = 1}}), "imageBytes");

  std::string faces = "v 0 0 0\n";
  for (int i = 0; i < 100000; ++i) faces += "f 1 1 1 1 1 1 1 1 1 1\n";
  EXPECT_PRED2(names, refusal(faces, {.limits = {.geometryBytes = 100 << 20}}), "geometryBytes");
}

TEST(OutOfMemory, ALongDocumentIsRefusedBeforeItIsBuilt) {
  constexpr std::uint32_t kNodes = 33000;
  std::string chain = R"("nodes":[)";
  for (std::uint32_t i = 1; i < kNodes; ++i) chain += R"({"mesh":1,"children":[)" + std::to_string(i) + "]},";
  const std::string start = R"({"asset":{"version":"2.0"},"materials":[{},{"extras":{}}],)"
                            R"("meshes":[{},{"primitives":[{"attributes":{}},{"attributes":{}}]}],)" +
                            chain;
  const std::string file = start + R"({"mesh":1}]})";
  EXPECT_PRED2(names, refusal(file, {.limits = {.nodeDepth = kNodes - 1}}), "nodeDepth");
  EXPECT_PRED2(names, refusal(file, {.limits = {.materials = 1}}), "materials");
  EXPECT_PRED2(names, refusal(file, {.limits = {.instances = 2 * kNodes - 1}}), "instances");
  EXPECT_PRED2(names, refusal(start + R"({"children":[0]}]})"), "cycle");

  // At the limits, or with the chain replaced by a later key, it gets as far as building the document.
  const scene::LoadLimits exact{.materials = 2, .nodeDepth = kNodes, .instances = 2 * kNodes};
  EXPECT_PRED2(names, refusal(file, {.limits = exact}), "not enough memory");
  EXPECT_PRED2(names, refusal(start + R"({}],"nodes":[{"children":[7],"extras":[0]}]})"), "not enough memory");
}

}  // namespace
}  // namespace tilerast::test
