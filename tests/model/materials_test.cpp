// Materials, samplers and image formats.
#include <cstring>

#include <stb_image_write.h>
#include <webp/encode.h>

#include "expectations.hpp"
#include "gltf_builder.hpp"
#include "png_file.hpp"

namespace tilerast::test {
namespace {

GltfBuilder textured(const std::string& image) {
  GltfBuilder file = triangleGltf();
  file.setMaterial(baseColorMaterial(file.addTexture(image)));
  return file;
}

scene::Image decoded(const std::string& image) {
  const scene::Model model = accepted(load(textured(image).glb()));
  EXPECT_TRUE(model.warnings.empty()) << model.warnings[0];
  return model.images.at(0);
}

void appendTo(void* file, void* data, int size) {
  static_cast<std::string*>(file)->append(static_cast<char*>(data), size);
}

std::string orangeJpeg() {
  const std::vector<glm::u8vec3> pixels(64 * 32, {250, 120, 20});
  std::string file;
  stbi_write_jpg_to_func(appendTo, &file, 64, 32, 3, pixels.data(), 100);
  return file;
}

/// Texture i has one pixel of grey i.
GltfBuilder withFiveTextures() {
  GltfBuilder file = triangleGltf();
  for (std::uint16_t i = 0; i < 5; ++i) file.addTexture(pngFile(1, 1, {i}, PngColor::Grey));
  file.setMaterial(Json::parse(R"({
    "name": "brass", "alphaMode": "MASK", "alphaCutoff": 0.25, "doubleSided": true, "emissiveFactor": [1, 0.5, 0],
    "pbrMetallicRoughness": {"baseColorFactor": [0.1, 0.2, 0.3, 0.4], "metallicFactor": 0.5, "roughnessFactor": 0.75,
                             "baseColorTexture": {"index": 0}, "metallicRoughnessTexture": {"index": 1, "texCoord": 1}},
    "normalTexture": {"index": 2, "scale": 2}, "occlusionTexture": {"index": 3, "strength": 0.125},
    "emissiveTexture": {"index": 4},
    "extensions": {"KHR_materials_unlit": {}, "KHR_materials_emissive_strength": {"emissiveStrength": 8}}})"));
  return file;
}

TEST(Materials, EveryFactorAndTexture) {
  const scene::Model model = accepted(load(withFiveTextures().glb()));
  ASSERT_EQ(model.materials.size(), 1U);
  const scene::Material& material = model.materials[0];
  EXPECT_EQ(material.name, "brass");
  EXPECT_TRUE(holds(material.baseColorFactor, {0.1F, 0.2F, 0.3F, 0.4F}));
  EXPECT_TRUE(holds(material.emissiveFactor, {1, 0.5F, 0}));
  EXPECT_TRUE(holds(std::vector{material.metallicFactor, material.roughnessFactor, material.normalScale,
                                material.occlusionStrength, material.emissiveStrength, material.alphaCutoff},
                    {0.5F, 0.75F, 2, 0.125F, 8, 0.25F}));
  EXPECT_EQ(material.alphaMode, scene::AlphaMode::Mask);
  EXPECT_TRUE(material.doubleSided && material.unlit);
  int grey = 0;
  for (const auto& texture : {material.baseColorTexture, material.metallicRoughnessTexture, material.normalTexture,
                              material.occlusionTexture, material.emissiveTexture}) {
    EXPECT_EQ(samplesOf(model.images.at(texture.value().image)), (Samples{grey, grey, grey, 255}));
    EXPECT_EQ(texture.value().uvSet, grey++ == 1 ? 1U : 0U);
  }
}

TEST(Materials, DefaultMaterialComesLast) {
  GltfBuilder file = triangleGltf();
  file.add("materials", {{"alphaMode", "BLEND"}});
  const scene::Model model = accepted(load(file.glb()));
  ASSERT_EQ(model.materials.size(), 2U);
  EXPECT_EQ(model.materials[0].alphaMode, scene::AlphaMode::Blend);
  EXPECT_EQ(model.materials[1].alphaMode, scene::AlphaMode::Opaque);
  EXPECT_EQ(onlyPrimitive(model).material, 1U);
}

TEST(Materials, SpecularGlossinessReplacesItsFallback) {
  GltfBuilder file = withFiveTextures();
  file.json["materials"][0]["extensions"]["KHR_materials_pbrSpecularGlossiness"] = Json::parse(R"({
    "diffuseFactor": [1, 0, 0, 0.5], "specularFactor": [0, 0.25, 1], "glossinessFactor": 0.75,
    "diffuseTexture": {"index": 3, "extensions": {"KHR_texture_transform": {"offset": [2, 3]}}},
    "specularGlossinessTexture": {"index": 4, "texCoord": 1}})");
  const scene::Material material = accepted(load(file.glb())).materials.at(0);
  EXPECT_TRUE(holds(material.baseColorFactor, {1, 0, 0, 0.5F}));
  EXPECT_EQ(material.baseColorTexture.value().image, 3U);
  EXPECT_TRUE(holds(material.baseColorTexture.value().uvTransform, {1, 0, 0, 1, 2, 3}));
  EXPECT_FALSE(material.metallicRoughnessTexture);
  const scene::SpecularGlossiness specular = material.specularGlossiness.value();
  EXPECT_TRUE(holds(specular.specularFactor, {0, 0.25F, 1}));
  EXPECT_EQ(specular.glossinessFactor, 0.75F);
  EXPECT_EQ(specular.texture.value().image, 4U);
  EXPECT_EQ(specular.texture.value().uvSet, 1U);
}

TEST(Materials, TextureTransformScalesThenRotatesThenOffsets) {
  GltfBuilder file = withFiveTextures();
  file.json["materials"][0]["emissiveTexture"]["extensions"]["KHR_texture_transform"] = {
      {"scale", {2, 3}}, {"rotation", 1.57079633}, {"offset", {10, 20}}, {"texCoord", 2}};
  const scene::TextureRef texture = accepted(load(file.glb())).materials.at(0).emissiveTexture.value();
  EXPECT_TRUE(holds(texture.uvTransform * glm::vec3(1, 1, 1), {13, 18}));
  EXPECT_EQ(texture.uvSet, 2U);
}

TEST(Materials, Samplers) {
  const auto samplerOf = [](const Json& sampler) {
    GltfBuilder file = textured(pngFile(1, 1, {0}, PngColor::Grey));
    file.json["textures"][0]["sampler"] = file.add("samplers", sampler);
    return accepted(load(file.glb())).materials.at(0).baseColorTexture.value().sampler;
  };
  const Sampler wrapped = samplerOf({{"wrapS", 33071}, {"wrapT", 33648}, {"magFilter", 9728}});
  EXPECT_EQ(std::tuple(wrapped.wrapU, wrapped.wrapV, wrapped.magFilter),
            std::tuple(Wrap::ClampToEdge, Wrap::MirroredRepeat, Filter::Nearest));
  const std::map<int, std::pair<Filter, MipFilter>> minifiers = {
      {9728, {Filter::Nearest, MipFilter::None}},    {9729, {Filter::Linear, MipFilter::None}},
      {9984, {Filter::Nearest, MipFilter::Nearest}}, {9985, {Filter::Linear, MipFilter::Nearest}},
      {9986, {Filter::Nearest, MipFilter::Linear}},  {9987, {Filter::Linear, MipFilter::Linear}}};
  for (const auto& [code, filters] : minifiers) {
    const Sampler sampler = samplerOf({{"minFilter", code}});
    EXPECT_EQ(std::pair(sampler.minFilter, sampler.mipFilter), filters) << code;
  }
}

TEST(Images, SelectionSkipsImagesAndTheirTangents) {
  scene::LoadOptions options;
  options.textures = scene::TextureSelection::BaseColor;
  const scene::Model model = accepted(load(withFiveTextures().glb(), options));
  EXPECT_TRUE(model.materials.at(0).baseColorTexture && !model.materials.at(0).normalTexture);
  EXPECT_TRUE(model.images.at(2).pixels.empty() && onlyPrimitive(model).tangents.empty());
  options.textures = scene::TextureSelection::None;
  EXPECT_FALSE(accepted(load(withFiveTextures().glb(), options)).materials.at(0).baseColorTexture);
}

TEST(Images, AnyThreadCountGivesTheSamePixels) {
  for (const std::uint32_t threads : {1, 2, 7}) {
    scene::LoadOptions options;
    options.threads = threads;
    const scene::Model model = accepted(load(withFiveTextures().glb(), options));
    for (int i = 0; i < 5; ++i) EXPECT_EQ(samplesOf(model.images.at(i)), (Samples{i, i, i, 255}));
  }
}

TEST(Images, PngComesTopRowFirst) {
  EXPECT_EQ(samplesOf(decoded(pngFile(1, 2, {1, 2, 3, 4, 5, 6}, PngColor::Rgb))),
            (Samples{1, 2, 3, 255, 4, 5, 6, 255}));
  EXPECT_EQ(samplesOf(decoded(pngFile(1, 1, {9, 70}, PngColor::GreyAlpha))), (Samples{9, 9, 9, 70}));
}

TEST(Images, SixteenBitPngKeepsItsPrecision) {
  const scene::Image image = decoded(pngFile(1, 1, {0x0102, 0x0304, 0xFFFE}, PngColor::Rgb, 16));
  EXPECT_EQ(image.format.type, ChannelType::Unorm16);
  std::vector<std::uint16_t> samples(4);
  ASSERT_EQ(image.pixels.size(), 8U);
  std::memcpy(samples.data(), image.pixels.data(), 8);
  EXPECT_EQ(samples, (std::vector<std::uint16_t>{0x0102, 0x0304, 0xFFFE, 0xFFFF}));
}

TEST(Images, Jpeg) {
  const scene::Image image = decoded(orangeJpeg());
  EXPECT_EQ(std::pair(image.width, image.height), std::pair(64U, 32U));
  const Samples samples = samplesOf(image);
  EXPECT_TRUE(holds(std::vector<float>(samples.end() - 4, samples.end()), {250, 120, 20, 255}, 2));
}

TEST(Images, TgaAndBmp) {
  const std::vector<std::uint8_t> pixels = {1, 2, 3, 4, 5, 6};
  for (const auto write : {stbi_write_tga_to_func, stbi_write_bmp_to_func}) {
    std::string file;
    write(appendTo, &file, 1, 2, 3, pixels.data());
    EXPECT_EQ(samplesOf(decoded(file)), (Samples{1, 2, 3, 255, 4, 5, 6, 255}));
  }
}

TEST(Images, WebpIsPreferredToItsFallback) {
  const std::vector<std::uint8_t> pixels = {10, 20, 30, 40, 50, 60, 70, 80};
  std::uint8_t* encoded = nullptr;
  const std::size_t size = WebPEncodeLosslessRGBA(pixels.data(), 2, 1, 8, &encoded);
  GltfBuilder file = textured(pngFile(1, 1, {0}, PngColor::Grey));
  file.addTexture({reinterpret_cast<char*>(encoded), size});
  WebPFree(encoded);
  file.json["textures"][0]["extensions"]["EXT_texture_webp"]["source"] = 1;
  const scene::Model model = accepted(load(file.glb()));
  EXPECT_EQ(model.materials.at(0).baseColorTexture.value().image, 1U);
  EXPECT_EQ(samplesOf(model.images.at(1)), Samples(pixels.begin(), pixels.end()));
}

TEST(Images, BrokenOnesWarnAndAreLeftOut) {
  const std::string jpeg = orangeJpeg();
  const std::map<std::string, std::string> files = {
      {"it is empty", ""},
      {"not a PNG, JPEG", "<html>Not found</html>"},
      {"PNG data is broken", pngFile(2, 2, {1, 2, 3, 4})},
      {"too short for 16384 x 16384", pngFile(16384, 16384, {1, 2, 3, 4})},
      {"JPEG data is broken", jpeg.substr(0, jpeg.size() - 20)},
      {"WebP header is broken", "RIFF....WEBP"}};
  for (const auto& [words, image] : files) {
    const scene::Model model = accepted(load(textured(image).glb()));
    EXPECT_TRUE(warnsOnce(model, words));
    EXPECT_FALSE(model.materials.at(0).baseColorTexture);
    EXPECT_TRUE(model.images.at(0).pixels.empty());
  }
}

TEST(Images, TextureWithoutASourceWarns) {
  GltfBuilder file = triangleGltf();
  file.setMaterial(baseColorMaterial(file.add("textures", Json::object())));
  EXPECT_TRUE(warnsOnce(accepted(load(file.glb())), "texture 0 is left out"));
}

TEST(Images, Limits) {
  EXPECT_TRUE(refused(load(textured(pngFile(100000, 100000, {})).glb()),
                      "100000 x 100000 pixels, past the limit of 16384", ErrorCode::LimitExceeded));
  GltfBuilder file = withFiveTextures();
  const int large = file.addView(pngFile(16384, 16384, {}));
  for (Json& image : file.json["images"]) image["bufferView"] = large;
  EXPECT_TRUE(refused(load(file.glb()), "imageBytes", ErrorCode::LimitExceeded));
}

}  // namespace
}  // namespace tilerast::test
