// Files as people save them, and the rules for the paths that a model names.
#include <sys/stat.h>

#include "expectations.hpp"
#include "gltf_builder.hpp"
#include "png_file.hpp"
#include "temp_folder.hpp"

namespace tilerast::test {
namespace {

namespace fs = std::filesystem;

class Files : public testing::Test {
 protected:
  /// Loads model/model.gltf, whose buffer is at `uri`.
  Result<scene::Model> withBufferAt(const std::string& uri, const scene::LoadOptions& options = {}) {
    return scene::loadModel(folder.write("model/model.gltf", triangle.gltf(uri)), options);
  }

  Result<scene::Model> withTextureAt(const std::string& uri) {
    GltfBuilder file = triangle;
    file.setMaterial(baseColorMaterial(file.addTextureAt(uri)));
    return scene::loadModel(folder.write("model/model.gltf", file.gltf()));
  }

  static void expectTriangle(Result<scene::Model> result) {
    EXPECT_TRUE(holds(onlyPrimitive(accepted(std::move(result))).positions, {0, 0, 0, 1, 0, 0, 0, 1, 0}));
  }

  TempFolder folder;
  GltfBuilder triangle = triangleGltf();
};

template <class Unit>
std::string encode(std::basic_string_view<Unit> text, bool mostSignificantFirst) {
  std::string bytes;
  for (const Unit unit : text) {
    const std::string ordered = bigEndian(unit, sizeof unit);
    bytes += mostSignificantFirst ? ordered : std::string(ordered.rbegin(), ordered.rend());
  }
  return bytes;
}

TEST_F(Files, TextEncodings) {
  const auto nameIn = [](const std::string& file) { return accepted(load(file)).nodes.at(0).name; };
  constexpr std::u16string_view utf16 = u"\uFEFF{\"asset\":{\"version\":\"2.0\"},\r\n\"nodes\":[{\"name\":\"é😀\"}]}";
  constexpr std::u32string_view utf32 = U"\uFEFF{\"asset\":{\"version\":\"2.0\"},\r\n\"nodes\":[{\"name\":\"é😀\"}]}";
  for (const bool order : {false, true}) {
    for (const std::size_t skipMark : {0, 1}) {
      EXPECT_EQ(nameIn(encode(utf16.substr(skipMark), order)), "é😀");
      EXPECT_EQ(nameIn(encode(utf32.substr(skipMark), order)), "é😀");
    }
  }
  EXPECT_EQ(nameIn("\xEF\xBB\xBF{\"asset\":{\"version\":\"2.0\"},\"nodes\":[{\"name\":\"é\"}]}\r\n"), "é");
  EXPECT_EQ(nameIn("{\"asset\":{\"version\":\"2.0\"},\"nodes\":[{\"name\":\"\xE9\x80\"}]}"), "é€");
}

TEST_F(Files, ContentDecidesTheFormat) {
  expectTriangle(scene::loadModel(folder.write("binary.gltf", triangle.glb())));
  expectTriangle(scene::loadModel(folder.write("TEXT.GLB", triangle.gltf())));
  expectTriangle(scene::loadModel(folder.write("MESH.OBJ", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3")));
}

TEST_F(Files, UnreadableModels) {
  EXPECT_TRUE(refused(scene::loadModel(folder.path() / "absent.glb"), "absent.glb\": No such file", ErrorCode::Io));
  EXPECT_TRUE(refused(scene::loadModel(folder.path()), "not a regular file", ErrorCode::Io));
  EXPECT_TRUE(refused(scene::loadModel(folder.write("empty.glb", "")), "empty.glb: the file is empty"));
  EXPECT_TRUE(
      refused(scene::loadModel(folder.write("a.stl", "solid a")), "neither glTF nor GLB", ErrorCode::Unsupported));
  EXPECT_TRUE(
      refused(scene::loadModel(folder.write("a.glb", "version https://git-lfs.github.com/spec/v1\n")), "Git LFS"));
}

TEST_F(Files, SpellingsOfAPath) {
  const std::vector<std::pair<std::string, std::string>> namesAndUris = {{"a b.bin", "a b.bin"},
                                                                         {"c d.bin", "c%20d.bin"},
                                                                         {"e+f.bin", "e+f.bin"},
                                                                         {"g h.bin", "g+h.bin"},
                                                                         {"100%.bin", "100%.bin"},
                                                                         {"i%20j.bin", "i%20j.bin"},
                                                                         {"ké.bin", "k%C3%A9.bin"},
                                                                         {"lé.bin", "l%E9.bin"},
                                                                         {"me\u0301.bin", "mé.bin"},
                                                                         {"Žluť.bin", "žLUŤ.bin"},
                                                                         {"data/n.bin", ".\\data\\n.bin"},
                                                                         {"Maps/O.BIN", "maps/o.bin"},
                                                                         {"p.bin", "../model/p.bin"},
                                                                         {"q.bin", "C:\\Users\\me\\q.bin"},
                                                                         {"r.bin", "file:///home/someone/r.bin"}};
  for (const auto& [name, uri] : namesAndUris) {
    SCOPED_TRACE(uri);
    folder.write("model/" + name, triangle.binary);
    expectTriangle(withBufferAt(uri));
  }
}

TEST_F(Files, ExactNameWinsAndAnAmbiguousOneIsNotGuessed) {
  folder.write("model/data.bin", triangle.binary);
  folder.write("model/DATA.bin", "");
  expectTriangle(withBufferAt("data.bin"));
  EXPECT_TRUE(refused(withBufferAt("Data.bin"), "\"Data.bin\" was not found", ErrorCode::Io));
}

TEST_F(Files, ReferencesStayInsideTheFolder) {
  const fs::path outside = folder.write("model-other/data.bin", triangle.binary);
  fs::create_directory(folder.path() / "model");
  fs::create_symlink(outside, folder.path() / "model/link.bin");
  fs::create_directory_symlink(outside.parent_path(), folder.path() / "model/linked");
  scene::LoadOptions widened;
  widened.assetRoot = folder.path();
  for (const std::string& uri :
       std::vector<std::string>{"../model-other/data.bin", "%2E%2E%2Fmodel-other/data.bin", "..\\model-other\\data.bin",
                                outside.string(), "file://" + outside.string(), "link.bin", "LINKED/data.bin"}) {
    SCOPED_TRACE(uri);
    EXPECT_TRUE(refused(withBufferAt(uri), "--asset-root", ErrorCode::Io));
    EXPECT_TRUE(refused(withTextureAt(uri), "--asset-root", ErrorCode::Io));
    expectTriangle(withBufferAt(uri, widened));
  }
  widened.assetRoot /= "absent";
  EXPECT_TRUE(refused(withBufferAt("link.bin", widened), "is not a folder", ErrorCode::Io));
}

TEST_F(Files, UnavailableBufferIsAnErrorAndTextureAWarning) {
  folder.write("model/folder/data.bin", triangle.binary);
  ASSERT_EQ(mkfifo((folder.path() / "model/pipe").c_str(), 0600), 0);
  const std::map<std::string, std::string> urisAndWords = {{"absent.png", "\"absent.png\" was not found"},
                                                           {"folder", "not a regular file"},
                                                           {"pipe", "not a regular file"},
                                                           {"folder/data.bin%00.png", "was not found"},
                                                           {"https://example.invalid/a.png", "nothing is downloaded"},
                                                           {"data:image/png;base64,@@@@", "not base64"},
                                                           {"data:image/png", "no comma"}};
  for (const auto& [uri, words] : urisAndWords) {
    EXPECT_TRUE(refused(withBufferAt(uri), words, ErrorCode::Io));
    const scene::Model model = accepted(withTextureAt(uri));
    EXPECT_TRUE(warnsOnce(model, words));
    EXPECT_FALSE(model.materials.at(0).baseColorTexture);
  }
}

TEST_F(Files, TexturesFromFilesAndDataUris) {
  const std::string png = pngFile(1, 1, {1, 2, 3, 4});
  folder.write("model/my map.png", png);
  EXPECT_EQ(samplesOf(accepted(withTextureAt("my%20map.png")).images.at(0)), (Samples{1, 2, 3, 4}));
  EXPECT_EQ(samplesOf(accepted(withTextureAt(dataUri(png))).images.at(0)), (Samples{1, 2, 3, 4}));
}

TEST_F(Files, ModelInMemoryOpensFilesOnlyUnderItsAssetRoot) {
  const fs::path data = folder.write("data.bin", triangle.binary);
  EXPECT_TRUE(refused(load(triangle.gltf(data.string())), "assetRoot", ErrorCode::Io));
  expectTriangle(load(triangle.gltf("data.bin"), {folder.path()}));
}

TEST_F(Files, ShortAndOversizedBuffers) {
  const fs::path data = folder.write("model/data.bin", "short");
  EXPECT_TRUE(refused(withBufferAt("data.bin"), "buffer 0 is truncated: it has 5 of its 36 bytes"));
  fs::resize_file(data, 100000);
  scene::LoadOptions options;
  options.limits.fileBytes = 100000;
  EXPECT_TRUE(refused(withBufferAt("data.bin", options), "fileBytes", ErrorCode::LimitExceeded));
}

TEST_F(Files, NamesAndMessagesCarryNoControlCharacters) {
  const std::string hostile = "a\x1B[2J\n\u009B\x7Fé";
  triangle.json["nodes"][0]["name"] = hostile;
  triangle.json["extensionsUsed"] = {hostile};
  const scene::Model model = accepted(load(triangle.gltf()));
  EXPECT_EQ(model.nodes.at(0).name, "a?[2J???é");
  EXPECT_TRUE(warnsOnce(model, "\"a?[2J???é\""));
  EXPECT_TRUE(refused(withBufferAt(hostile), "\"a?[2J???é\"", ErrorCode::Io));
}

}  // namespace
}  // namespace tilerast::test
