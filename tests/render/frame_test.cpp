#include <limits>
#include <set>

#include "studio.hpp"
#include "support/allocation_counter.hpp"

namespace tilerast::test {
namespace {

using Frames = Studio;

TEST_F(Frames, FourSamplesAverageAnEdgeInLinearLight) {
  addSquare(unlit(1, 1, 1), {-1 + 0.4F * 2 / kSide + 0.005F, 0, 0});
  EXPECT_TRUE(shows(draw().at(), grey(0.5)));
  frame.samples = 1;
  EXPECT_TRUE(shows(draw().at(), grey(0)));
}

TEST_F(Frames, TheBackgroundIsTheColourGiven) {
  frame.background = {0.2F, 0.4F, 0.8F, 1};
  frame.exposure = 2;
  for (const Shading shading : kAllShadings) EXPECT_EQ(draw(shading).at(), (Rgba{51, 102, 204, 255}));
}

TEST_F(Frames, ATransparentBackgroundGivesStraightAlpha) {
  addSquare(unlit(1, 0.5, 0, 0.3), {-1 + 1.0F / kSide, 0, 0});
  addSquare(unlit(0, 0.5, 1, 0.2, "BLEND"), {0.75, 0, 0}, 0.2F);
  frame.background = {1, 1, 1, 0};
  const Picture picture = draw();
  EXPECT_EQ(picture.at(-0.5, 0), (Rgba{255, 188, 0, 255}));
  EXPECT_TRUE(shows(picture.at(), {255, 188, 0}));
  EXPECT_NEAR(picture.at()[3], 127.5, 0.5);
  EXPECT_TRUE(shows(picture.at(0.75, 0), {0, 188, 255}));
  EXPECT_EQ(picture.at(0.75, 0)[3], 51);
  EXPECT_EQ(picture.at(0.3, 0), (Rgba{0, 0, 0, 0}));
  EXPECT_EQ(draw(Shading::Lambert).at(-0.5, 0)[3], 255);
}

TEST_F(Frames, OtherFormatsGetTheSamePicture) {
  addSquare(unlit(1, 0.5, 0));
  scene::Renderer renderer = prepare();
  std::array<std::uint8_t, 4> bytes{};
  frame.color = {asBytes(bytes), 1, 1, formats::bgra8};
  renderer.render(device, pose, frame).orThrow();
  EXPECT_EQ(bytes, (Rgba{0, 188, 255, 255}));
  std::array<float, 4> floats{};
  frame.color = {asBytes(floats), 1, 1, formats::rgba32f};
  renderer.render(device, pose, frame).orThrow();
  EXPECT_EQ(floats, (std::array{1.0F, 0.5F, 0.0F, 1.0F}));
}

TEST_F(Frames, MapsHoldTheNearestSurfacesDistanceAndNode) {
  addSquare(unlit(1, 1, 1), {-1, 0, -2});
  addSquare(unlit(1, 1, 1, 0.6, "BLEND"), {-1, 1, 1});
  addSquare(unlit(1, 1, 1, 0.4, "BLEND"), {0, 0, 2});
  addSquare(unlit(1, 1, 1, 0.4, "MASK"), {0, 0, 3});
  std::vector<float> depths(std::size_t{kSide} * kSide);
  std::vector<std::uint32_t> ids(depths.size());
  frame.depth = {asBytes(depths), kSide, kSide, formats::r32f};
  frame.ids = {asBytes(ids), kSide, kSide, formats::r32ui};
  const std::size_t bottomLeft = depths.size() - kSide;
  for (const Shading shading : kAllShadings) {
    std::fill(ids.begin(), ids.end(), 99);
    draw(shading);
    EXPECT_FLOAT_EQ(depths[0], 4);
    EXPECT_FLOAT_EQ(depths[bottomLeft], 7);
    EXPECT_EQ(depths.back(), std::numeric_limits<float>::infinity());
    EXPECT_EQ((std::array{ids[0], ids[bottomLeft], ids.back()}), (std::array{2U, 1U, 0U}));
  }
}

TEST_F(Frames, PartsHaveTheBytesOfTheWhole) {
  constexpr std::uint32_t kWidth = 157, kHeight = 101;
  model = scene::builtInModel().value();
  scene::evaluatePose(model, {}, pose).orThrow();
  frame = {};
  frame.bounds = scene::boundingBox(model, pose).value_or(scene::Box{});
  frame.view = scene::fitView(frame.bounds, 1.5F, {glm::vec3(4, 4, 9), std::nullopt, 0.8F}).value();
  frame.wholeSize = {kWidth, kHeight};
  for (const Shading shading : kAllShadings) {
    scene::Renderer renderer =
        scene::Renderer::create(model, {shading, {}, {}, shading == Shading::Pbr ? 1.0F : 0}).value();
    if (shading == Shading::Unlit) frame.background = glm::vec4(0);
    const auto drawPart = [&](std::vector<Rgba>& pixels, std::vector<float>& depths, const Rect& part) {
      const auto window = [&](Span<std::byte> all, const Format& format) {
        const std::size_t skipped = (std::size_t{kWidth} * part.y + part.x) * 4;
        return ImageView{{all.data() + skipped, all.size() - skipped}, part.width, part.height, format, kWidth * 4};
      };
      frame.color = window(asBytes(pixels), formats::rgba8);
      frame.depth = window(asBytes(depths), formats::r32f);
      frame.origin = {part.x, part.y};
      renderer.render(device, pose, frame).orThrow();
    };
    std::vector<Rgba> whole(std::size_t{kWidth} * kHeight), joined = whole;
    std::vector<float> wholeDepths(whole.size()), joinedDepths = wholeDepths;
    drawPart(whole, wholeDepths, {0, 0, kWidth, kHeight});
    for (const Rect& part : {Rect{0, 0, 75, 43}, {75, 0, 82, 43}, {0, 43, 157, 1}, {0, 44, 1, 57}, {1, 44, 156, 57}})
      drawPart(joined, joinedDepths, part);
    EXPECT_GT(std::set<Rgba>(whole.begin(), whole.end()).size(), 4U);
    EXPECT_TRUE(joined == whole) << static_cast<int>(shading);
    EXPECT_TRUE(joinedDepths == wholeDepths) << static_cast<int>(shading);
  }
}

TEST_F(Frames, ASteadyFrameAllocatesNothing) {
  addSquare(surface(1, 1, 1));
  const int offsets = gltf.addAccessor("VEC3", std::vector<float>(12, 0.1F));
  gltf.primitive()["targets"] = Json::array({{{"POSITION", offsets}}});
  gltf.json["meshes"][0]["weights"] = {1};
  addSquare(unlit(1, 1, 1, 0.5, "BLEND"));
  addLight({{"type", "directional"}});
  addLight({{"type", "point"}});
  frame.background = glm::vec4(0);
  Picture picture;
  frame.color = {asBytes(picture.pixels), kSide, kSide};
  for (const Shading shading : kAllShadings) {
    desc.shading = shading;
    scene::Renderer renderer = prepare();
    for (int warmUp = 0; warmUp < 2; ++warmUp) renderer.render(device, pose, frame).orThrow();
    const std::size_t before = allocationCount();
    renderer.render(device, pose, frame).orThrow();
    EXPECT_EQ(allocationCount(), before) << static_cast<int>(shading);
  }
}

TEST_F(Frames, AFailedAllocationIsAnErrorAndTheRendererStillWorks) {
  addSquare(unlit(1, 0, 0));
  frame.background = glm::vec4(0);
  desc.shading = Shading::Unlit;
  Picture picture;
  for (std::size_t failing = 1;; ++failing) {
    scene::Renderer renderer = prepare();
    frame.color = {asBytes(picture.pixels), kSide, kSide};
    failAllocation(allocationCount() + failing);
    const Status status = renderer.render(device, pose, frame);
    failAllocation(0);
    ASSERT_EQ(draw(renderer).at(), (Rgba{255, 0, 0, 255})) << failing;
    if (status.ok()) break;
    ASSERT_EQ(status.code(), ErrorCode::OutOfMemory) << status.message();
  }
}

TEST_F(Frames, BadFramesAreRefusedByNameAndChangeNoPixel) {
  addSquare(unlit(1, 1, 1));
  scene::Renderer renderer = prepare();
  Picture picture;
  frame.color = {asBytes(picture.pixels), kSide, kSide};
  const auto expectRefusal = [&](const char* word, const auto& spoil) {
    scene::FrameDesc bad = frame;
    scene::Pose badPose = pose;
    spoil(bad, badPose);
    const Status status = renderer.render(device, badPose, bad);
    EXPECT_NE(status.message().find(word), std::string::npos) << word << ": " << status.message();
    EXPECT_EQ(picture.pixels, Picture().pixels);
  };
  using F = scene::FrameDesc&;
  using P = scene::Pose&;
  constexpr float kNan = std::numeric_limits<float>::quiet_NaN();
  expectRefusal("no color image", [](F f, P) { f.color = {}; });
  expectRefusal("memory", [](F f, P) { f.color.height *= 2; });
  expectRefusal("samples", [](F f, P) { f.samples = 2; });
  expectRefusal("wholeSize", [](F f, P) { f.origin.x = 1; });
  expectRefusal("16384", [](F f, P) { f.wholeSize = {16385, 99}; });
  expectRefusal("background", [&](F f, P) { f.background = {0, kNan, 0, 1}; });
  expectRefusal("exposure", [&](F f, P) { f.exposure = kNan; });
  expectRefusal("light", [](F f, P) { f.light = glm::vec3(0); });
  expectRefusal("r32f", [](F f, P) { f.depth = f.color; });
  expectRefusal("as large", [](F f, P) { f.ids = {f.color.memory, 1, 1, formats::r32ui}; });
  expectRefusal("pose", [](F, P p) { p.instances[0].mesh = 1; });
  expectRefusal("pose", [](F, P p) { p.instances[0].jointCount = 1; });
  expectRefusal("pose", [](F, P p) { p.lights.emplace_back(); });
}

TEST_F(Frames, BadDescriptionsAreRefused) {
  const auto codeOf = [&](const scene::RendererDesc& bad) {
    return scene::Renderer::create(model, bad).status().code();
  };
  EXPECT_EQ(codeOf({static_cast<Shading>(5)}), ErrorCode::InvalidValue);
  EXPECT_EQ(codeOf({{}, static_cast<scene::TextureFilter>(3)}), ErrorCode::InvalidValue);
  EXPECT_EQ(codeOf({{}, {}, {}, -1}), ErrorCode::InvalidValue);
  EXPECT_EQ(codeOf({{}, {}, {asBytes(panorama), 1, 1}}), ErrorCode::InvalidFormat);
  EXPECT_EQ(codeOf({{}, {}, {asBytes(panorama), 9, 9, formats::rgba32f}}), ErrorCode::OutOfRange);
}

}  // namespace
}  // namespace tilerast::test
