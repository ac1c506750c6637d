// The built-in scene, and the models under $TILERAST_DATA/models.
#include <algorithm>
#include <cstdlib>
#include <filesystem>

#include <glm/geometric.hpp>

#include <tilerast/scene/load.hpp>
#include <tilerast/scene/pose.hpp>

#include "expectations.hpp"
#include "scenegen/generate.hpp"

namespace tilerast::test {
namespace {

void expectConsistent(const scene::Model& model, const scene::Primitive& primitive) {
  const std::size_t vertices = primitive.positions.size();
  ASSERT_FALSE(primitive.indices.empty());
  EXPECT_LT(*std::max_element(primitive.indices.begin(), primitive.indices.end()), vertices);
  for (const std::size_t size : {primitive.normals.size(), primitive.tangents.size(), primitive.colors.size()}) {
    EXPECT_TRUE(size == 0 || size == vertices);
  }
  for (const auto& uvs : primitive.uvSets) EXPECT_EQ(uvs.size(), vertices);
  const scene::Material& material = model.materials.at(primitive.material);
  if (material.baseColorTexture) {
    EXPECT_LT(material.baseColorTexture->uvSet, primitive.uvSets.size());
    EXPECT_FALSE(model.images.at(material.baseColorTexture->image).pixels.empty());
  }
  if (primitive.topology != Topology::Triangles) return;
  EXPECT_EQ(primitive.normals.size(), vertices);
  EXPECT_TRUE(!material.normalTexture || primitive.tangents.size() == vertices);
}

template <class Vector>
float largestDistance(const std::vector<Vector>& a, const std::vector<Vector>& b) {
  EXPECT_EQ(a.size(), b.size());
  float largest = 0;
  for (std::size_t i = 0; i < std::min(a.size(), b.size()); ++i) largest = std::max(largest, glm::distance(a[i], b[i]));
  return largest;
}

TEST(BuiltInScene, IsLargeTexturedAndHasEveryAlphaMode) {
  const scene::Model model = accepted(scene::builtInModel());
  EXPECT_TRUE(model.warnings.empty());
  scene::Pose pose;
  ASSERT_TRUE(scene::evaluatePose(model, {}, pose).ok());
  std::map<scene::AlphaMode, std::size_t> triangles;
  std::size_t total = 0;
  for (const scene::MeshInstance& instance : pose.instances) {
    for (const scene::Primitive& primitive : model.meshes[instance.mesh].primitives) {
      expectConsistent(model, primitive);
      EXPECT_TRUE(model.materials[primitive.material].baseColorTexture);
      triangles[model.materials[primitive.material].alphaMode] += primitive.indices.size() / 3;
      total += primitive.indices.size() / 3;
    }
  }
  EXPECT_EQ(triangles.size(), 3U);
  EXPECT_GE(total, 40000U);
  EXPECT_LE(total, 120000U);
}

// If this fails after a change to the generator, build the target `garden` and commit the new file.
TEST(BuiltInScene, IsWhatTheGeneratorMakes) {
  const std::string file = scenegen::generateGarden();
  EXPECT_LT(file.size(), 600000U);
  const scene::Model made = accepted(load(file));
  const scene::Model kept = accepted(scene::builtInModel());
  ASSERT_EQ(made.nodes.size(), kept.nodes.size());
  for (std::size_t i = 0; i < made.nodes.size(); ++i) {
    EXPECT_EQ(made.nodes[i].mesh, kept.nodes[i].mesh);
    EXPECT_LT(glm::distance(made.nodes[i].transform.translation, kept.nodes[i].transform.translation), 1e-3F);
  }
  ASSERT_EQ(made.meshes.size(), kept.meshes.size());
  for (std::size_t mesh = 0; mesh < made.meshes.size(); ++mesh) {
    SCOPED_TRACE(made.meshes[mesh].name);
    ASSERT_EQ(made.meshes[mesh].primitives.size(), kept.meshes[mesh].primitives.size());
    for (std::size_t i = 0; i < made.meshes[mesh].primitives.size(); ++i) {
      const scene::Primitive& a = made.meshes[mesh].primitives[i];
      const scene::Primitive& b = kept.meshes[mesh].primitives[i];
      EXPECT_TRUE(a.indices == b.indices && a.material == b.material);
      // Maths libraries differ in their last bits, which can move a value by one step of its quantization.
      EXPECT_LT(largestDistance(a.positions, b.positions), 2);
      EXPECT_LT(largestDistance(a.normals, b.normals), 0.1F);
      EXPECT_LT(largestDistance(a.uvSets.at(0), b.uvSets.at(0)), 1e-4F);
    }
  }
}

TEST(SampleModels, AllLoadAndPose) {
  const char* data = std::getenv("TILERAST_DATA");
  if (data == nullptr) GTEST_SKIP() << "TILERAST_DATA is not set";
  std::size_t count = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(std::filesystem::path(data) / "models")) {
    const std::filesystem::path extension = entry.path().extension();
    if (extension != ".gltf" && extension != ".glb" && extension != ".obj") continue;
    SCOPED_TRACE(entry.path());
    ++count;
    const scene::Model model = accepted(scene::loadModel(entry.path()));
    for (const std::string& warning : model.warnings) EXPECT_TRUE(warning.starts_with("the extension")) << warning;
    for (const scene::Mesh& mesh : model.meshes) {
      for (const scene::Primitive& primitive : mesh.primitives) expectConsistent(model, primitive);
    }
    scene::Pose pose;
    ASSERT_TRUE(scene::evaluatePose(model, {}, pose).ok());
    EXPECT_TRUE(scene::boundingBox(model, pose));
    for (std::uint32_t animation = 0; animation < model.animations.size(); ++animation) {
      ASSERT_TRUE(
          scene::evaluatePose(model, {{}, animation, scene::duration(model.animations[animation]) / 3}, pose).ok());
      EXPECT_TRUE(scene::boundingBox(model, pose));
    }
  }
  EXPECT_GT(count, 0U);
}

}  // namespace
}  // namespace tilerast::test
