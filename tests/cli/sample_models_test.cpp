// Draws the public models in the folder that TILERAST_DATA names, as the program does.
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <memory>
#include <sstream>

#include <gtest/gtest.h>
#include <stb_image.h>

#include "cli/model_job.hpp"

namespace tilerast::cli {
namespace {

namespace fs = std::filesystem;

Options optionsOf(const fs::path& model, const std::string& flags) {
  std::vector<std::string> words{"tilerast", model};
  std::istringstream stream(flags);
  for (std::string word; stream >> word;) words.push_back(word);
  std::vector<const char*> arguments;
  arguments.reserve(words.size());
  for (const std::string& word : words) arguments.push_back(word.c_str());
  return parseOptions(arguments).value_or(Options());
}

std::string pixelsOf(ModelJob& job, const DeviceDesc& desc) {
  const ImageView& picture = job.frame.color;
  std::fill(picture.memory.begin(), picture.memory.end(), std::byte{0});
  Device device = Device::create(desc).value();
  job.draw(device);
  return {reinterpret_cast<const char*>(picture.memory.data()), std::size_t{4} * picture.width * picture.height};
}

double psnr(const std::string& a, const std::string& b) {
  if (a.size() != b.size()) return 0;
  double squares = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    const int difference = static_cast<unsigned char>(a[i]) - static_cast<unsigned char>(b[i]);
    if (i % 4 != 3) squares += difference * difference;
  }
  return 10 * std::log10(255.0 * 255 * 0.75 * static_cast<double>(a.size()) / squares);
}

std::string readPng(const fs::path& file) {
  int width = 0, height = 0;
  const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(stbi_load(file.c_str(), &width, &height, nullptr, 4),
                                                         stbi_image_free);
  return pixels ? std::string(reinterpret_cast<const char*>(pixels.get()), std::size_t{4} * width * height) : "";
}

void expectSameBytesEverywhere(ModelJob& job, const std::string& expected) {
  for (const std::uint32_t threads : {2U, 7U})
    EXPECT_TRUE(pixelsOf(job, {threads}) == expected) << threads << " threads";
  if (isSupported(Isa::Avx512) && isSupported(Isa::Avx2)) {
    EXPECT_TRUE(pixelsOf(job, {0, Isa::Avx2}) == expected) << "AVX2 against AVX-512";
  }
}

class SampleModels : public testing::Test {
 protected:
  void SetUp() override {
    const char* folder = std::getenv("TILERAST_DATA");
    if (folder == nullptr) GTEST_SKIP() << "TILERAST_DATA is not set";
    data = folder;
  }

  fs::path data;
};

TEST_F(SampleModels, TheSuiteMatchesItsReferencesWithTheSameBytesEverywhere) {
  std::ifstream table(data / "suite.tsv");
  std::string name, model, flags;
  std::getline(table, name);  // The headings.
  int scenes = 0;
  while (std::getline(table, name, '\t') && std::getline(table, model, '\t') && std::getline(table, flags)) {
    SCOPED_TRACE(name);
    ++scenes;
    ModelJob job(optionsOf(data / "models" / model, flags + " --shading lambert"));
    const std::string pixels = pixelsOf(job, {1});
    EXPECT_GE(psnr(pixels, readPng(data / "reference" / (name + ".png"))), name == "foliage" ? 38 : 45);
    expectSameBytesEverywhere(job, pixels);
    if (isSupported(Isa::Sse4)) {
      EXPECT_GE(psnr(pixelsOf(job, {0, Isa::Sse4}), pixels), 55);
    }
  }
  EXPECT_EQ(scenes, 5);
}

TEST_F(SampleModels, EveryModelShowsSomething) {
  int models = 0;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(data / "models")) {
    if (entry.path().extension() != ".gltf" && entry.path().extension() != ".glb") continue;
    SCOPED_TRACE(entry.path());
    ++models;
    ModelJob job(optionsOf(entry.path(), "--size 64x64 --background transparent"));
    const bool invisible = std::all_of(
        job.model.materials.begin(), job.model.materials.end(),
        [](const auto& material) { return material.alphaMode == scene::AlphaMode::Mask && material.alphaCutoff > 1; });
    const std::string pixels = pixelsOf(job, {1});
    EXPECT_EQ(pixels.find_first_not_of('\0') == std::string::npos, invisible);
  }
  EXPECT_GT(models, 0);
}

TEST(BuiltInScene, HasTheSameBytesEverywhereWithEveryShading) {
  for (const std::string shading : {"pbr", "lambert", "unlit", "normals", "wireframe"}) {
    SCOPED_TRACE(shading);
    Options options = optionsOf("unused", "--size 320x200 --fov 25 --eye 14,12,28 --shading " + shading);
    options.model.clear();
    ModelJob job(options);
    expectSameBytesEverywhere(job, pixelsOf(job, {1}));
  }
}

}  // namespace
}  // namespace tilerast::cli
