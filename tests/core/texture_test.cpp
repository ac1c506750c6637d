// Textures and samplers against values worked out from their definitions.
#include <cmath>

#include "core/checks.hpp"
#include "reference/operations.hpp"
#include "support/probes.hpp"

namespace tilerast::test {
namespace {

constexpr double kFixedPoint = 1.0 / 255;  // Weights have 8 bits.
constexpr Sampler kNearest{Filter::Nearest, Filter::Nearest, MipFilter::Nearest};

Picture reds(int width, int height, const std::vector<double>& values, const Format& format = formats::r32f) {
  Picture picture(width, height, format);
  for (int i = 0; i < width * height; ++i) picture.set(i % width, i / width, {values.at(i % values.size()), 0, 0, 1});
  return picture;
}

Texture textureOf(std::vector<Picture> images, TextureKind kind = TextureKind::Flat, std::uint32_t levels = 1,
                  bool generateMipmaps = false) {
  return SceneTexture{.kind = kind, .images = std::move(images), .levels = levels, .generateMipmaps = generateMipmaps}
      .create();
}

/// 64 texels a side. Level i is i / 8 all over.
Texture numberedLevels(const Format& format = formats::r32f) {
  std::vector<Picture> images;
  images.reserve(7);
  for (int level = 0; level < 7; ++level) images.push_back(reds(64 >> level, 64 >> level, {level / 8.0}, format));
  return textureOf(images, TextureKind::Flat, 7);
}

glm::vec4 sample(const TextureBinding& binding, Function function, const Arguments& arguments) {
  return evaluate(sharedDevice(), {function}, {arguments}, {&binding, 1})[0];
}

float redAt(const TextureBinding& binding, const glm::vec4& coordAndLevel, Function function = Function::Lod3) {
  return sample(binding, function, {coordAndLevel}).x;
}

/// OpenGL's definition: each texel's index is wrapped on its own.
glm::dvec4 filterByDefinition(const SceneTexture& texture, glm::dvec3 coord) {
  const Sampler& sampler = texture.sampler;
  const Wrap wraps[] = {sampler.wrapU, sampler.wrapV, sampler.wrapW};
  const auto texel = [&](glm::ivec3 index) {
    for (int axis = 0; axis < 3; ++axis) {
      const int size = texture.size[axis];
      int& i = index[axis];
      const int inPeriod = (i % (2 * size) + 2 * size) % (2 * size);
      if (wraps[axis] == Wrap::Repeat) i = inPeriod % size;
      if (wraps[axis] == Wrap::MirroredRepeat) i = std::min(inPeriod, 2 * size - 1 - inPeriod);
      if (wraps[axis] == Wrap::ClampToEdge) i = glm::clamp(i, 0, size - 1);
      if (i >= 0 && i < size) continue;
      Picture border(1, 1,
                     {ChannelType::Float32, texture.images[0].format().channelCount, texture.images[0].format().order});
      border.set(0, 0, sampler.borderColor);
      return border.at(0, 0);
    }
    return texture.images[index.z].at(index.x, index.y);
  };
  glm::dvec3 place = coord * glm::dvec3(texture.size);
  if (texture.kind != TextureKind::Volume) place.z = glm::clamp(std::round(coord.z), 0.0, texture.size.z - 1.0) + 0.5;
  if (sampler.magFilter == Filter::Nearest) return texel(glm::floor(place));
  glm::dvec4 sum(0);
  for (int corner = 0; corner < 8; ++corner) {
    const glm::dvec3 index = glm::floor(place - 0.5) + glm::dvec3(corner & 1, corner >> 1 & 1, corner >> 2);
    const glm::dvec3 weight = 1.0 - glm::abs(index + 0.5 - place);
    sum += texel(index) * weight.x * weight.y * weight.z;
  }
  return sum;
}

TEST(Texture, EveryFormatSizeWrapAndFilterFollowsTheDefinition) {
  for (std::uint32_t seed = 0; seed < 400; ++seed) {
    Random random(seed);
    SceneTexture texture{random.among({TextureKind::Flat, TextureKind::Flat, TextureKind::Array, TextureKind::Volume})};
    texture.size = {random.between(1, 40), random.between(1, 20),
                    texture.kind == TextureKind::Flat ? 1 : random.between(1, 5)};
    texture.isView = texture.kind == TextureKind::Flat && random.oneIn(3);
    Format format = randomFormat(random, Judge::Itself);
    if (format.type == ChannelType::Uint32) format = formats::r32f;
    for (int slice = 0; slice < texture.size.z; ++slice)
      fillRandomly(random, texture.images.emplace_back(texture.size.x, texture.size.y, format, randomPadding(random)));
    const Filter filter = random.upTo(Filter::Linear);
    texture.sampler = {filter,
                       filter,
                       MipFilter::Linear,
                       random.upTo(Wrap::ClampToBorder),
                       random.upTo(Wrap::ClampToBorder),
                       random.upTo(Wrap::ClampToBorder),
                       {0.1F, 0.3F, 0.6F, 0.8F}};

    // Odd multiples of 1/1024 lie on no border between texels.
    const auto coordinate = [&] { return random.fraction(-800, 1300, 512) + 1.0F / 1024; };
    std::vector<Arguments> places(40);
    for (Arguments& place : places) place.a = {coordinate(), coordinate(), coordinate() * 3, 0};
    const TextureBinding binding{texture.create(), texture.sampler};
    const auto values = evaluate(sharedDevice(), {texture.kind == TextureKind::Flat ? Function::Lod2 : Function::Lod3},
                                 places, {&binding, 1});
    const double tolerance = format.type > ChannelType::Unorm16 ? 1e-6 : filter == Filter::Linear ? kFixedPoint : 1e-4;
    for (std::size_t i = 0; i < places.size(); ++i)
      ASSERT_TRUE(near(values[i], filterByDefinition(texture, places[i].a), tolerance))
          << "seed " << seed << ", place " << i;
  }
}

TEST(Texture, BlackAndWhiteStayExactThroughFiltering) {
  for (const Format& format : {formats::rgba8, formats::srgba8, Format{ChannelType::Unorm16}}) {
    Picture picture(7, 5, format);
    picture.fill({0, 1, 0, 1});
    EXPECT_EQ(sample({textureOf({picture}, TextureKind::Flat, 1, true)}, Function::Lod2, {{0.3F, 0.9F, 0, 0.7F}}),
              glm::vec4(0, 1, 0, 1));
  }
}

TEST(Texture, SrgbIsDecodedBeforeFilteringAndMipmapping) {
  const TextureBinding binding{textureOf({reds(2, 1, {0, 1}, formats::srgba8)}, TextureKind::Flat, 1, true)};
  EXPECT_NEAR(redAt(binding, {0.5F, 0.5F, 0, 0}), 0.5, 1e-4);
  EXPECT_NEAR(redAt(binding, {0.25F, 0.5F, 0, 1}), 0.5, 1e-4);
}

TEST(Texture, MipmapsAreBoxFilteredAndKeepTheMean) {
  const TextureBinding even{textureOf({reds(4, 2, {0, 1, 2, 3, 4, 5, 6, 7})}, TextureKind::Flat, 1, true)};
  EXPECT_EQ(sample(even, Function::Size, {}), glm::vec4(4, 2, 1, 3));
  EXPECT_EQ(redAt(even, {0, 0, 0, 1}, Function::Fetch2), 2.5);
  EXPECT_EQ(redAt(even, {1, 0, 0, 1}, Function::Fetch2), 4.5);
  EXPECT_EQ(redAt(even, {0, 0, 0, 2}, Function::Fetch2), 3.5);

  // Each texel of level 1 spans two and a half.
  const TextureBinding odd{textureOf({reds(5, 1, {10, 0, 20, 0, 5})}, TextureKind::Flat, 1, true)};
  EXPECT_FLOAT_EQ(redAt(odd, {0, 0, 0, 1}, Function::Fetch2), 8);
  EXPECT_FLOAT_EQ(redAt(odd, {1, 0, 0, 1}, Function::Fetch2), 6);

  const std::vector slices = {reds(2, 2, {1}), reds(2, 2, {2}), reds(2, 2, {3}), reds(2, 2, {6})};
  EXPECT_EQ(redAt({textureOf(slices, TextureKind::Volume, 1, true)}, {0, 0, 1, 1}, Function::Fetch3), 4.5);
  EXPECT_EQ(redAt({textureOf(slices, TextureKind::Volume, 1, true)}, {0, 0, 0, 2}, Function::Fetch3), 3);
  EXPECT_EQ(redAt({textureOf(slices, TextureKind::Array, 1, true)}, {0, 0, 3, 1}, Function::Fetch3), 6);

  Random random(1);
  Picture noise(100, 37);
  fillRandomly(random, noise);
  glm::dvec4 mean(0);
  for (int i = 0; i < 3700; ++i) mean += noise.at(i % 100, i / 100) / 3700.0;
  EXPECT_TRUE(near(sample({Texture::create(noise.view()).value()}, Function::Lod2, {{0, 0, 0, 99}}), mean, 1.0 / 255));
}

TEST(Texture, AnExplicitLevelIsBiasedThenLimited) {
  for (const Format& format : {formats::r32f, formats::rgba8, formats::srgba8}) {
    const Texture texture = numberedLevels(format);
    const auto level = [&](const Sampler& sampler, float lod) { return redAt({texture, sampler}, {0, 0, 0, lod}) * 8; };
    constexpr double kRounding = 0.03;
    EXPECT_NEAR(level({}, 2.25F), 2.25, kRounding);
    EXPECT_NEAR(level({}, -3), 0, kRounding);
    EXPECT_NEAR(level({}, 30), 6, kRounding);
    EXPECT_NEAR(level({.mipFilter = MipFilter::Nearest}, 2.5F), 2, kRounding);
    EXPECT_NEAR(level({.mipFilter = MipFilter::Nearest}, 2.51F), 3, kRounding);
    EXPECT_NEAR(level({.mipFilter = MipFilter::None}, 4), 0, kRounding);
    EXPECT_NEAR(level({.lodBias = 1.5F}, 2), 3.5, kRounding);
    EXPECT_NEAR(level({.lodBias = 1.5F, .maxLod = 3}, 2), 3, kRounding);
    EXPECT_NEAR(level({.lodBias = -1.5F, .minLod = 1}, 2), 1, kRounding);
  }
}

TEST(Texture, TheLevelIsTheLogarithmOfTheLongerGradient) {
  Random random(2);
  const TextureBinding binding{numberedLevels()};
  for (int i = 0; i < 200; ++i) {
    const glm::vec4 ddx{random.real(0.02F, 0.3F), random.real(-0.3F, 0.3F), 0, 0};
    const glm::vec4 ddy{random.real(-0.3F, 0.3F), random.real(-0.3F, 0.3F), 0, 0};
    const double exact = std::log2(64 * std::max(glm::length(ddx), glm::length(ddy)));
    const double level = sample(binding, Function::Grad2, {{}, ddx, ddy}).x * 8;
    EXPECT_LE(level, exact + 1e-5);
    EXPECT_GE(level, exact - 0.044);
    EXPECT_NEAR(sample(binding, Function::BiasedGrad2, {{0, 0, 0, 0.75F}, ddx, ddy}).x * 8, level + 0.75, 1e-5);
  }
}

TEST(Texture, TheLevelChoosesBetweenTheTwoFilters) {
  const TextureBinding binding{textureOf({reds(2, 1, {0, 1}, formats::r8)}), {Filter::Nearest, Filter::Linear}};
  EXPECT_EQ(redAt(binding, {0.375F, 0, 0, 0}), 0);
  EXPECT_NEAR(redAt(binding, {0.375F, 0, 0, 0.01F}), 0.25, kFixedPoint);
}

TEST(Texture, AnisotropyKeepsDetailAcrossTheFootprintAndAveragesAlongIt) {
  for (const Format& format : {formats::r32f, formats::rgba8}) {
    const Texture stripes = textureOf({reds(32, 32, {1, 0}, format)}, TextureKind::Flat, 1, true);
    const Arguments alongStripe{{0.5F / 32, 0.5F, 0, 0}, {1.0F / 32, 0, 0, 0}, {0, 8.0F / 32, 0, 0}};
    const Arguments acrossStripes{alongStripe.a, {8.0F / 32, 0, 0, 0}, {0, 1.0F / 32, 0, 0}};
    EXPECT_NEAR(sample({stripes}, Function::Grad2, alongStripe).x, 0.5, kFixedPoint);
    EXPECT_NEAR(sample({stripes, {.maxAnisotropy = 8}}, Function::Grad2, alongStripe).x, 1, kFixedPoint);
    EXPECT_NEAR(sample({stripes, {.maxAnisotropy = 8}}, Function::Grad2, acrossStripes).x, 0.5, kFixedPoint);
  }
  // 16 texels by 1 in 4 taps leaves 4 texels a tap.
  const Arguments stretched{{}, {16.0F / 64, 0, 0, 0}, {0, 1.0F / 64, 0, 0}};
  EXPECT_NEAR(sample({numberedLevels(), {.maxAnisotropy = 4}}, Function::Grad2, stretched).x * 8, 2, 1e-5);
}

/// Face f holds (4f + the texel's number) / 32.
Texture numberedCube(const Format& format) {
  std::vector<Picture> faces;
  for (int first = 0; first < 24; first += 4)
    faces.push_back(reds(2, 2, {first / 32.0, (first + 1) / 32.0, (first + 2) / 32.0, (first + 3) / 32.0}, format));
  return textureOf(faces, TextureKind::Cube);
}

TEST(Texture, CubeFacesLieAsInOpenGl) {
  const TextureBinding cube{numberedCube(formats::r32f), kNearest};
  const glm::vec3 topRightTexels[] = {{2, 1, -1}, {-2, 1, 1}, {1, 2, -1}, {1, -2, 1}, {1, 1, 2}, {-1, 1, -2}};
  for (int face = 0; face < 6; ++face) EXPECT_EQ(redAt(cube, {topRightTexels[face], 0}) * 32, face * 4 + 1);
}

TEST(Texture, CubesHaveNoSeams) {
  for (const Format& format : {formats::r32f, formats::rgba8}) {
    const TextureBinding cube{numberedCube(format)};
    EXPECT_NEAR(redAt(cube, {1, 0.5F, 1, 0}), (0 + 17) / 2.0 / 32, kFixedPoint);
    EXPECT_NEAR(redAt(cube, {1, 1, 1, 0}), (0 + 11 + 17) / 3.0 / 32, kFixedPoint);
    Random random(3);
    for (int i = 0; i < 100; ++i) {
      const int axis = i % 3;
      glm::vec4 edge{random.among({-1, 1}), random.among({-1, 1}), random.among({-1, 1}), 0};
      edge[axis] = random.real(-1, 1);
      glm::vec4 before = edge, after = edge;
      before[(axis + 1) % 3] *= 0.9999F;
      after[(axis + 2) % 3] *= 0.9999F;
      EXPECT_NEAR(redAt(cube, before), redAt(cube, after), kFixedPoint);
    }
  }
}

TEST(Texture, ACubesLevelFollowsTheGradientOnItsFace) {
  std::vector<Picture> images;
  for (int level = 0; level < 5; ++level) images.insert(images.end(), 6, reds(16 >> level, 16 >> level, {level * 1.0}));
  const TextureBinding cube{textureOf(images, TextureKind::Cube, 5)};
  // At a distance of 2, a face is 4 wide. A step along the direction moves nothing.
  EXPECT_NEAR(sample(cube, Function::Grad3, {{0, -2, 0, 0}, {1, 0, 0, 0}, {}}).x, 2, 1e-5);
  EXPECT_NEAR(sample(cube, Function::Grad3, {{2, 1, 0, 0}, {2, 1, 0, 0}, {}}).x, 0, 1e-5);
}

TEST(Texture, ComparisonsAreFilteredAfterTheTest) {
  const Picture depths = reds(2, 1, {0.25, 0.75});
  for (const Texture& texture : {textureOf({depths}), Texture::view(depths.view()).value()}) {
    for (int op = 0; op < 8; ++op) {
      for (const float reference : {0.0F, 0.25F, 0.5F, 0.75F, 1.0F}) {
        Sampler sampler{.compare = static_cast<CompareOp>(op)};
        const auto passed = [&](double depth) {
          return reference::passes(sampler.compare, reference, depth) ? 1.0 : 0.0;
        };
        const Arguments place{{0.375F, 0.5F, 0, 0}, glm::vec4(reference)};
        EXPECT_EQ(sample({texture, sampler}, Function::Compare2, place).x, passed(0.25) * 0.75 + passed(0.75) * 0.25);
        sampler.magFilter = sampler.minFilter = Filter::Nearest;
        EXPECT_EQ(sample({texture, sampler}, Function::Compare2, place).x, passed(0.25));
      }
    }
  }
  // The two texels of this edge hold 0 and 17/32.
  EXPECT_EQ(sample({numberedCube(formats::r32f)}, Function::Compare3, {{1, 0.5F, 1, 0}, glm::vec4(0.25F)}).x, 0.5);
}

TEST(Texture, AShadowMapComparesAlikeAsAViewAndAsACopy) {
  Random random(4);
  for (int repeat = 0; repeat < 30; ++repeat) {
    Picture depths{random.between(1, 9), random.between(1, 9), formats::r32f, randomPadding(random)};
    fillRandomly(random, depths);
    const Sampler sampler{
        .wrapU = Wrap::ClampToEdge, .wrapV = Wrap::ClampToEdge, .compare = random.upTo(CompareOp::Always)};
    std::vector<Arguments> places(50);
    for (Arguments& place : places)
      place = {{random.real(-0.3F, 1.3F), random.real(-0.3F, 1.3F), 0, 0}, glm::vec4(random.real(0, 1))};
    const TextureBinding view{Texture::view(depths.view()).value(), sampler}, copy{textureOf({depths}), sampler};
    const auto actual = evaluate(sharedDevice(), {Function::Compare2}, places, {&view, 1});
    const auto expected = evaluate(sharedDevice(), {Function::Compare2}, places, {&copy, 1});
    for (std::size_t i = 0; i < places.size(); ++i)
      ASSERT_TRUE(near(actual[i], expected[i], 2e-6)) << "repeat " << repeat;
  }
}

TEST(Texture, FetchClampsToTheTextureAndKeepsIntegers) {
  const TextureBinding array{textureOf({reds(2, 2, {1, 2, 3, 4}), reds(2, 2, {5, 6, 7, 8})}, TextureKind::Array)};
  EXPECT_EQ(redAt(array, {0, 1, 1, 0}, Function::Fetch3), 7);
  EXPECT_EQ(redAt(array, {9, -9, 9, 9}, Function::Fetch3), 6);
  EXPECT_EQ(redAt({numberedCube(formats::r32f)}, {1, 1, 5, 0}, Function::Fetch3) * 32, 23);

  const Picture ids = reds(2, 1, {0xFFFFFFFF, 1}, formats::r32ui);
  for (const Texture& texture : {Texture::create(ids.view()).value(), Texture::view(ids.view()).value()}) {
    EXPECT_EQ(glm::floatBitsToUint(sample({texture}, Function::Fetch2, {})), glm::uvec4(0xFFFFFFFF, 0, 0, 1));
    EXPECT_EQ(glm::floatBitsToUint(sample({texture}, Function::Lod2, {{0.6F, 0, 0, 0}})), glm::uvec4(1, 0, 0, 1));
  }
}

TEST(Texture, TheLargestSizeIsAddressedExactly) {
  std::vector<double> values(251);
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = static_cast<double>(i) / 255;
  constexpr int kSize = limits::imageSize;
  for (const bool wide : {true, false}) {
    const TextureBinding binding{
        textureOf({reds(wide ? kSize : 1, wide ? 1 : kSize, values, formats::rgba8)}, TextureKind::Flat, 1, true)};
    const float centre = (kSize - 2.5F) / kSize;
    EXPECT_NEAR(redAt(binding, {centre, centre, 0, 0}) * 255, (kSize - 3) % 251, 0.01);
    EXPECT_EQ(sample(binding, Function::Size, {}).w, 15);
  }
}

TEST(Texture, ACopyChangesByUpdateAndAViewByItself) {
  Picture picture = reds(2, 2, {1});
  Texture copy = Texture::create(picture.view()).value();
  const Texture view = Texture::view(picture.view()).value();
  picture.fill(glm::dvec4(2));
  EXPECT_EQ(redAt({copy}, {}), 1);
  EXPECT_EQ(redAt({view}, {}), 2);
  const ConstImageView image = picture.view();
  copy.update({&image, 1}).orThrow();
  EXPECT_EQ(redAt({copy}, {0, 0, 0, 1}), 2);
}

TEST(Texture, ASlotPastTheLastIsOpaqueBlack) {
  for (const Function function : {Function::Lod2, Function::Grad3, Function::Fetch2})
    EXPECT_EQ(evaluate(sharedDevice(), {function}, {Arguments{}})[0], glm::vec4(0, 0, 0, 1));
}

}  // namespace
}  // namespace tilerast::test
