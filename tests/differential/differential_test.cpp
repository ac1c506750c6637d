// Draws seeded scenes with tilerast and with llvmpipe, and compares the two.
// The reference rasterizer only says which pixels the specification leaves open; its own picture is not used.
// TILERAST_SEED=N runs one scene. A failure writes both pictures into the working directory.
#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "differential/features.hpp"
#include "differential/gl_scene.hpp"
#include "gl/context.hpp"
#include "reference/comparison.hpp"
#include "support/draw_scene.hpp"
#include "support/random_scene.hpp"

namespace tilerast::test {
namespace {

constexpr std::uint32_t kScenes = 2000;
constexpr int kMostFailures = 5;
/// llvmpipe blends bytes in 8-bit fixed point, so a single layer may use up the 2/255.
constexpr reference::Tolerance kTolerance{2.0 / 255, 1};

std::string writePicture(const Picture& picture, std::uint32_t seed, const std::string& author) {
  const auto path = std::filesystem::absolute("seed-" + std::to_string(seed) + "-" + author + ".ppm");
  std::ofstream file(path, std::ios::binary);
  file << "P6\n" << picture.width() << ' ' << picture.height() << "\n255\n";
  const bool integer = picture.format().type == ChannelType::Uint32;
  for (int pixel = 0; pixel < picture.width() * picture.height(); ++pixel) {
    const glm::dvec4 color = picture.at(pixel % picture.width(), pixel / picture.width());
    for (int i = 0; i < 3; ++i)
      file.put(static_cast<char>(integer ? static_cast<std::uint32_t>(color[i])
                                         : encodeChannel(color[i], ChannelType::Unorm8)));
  }
  return path;
}

class Differential : public testing::Test {
 protected:
  static void SetUpTestSuite() {
    // Nearly all the time goes into compiling a variant for each state, and the exact paths are the fairer peer.
    setenv("GALLIVM_PERF", "nopt,no_aos_sampling,no_rho_approx,no_quad_lod", 1);
    setenv("LP_NUM_THREADS", "0", 1);
    gl::useLlvmpipe();
  }

  void check(std::uint32_t seed) {
    const Scene scene = randomScene(seed, Judge::OpenGl);
    const reference::Drawing doubts = reference::draw(scene, reference::Rules::OpenGl);
    const Frame ours = drawScene(scene);
    const Frame theirs = drawWithOpenGl(scene);
    const reference::Comparison comparison = reference::compare(scene, ours, theirs, doubts, kTolerance);
    pixels_ += comparison.pixels;
    doubtfulPixels_ += comparison.doubtfulPixels;
    doubtfulColors_ += comparison.doubtfulColors;
    exactScenes_ += comparison.doubtfulPixels == 0 && doubts.coveredSamples > 0 ? 1 : 0;
    std::string reached;
    for (const auto& [name, used] : featuresOf(scene, doubts)) {
      scenesWith_[name] += used ? 1 : 0;
      if (used) reached += " " + name;
    }
    if (comparison.firstDifference.empty()) return;
    ++failures_;
    const std::string verdict = reference::compare(scene, ours, doubts.frame, doubts, kTolerance).firstDifference;
    ADD_FAILURE() << "seed " << seed << ": " << comparison.firstDifference << "\nfeatures:" << reached
                  << "\nagainst the reference, which reads no textures: " << (verdict.empty() ? "equal" : verdict)
                  << '\n'
                  << writePicture(ours.pictures[comparison.attachment], seed, "tilerast") << '\n'
                  << writePicture(theirs.pictures[comparison.attachment], seed, "llvmpipe");
  }

  int failures_ = 0;
  std::uint32_t exactScenes_ = 0;
  std::uint64_t pixels_ = 0, doubtfulPixels_ = 0, doubtfulColors_ = 0;
  std::map<std::string, int> scenesWith_;
};

TEST_F(Differential, RandomStateAndGeometry) {
  if (const char* seed = std::getenv("TILERAST_SEED")) return check(static_cast<std::uint32_t>(std::stoul(seed)));
  for (std::uint32_t seed = 0; seed < kScenes; ++seed) {
    check(seed);
    ASSERT_LT(failures_, kMostFailures) << "stopped at seed " << seed;
  }
  for (const auto& [name, scenes] : scenesWith_) EXPECT_GT(scenes, 0) << "no scene reached " << name;
  // What is left open must stay a small part.
  EXPECT_GT(exactScenes_, kScenes / 4);
  EXPECT_LT(doubtfulPixels_, pixels_ / 50);
  EXPECT_LT(doubtfulColors_, pixels_ / 25);
  std::cout << kScenes << " scenes reached " << scenesWith_.size() << " features; " << exactScenes_
            << " left no pixel open. Of " << pixels_ << " pixels, " << doubtfulPixels_ << " were left open, and "
            << doubtfulColors_ << " more in colour only.\n";
}

}  // namespace
}  // namespace tilerast::test
