#include <cstring>
#include <fstream>
#include <iterator>

#include <stb_image.h>

#include "model/temp_folder.hpp"
#include "studio.hpp"

namespace tilerast::test {
namespace {

namespace fs = std::filesystem;

std::string contentOf(const fs::path& file) {
  std::ifstream stream(file, std::ios::binary);
  return {std::istreambuf_iterator<char>(stream), {}};
}

/// Every channel, scaled to 16 bits.
std::vector<std::uint16_t> decode(const fs::path& file) {
  int width = 0, height = 0, channels = 0;
  stbi_us* pixels = stbi_load_16(file.c_str(), &width, &height, &channels, 0);
  if (pixels == nullptr) return {};
  std::vector<std::uint16_t> values(pixels, pixels + std::ptrdiff_t{width} * height * channels);
  stbi_image_free(pixels);
  return values;
}

TEST(ImageFiles, APngKeepsEveryValue) {
  const TempFolder folder;
  const fs::path file = folder.path() / "noise.PNG";
  for (const std::uint8_t channels : std::array<std::uint8_t, 3>{1, 3, 4}) {
    std::vector<std::uint16_t> words(std::size_t{67} * 9 * channels);
    std::vector<std::uint8_t> bytes(words.size());
    for (std::size_t i = 0; i < words.size(); ++i) words[i] = static_cast<std::uint16_t>(i * i * 2654435761U >> 11);
    scene::saveImage(file, {asBytes(words), 67, 9, {ChannelType::Unorm16, channels}}).orThrow();
    EXPECT_EQ(decode(file), words);

    for (std::size_t i = 0; i < words.size(); ++i) bytes[i] = static_cast<std::uint8_t>(words[i]);
    for (std::size_t i = 0; i < words.size(); ++i) words[i] = static_cast<std::uint16_t>(bytes[i] * 257);
    scene::saveImage(file, {asBytes(bytes), 67, 9, {ChannelType::Unorm8, channels}}).orThrow();
    EXPECT_EQ(decode(file), words);
  }
}

TEST(ImageFiles, AnyLayoutIsSavedAsItLooks) {
  const TempFolder folder;
  const std::vector<std::uint8_t> bytes{3, 2, 1, 4, 99, 7, 6, 5, 8};
  scene::saveImage(folder.path() / "a.png", {asBytes(bytes), 1, 2, formats::bgra8, 5, RowOrder::BottomFirst}).orThrow();
  std::vector<std::uint16_t> expected{5, 6, 7, 8, 1, 2, 3, 4};
  for (std::uint16_t& value : expected) value *= 257;
  EXPECT_EQ(decode(folder.path() / "a.png"), expected);
}

TEST(ImageFiles, AJpegIsClose) {
  const TempFolder folder;
  const std::vector<Rgba> pixels(std::size_t{9} * 9, Rgba{200, 100, 30, 7});
  scene::saveImage(folder.path() / "a.jpg", {asBytes(pixels), 9, 9}).orThrow();
  EXPECT_TRUE(contentOf(folder.path() / "a.jpg").starts_with("\xFF\xD8"));
  const std::vector<std::uint16_t> values = decode(folder.path() / "a.jpg");
  ASSERT_EQ(values.size(), 3 * pixels.size());
  for (std::size_t i = 0; i < values.size(); ++i) ASSERT_NEAR(values[i] / 257.0, pixels[0][i % 3], 2);
}

TEST(ImageFiles, APfmHasItsBottomRowFirst) {
  const TempFolder folder;
  const std::vector<float> values{1, 2, 3, 4};
  scene::saveImage(folder.path() / "a.pfm", {asBytes(values), 2, 2, formats::r32f}).orThrow();
  EXPECT_EQ(contentOf(folder.path() / "a.pfm"), "Pf\n2 2\n-1.0\n" + bytesOf<float>({3, 4, 1, 2}));
}

TEST(ImageFiles, AFailureLeavesTheFolderAsItWas) {
  const TempFolder folder;
  const fs::path file = folder.write("a.png", "old");
  const std::vector<float> values(4);
  EXPECT_EQ(scene::saveImage(file, {asBytes(values), 2, 2, formats::r32f}).code(), ErrorCode::InvalidFormat);
  EXPECT_EQ(scene::saveImage(file, {asBytes(values), 3, 3}).code(), ErrorCode::OutOfRange);
  EXPECT_EQ(scene::saveImage(folder.path() / "a.gif", {asBytes(values), 2, 2}).code(), ErrorCode::InvalidValue);
  EXPECT_EQ(scene::saveImage(folder.path() / "no/a.png", {asBytes(values), 2, 2}).code(), ErrorCode::Io);
  EXPECT_EQ(contentOf(file), "old");
  EXPECT_EQ(std::distance(fs::directory_iterator(folder.path()), {}), 1);
}

TEST(ImageFiles, ALinkAndAFilesPermissionsSurvive) {
  const TempFolder folder;
  const fs::path file = folder.write("a.png", "old");
  fs::permissions(file, fs::perms::owner_read | fs::perms::owner_write);
  fs::create_symlink(file, folder.path() / "link.png");
  const Rgba pixel{};
  scene::saveImage(folder.path() / "link.png", {asBytes(pixel), 1, 1}).orThrow();
  EXPECT_TRUE(fs::is_symlink(folder.path() / "link.png"));
  EXPECT_EQ(decode(file).size(), 4U);
  EXPECT_EQ(fs::status(file).permissions(), fs::perms::owner_read | fs::perms::owner_write);
}

/// Rows of 8 pixels, each one run of (2, 1, 0.5).
std::string radianceFile(int rows) {
  std::string file = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y " + std::to_string(rows) + " +X 8\n";
  for (int row = 0; row < rows; ++row) file += std::string("\2\2\0\x08\x88\x80\x88\x40\x88\x20\x88\x82", 12);
  return file;
}

TEST(ImageFiles, AnEnvironmentIsLoadedAsLinearFloats) {
  const TempFolder folder;
  for (const int rows : {1, 20}) {
    const scene::Image image = scene::loadEnvironment(folder.write("a.hdr", radianceFile(rows))).value();
    ASSERT_EQ(image.pixels.size(), 8 * rows * sizeof(glm::vec3));
    std::array<float, 3> last{};
    std::memcpy(last.data(), &image.pixels[image.pixels.size() - sizeof last], sizeof last);
    EXPECT_EQ(last, (std::array{2.0F, 1.0F, 0.5F}));
  }
}

TEST(ImageFiles, ABrokenEnvironmentIsRefused) {
  const TempFolder folder;
  const auto codeOf = [&](const std::string& file) {
    return scene::loadEnvironment(folder.write("a.hdr", file)).status().code();
  };
  const std::string whole = radianceFile(20);
  for (std::size_t size = 0; size < whole.size(); ++size)
    ASSERT_EQ(codeOf(whole.substr(0, size)), ErrorCode::InvalidFile) << size;
  EXPECT_EQ(codeOf(pngFile(1, 1, {0, 0, 0, 0})), ErrorCode::InvalidFile);
  EXPECT_EQ(codeOf("#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 9000 +X 9000\n"), ErrorCode::InvalidFile);
  EXPECT_EQ(codeOf("#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 99999\n"), ErrorCode::LimitExceeded);
  EXPECT_EQ(codeOf("#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 8193 +X 16384\n"), ErrorCode::LimitExceeded);
  EXPECT_TRUE(scene::loadEnvironment(folder.path()).status().message().ends_with("not a regular file"));
  EXPECT_EQ(scene::loadEnvironment(folder.path() / "none.hdr").status().code(), ErrorCode::Io);
}

}  // namespace
}  // namespace tilerast::test
