// The demos that combine or filter pictures: transparency, sprites, shadertoy, stereo and accumulation.
#include <complex>

#include "accumulation/accumulation.hpp"
#include "examples/shot.hpp"
#include "shadertoy/shadertoy.hpp"
#include "sprites/sprites.hpp"
#include "stereo/stereo.hpp"
#include "transparency/transparency.hpp"

namespace tilerast::demos {

namespace {

TEST(Transparency, AlphaBlendsFromTheBackAndAdditiveSums) {
  const auto demo = transparency::make({0.25F});
  const auto empty = transparency::make({0});
  // From the front the discs are in the order 1, 2, 0; from behind, the reverse.
  for (const bool behind : {false, true}) {
    const ViewOffset view = behind ? ViewOffset{kPi, 0, 7} : ViewOffset{};
    const Shot shot(demo, 0, view);
    const Shot backdrop(empty, 0, view);
    for (int panel = 0; panel < 2; ++panel) {
      const glm::ivec2 pixel = Lookout(transparency::kOrbit, panel, 3, view).pixelOf({0, 2.1F, 0});
      glm::vec3 expected = linearOf(backdrop.at(pixel));
      for (const int disc : {behind ? 0 : 1, 2, behind ? 1 : 0}) {
        expected = expected * (panel == 0 ? 0.75F : 1) + transparency::kDiscs[disc].color * 0.25F;
      }
      EXPECT_LE(difference(shot.at(pixel), displayed(expected)), 2) << "panel " << panel << ", behind " << behind;
    }
  }
}

TEST(Transparency, TheScreenDoorKeepsItsShareOfWholePixels) {
  const Shot backdrop(transparency::make({0}));
  const glm::ivec2 corner = Lookout(transparency::kOrbit, 2, 3).pixelOf({0, 3.4F, 0.3F});
  for (const int sixteenths : {3, 10, 16}) {
    const Shot shot(transparency::make({real(sixteenths) / 16}));
    int kept = 0;
    for (int i = 0; i < 16; ++i) {
      const glm::ivec2 pixel = corner + glm::ivec2(i % 4, i / 4);
      const bool isDisc = difference(shot.at(pixel), displayed(transparency::kDiscs[0].color)) == 0;
      EXPECT_TRUE(isDisc || shot.at(pixel) == backdrop.at(pixel));
      kept += isDisc ? 1 : 0;
    }
    EXPECT_EQ(kept, sixteenths);
  }
}

TEST(Sprites, TheOverlayCopiesItsTexels) {
  using namespace sprites;
  for (const int scale : {1, 2}) {
    const Shot shot(make({{}, 0}), 0, {0, -0.1F}, {600, scale * kRowsPerOverlayScale});
    for (int i = 0; i < kPictureTexels * kPictureTexels * scale * scale; ++i) {
      const glm::ivec2 offset(i % (kPictureTexels * scale), i / (kPictureTexels * scale));
      const glm::vec2 uv = (glm::vec2(offset / scale) + 0.5F) / real(kPictureTexels);
      const glm::vec4 texel = atlasAt({(real(Picture::Heart) + uv.x) / kPictureCount, uv.y});
      const glm::ivec3 seen = shot.at(offset + kOverlayMargin);
      ASSERT_TRUE(texel.a == 0 ? seen.b > seen.r && seen.b > 150 : difference(seen, toBytes(texel)) == 0) << i;
    }
  }
}

TEST(Sprites, BillboardsFaceTheCamera) {
  const auto empty = sprites::make({{}, 0});
  const auto covered = [&](const std::unique_ptr<Demo>& demo, const ViewOffset& view) {
    return real(Shot(demo, 0, view).countDifferent(Shot(empty, 0, view)));
  };
  const auto tree = sprites::make({{{sprites::kOrbit.target, real(sprites::Picture::Oak), glm::vec2(1)}}, 0});
  const float front = covered(tree, {});
  EXPECT_GT(front, 3000);
  for (const float yaw : {0.8F, kPi / 2, kPi}) EXPECT_NEAR(covered(tree, {yaw}) / front, 1, 0.01);
  // From above, a tree is foreshortened, since it stays upright. A flame is not.
  EXPECT_LT(covered(tree, {0, 1.2F}) / front, 0.4);
  const auto flame = sprites::make({{}, 1});
  EXPECT_NEAR(covered(flame, {0, 1.2F}) / covered(flame, {}), 1, 0.3);
}

TEST(Shadertoy, EachPixelEscapesInItsOwnTime) {
  Shot shot(shadertoy::make({glm::vec3(0)}));
  const shadertoy::FractalUniforms u = shadertoy::fractalUniforms({shot.image()});
  int inside = 0;
  int wrong = 0;
  constexpr int kStride = 7;
  for (int i = 0; i < shot.area(); i += kStride) {
    const glm::ivec2 pixel(i % shot.size.x, i / shot.size.x);
    const glm::dvec2 start = glm::dvec2(u.corner) + (glm::dvec2(pixel) + 0.5) * glm::dvec2(u.pixelSize);
    std::complex<double> z(start.x, start.y);
    int steps = 0;
    for (; steps < shadertoy::kIterations && std::norm(z) < shadertoy::kEscapeSquared; ++steps)
      z = z * z + std::complex<double>(u.constant.x, u.constant.y);
    glm::vec3 color(0);
    if (std::norm(z) >= shadertoy::kEscapeSquared) {
      const auto depth = static_cast<float>(
          std::sqrt(std::max(steps + 3 - std::log2(std::log2(std::norm(z))), 0.0) / shadertoy::kIterations));
      color = (0.5F - 0.5F * glm::cos(depth * 8 + glm::vec3(-0.9F, -0.3F, 0.4F))) * std::min(depth * 3 + 0.1F, 1.0F);
    } else {
      ++inside;
    }
    wrong += difference(shot.at(pixel), toBytes(color)) > 1 ? 1 : 0;
  }
  EXPECT_GT(inside, 100);
  // Near the set's boundary the orbit is chaotic, so floats and doubles part ways.
  EXPECT_LT(wrong, shot.area() / kStride / 100);
}

TEST(Shadertoy, TheSecondPassAddsTheSobelGradient) {
  const Shot plain(shadertoy::make({glm::vec3(0)}));
  const Shot edged(shadertoy::make({glm::vec3(0.25F)}));
  const int wrong = plain.count([&](glm::ivec2 pixel) {
    if (pixel.y % 9 != 0) return false;
    glm::vec2 gradient(0);
    for (int i = 0; i < 9; ++i) {
      const glm::ivec2 offset(i % 3 - 1, i / 3 - 1);
      const glm::vec3 color = plain.at(glm::clamp(pixel + offset, glm::ivec2(0), plain.size - 1));
      gradient += glm::vec2(offset) * (i % 2 == 1 ? 2.0F : 1.0F) * glm::dot(color, {0.3F, 0.6F, 0.1F});
    }
    return difference(edged.at(pixel), toBytes((glm::vec3(plain.at(pixel)) + 0.25F * glm::length(gradient)) / 255.0F)) >
           2;
  });
  EXPECT_EQ(wrong, 0);
  EXPECT_GT(edged.countDifferent(plain, 30), plain.area() / 20);
}

/// The centre of what has mostly that colour in one eye, from -1 to 1 across its panel.
glm::vec2 findBall(const Shot& shot, int channel, int eye) {
  const glm::ivec2 panel(shot.size.x / 2, shot.size.y);
  glm::vec2 sum(0);
  const int pixels = shot.count([&](glm::ivec2 p) {
    const bool found = p.x / panel.x == eye && shot.at(p)[channel] > 90 && isMostly(channel, shot.at(p));
    if (found) sum += glm::vec2(p.x % panel.x, p.y) + 0.5F;
    return found;
  });
  return sum / real(pixels) / glm::vec2(panel) * 2.0F - 1.0F;
}

TEST(Stereo, DisparityFollowsDepth) {
  const stereo::Settings settings{.distortion = {}};
  const Shot shot(stereo::make(settings));
  const Camera head = Lookout(stereo::kOrbit, 0, 2).camera;
  for (const auto& [channel, ball] : {std::pair(0, stereo::kNearBall), std::pair(1, stereo::kFarBall)}) {
    const float depth = -(head.toView * glm::vec4(ball, 1)).z;
    const float expected = head.projection[0][0] * settings.eyeDistance * (1 / depth - 1 / stereo::kOrbit.distance);
    EXPECT_NEAR(findBall(shot, channel, 0).x - findBall(shot, channel, 1).x, expected, 0.005);
    EXPECT_NEAR(findBall(shot, channel, 0).y, findBall(shot, channel, 1).y, 0.005);
  }
}

TEST(Stereo, TheLensPullsPointsTowardsEachEyesCentre) {
  const stereo::Settings settings{.dispersion = 0};
  const Shot straight(stereo::make({.distortion = {}}));
  const Shot bent(stereo::make(settings));
  const glm::ivec2 panel(bent.size.x / 2, bent.size.y);
  const int wrong = bent.count([&](glm::ivec2 pixel) {
    if (pixel.y % 5 != 0) return false;
    const glm::ivec2 corner(pixel.x / panel.x * panel.x, 0);
    const glm::vec2 shown = (glm::vec2(pixel - corner) + 0.5F) / glm::vec2(panel) * 2.0F - 1.0F;
    const float squared = glm::dot(shown, shown);
    const glm::vec2 drawn = shown * (1 + squared * (settings.distortion.x + squared * settings.distortion.y));
    const float reach = std::max(std::abs(drawn.x), std::abs(drawn.y));
    if (reach > 0.97F) return reach > 1.001F && brightness(bent.at(pixel)) != 0;  // The rim fades.
    const glm::vec2 source = (drawn + 1.0F) / 2.0F * glm::vec2(panel) - 0.5F;
    const auto at = [&](int x, int y) {
      return glm::vec3(straight.at(corner + glm::ivec2(source) + glm::ivec2(x, y)));
    };
    const glm::vec2 t = glm::fract(source);
    const glm::vec3 expected = glm::mix(glm::mix(at(0, 0), at(1, 0), t.x), glm::mix(at(0, 1), at(1, 1), t.x), t.y);
    return difference(bent.at(pixel), glm::round(expected)) > 1;
  });
  EXPECT_EQ(wrong, 0);
}

TEST(Accumulation, MotionBlurIsTheMeanOfItsMoments) {
  const Shot blurred(accumulation::make({4, 0.25F, 0, 0}), 1);
  const auto still = accumulation::make({1, 0, 0, 0});
  std::vector<Shot> moments;
  for (const int offset : {-3, -1, 1, 3}) moments.emplace_back(still, 1 + offset / 32.0);
  const int wrong = blurred.count([&](glm::ivec2 pixel) {
    if (pixel.y % 3 != 0) return false;
    glm::vec3 mean(0);
    for (const Shot& moment : moments) mean += linearOf(moment.at(pixel)) / 4.0F;
    return difference(blurred.at(pixel), displayed(mean)) > 1;
  });
  EXPECT_EQ(wrong, 0);
  EXPECT_GT(blurred.countDifferent(moments[0], 20), 500);
}

TEST(Accumulation, OnlyThePlaneOfFocusStaysSharp) {
  const Shot pinhole(accumulation::make({16, 0, 0, 1}));
  const Shot lens(accumulation::make({16, 0, 0.25F, 1}));
  const Lookout lookout(accumulation::kOrbit);
  // The sum of squared steps along a row of tiles, which blur lowers.
  const auto sharpness = [&](float z) {
    const int y = lookout.pixelOf({0, 0, z}).y;
    glm::vec2 sums(0);
    for (int x = 190; x < 290; ++x) {
      const glm::vec2 steps(lens.at({x + 1, y}).g - lens.at({x, y}).g, pinhole.at({x + 1, y}).g - pinhole.at({x, y}).g);
      sums += steps * steps;
    }
    return sums.x / sums.y;
  };
  EXPECT_GT(sharpness(0.25F), 0.9);
  EXPECT_LT(sharpness(1.5F), 0.4);
}

}  // namespace

}  // namespace tilerast::demos
