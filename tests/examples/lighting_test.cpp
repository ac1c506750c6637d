// The demos about light: phong, shadows, mirror, deferred, parallax and skybox.
#include "deferred/deferred.hpp"
#include "examples/shot.hpp"
#include "mirror/mirror.hpp"
#include "parallax/parallax.hpp"
#include "phong/phong.hpp"
#include "shadows/shadows.hpp"
#include "skybox/skybox.hpp"

namespace tilerast::demos {

namespace {

glm::vec3 litFloor(const phong::Lighting& lights, glm::vec3 point, glm::vec3 eye) {
  const auto from = [&](const phong::PointLight& light) {
    const float range = glm::distance(light.position, point);
    return light.color * (light.position.y / range) /
           (light.attenuation.x + range * (light.attenuation.y + range * light.attenuation.z));
  };
  const phong::SpotLight& spot = lights.spot;
  const float cone = glm::smoothstep(spot.outerCosine, spot.innerCosine,
                                     glm::dot(glm::normalize(point - spot.source.position), spot.axis));
  const glm::vec3 light =
      lights.ambient + lights.moon.color * lights.moon.toLight.y + from(lights.lamp) + from(spot.source) * cone;
  const bool dark = static_cast<int>(std::floor(point.x) + std::floor(point.z)) % 2 != 0;
  const float fog = std::pow(glm::distance(eye, point) * lights.fogDensity, 2.0F);
  return glm::mix(phong::kFogColor, light * phong::kFloor.color * (dark ? 1 - phong::kFloor.checker : 1),
                  std::exp(-fog));
}

TEST(Phong, TheFloorFollowsTheLightsAndTheFog) {
  const Lookout lookout(phong::kOrbit);
  for (const float density : {0.0F, 0.055F, 0.15F}) {
    const phong::Lighting lights{.fogDensity = density};
    const Shot shot(phong::make(lights));
    // From under the lamp, through the dark between, into the spot's cone.
    for (const float x : {-2.5F, -1.5F, -0.5F, 0.5F, 1.5F, 2.5F}) {
      for (const float z : {1.5F, 2.5F}) {
        const glm::ivec2 pixel = lookout.pixelOf({x, 0, z});
        EXPECT_LE(
            difference(shot.at(pixel), displayed(litFloor(lights, lookout.hitAtHeight(pixel, 0), lookout.camera.eye))),
            1)
            << x << ' ' << z;
      }
    }
  }
}

TEST(Phong, FlatIsConstantGouraudLinearAndBlinnPhongSharp) {
  // A light at the eye, far away, so that each ball has its highlight in the middle.
  phong::Lighting lights{.ambient = {}, .moon = {{0, 0.218F, 0.976F}, glm::vec3(0.6F)}, .fogDensity = 0};
  lights.lamp.color = lights.spot.source.color = {};
  const Shot shot(phong::make(lights), 0.4);
  const Lookout lookout(phong::kOrbit);
  int level[3] = {};
  int peak[3] = {};
  for (int ball = 0; ball < 3; ++ball) {
    const glm::ivec2 center = lookout.pixelOf(phong::kBallCenters[ball]);
    level[ball] = shot.count([&](glm::ivec2 p) {
      if (std::abs(p.x - center.x) > 30 || std::abs(p.y - center.y) > 30) return false;
      peak[ball] = std::max(peak[ball], shot.at(p).b);
      return shot.at(p) == shot.at(p + 2);
    });
  }
  EXPECT_GT(level[0], 61 * 61 / 2);
  EXPECT_LT(std::max(level[1], level[2]), level[0] / 2);
  // Only shading each pixel finds the full highlight between the vertices.
  EXPECT_NEAR(peak[2], displayed(glm::vec3(0.6F * 1.16F)).b, 3);
  EXPECT_LT(peak[1], peak[2] - 10);
}

TEST(Shadows, BothHideTheSunBehindTheBall) {
  const Shot shot(shadows::make());
  const glm::vec3 center = shadows::kBallCenter - kToSun * shadows::kBallCenter.y / kToSun.y;
  for (int panel = 0; panel < 2; ++panel) {
    const Lookout lookout(shadows::kOrbit, panel, 2);
    const glm::ivec2 middle = lookout.pixelOf(center);
    int shaded = 0;
    const int wrong = shot.count([&](glm::ivec2 pixel) {
      if (std::abs(pixel.x - middle.x) > 35 || std::abs(pixel.y - middle.y) > 18) return false;
      const float miss = glm::length(glm::cross(lookout.hitAtHeight(pixel, 0) - center, kToSun));
      // The lightest tile in shade is darker than the darkest in the sun.
      const bool dark = shot.at(pixel).r < 130;
      shaded += dark ? 1 : 0;
      return std::abs(miss - 0.55F) > 0.04F && dark != (miss < 0.55F);
    });
    EXPECT_GT(shaded, 500);
    EXPECT_EQ(wrong, 0) << "panel " << panel;
  }
}

TEST(Shadows, TheMapAndTheVolumesDifferOnlyAtEdges) {
  const auto demo = shadows::make();
  for (const ViewOffset& view : {ViewOffset{}, ViewOffset{2, 0.3F}, ViewOffset{1.2F, -0.7F, 5}}) {
    const Shot shot(demo, 1, view);
    const glm::ivec2 across(shot.size.x / 2, 0);
    EXPECT_LT(shot.count([&](glm::ivec2 p) {
      return p.x > 0 && p.x < across.x - 1 && difference(shot.at(p), shot.at(p + across)) > 24;
    }),
              shot.area() / 100);
  }
}

TEST(Mirror, TheMirroredPixelEqualsItsSource) {
  const Shot shot(mirror::make());
  const Lookout lookout(mirror::kOrbit);
  // The block, then a light and a dark tile.
  for (const glm::vec3 source : {mirror::kBlockTop, glm::vec3(-1.5F, 0, 2.5F), glm::vec3(-0.5F, 0, 2.5F)}) {
    const glm::ivec3 seen = shot.at(lookout.pixelOf(source));
    const glm::ivec3 mirrored = shot.at(lookout.pixelOf(source * glm::vec3(1, 1, -1)));
    EXPECT_EQ(difference(seen, mirrored), 0) << source.x;
  }
  EXPECT_TRUE(isMostly(0, shot.at(lookout.pixelOf(mirror::kBlockTop))));
}

TEST(Mirror, TheClipPlaneAndTheStencilKeepOutWhatIsBehind) {
  const Shot clipped(mirror::make());
  const Shot unclipped(mirror::make({.clip = false}));
  const Lookout lookout(mirror::kOrbit);
  const auto inGlass = [&](glm::ivec2 pixel, float margin) {
    const glm::vec3 ray = lookout.rayThrough(pixel);
    const glm::vec3 hit = lookout.camera.eye - ray * lookout.camera.eye.z / ray.z;
    return std::abs(hit.x) < 2.3F + margin && hit.y > 0.15F - margin && hit.y < 3.1F + margin;
  };
  EXPECT_EQ(clipped.count([&](glm::ivec2 p) { return isMostly(1, clipped.at(p)) && inGlass(p, 0); }), 0);
  EXPECT_GT(unclipped.count([&](glm::ivec2 p) { return isMostly(1, unclipped.at(p)) && inGlass(p, 0); }), 1000);
  EXPECT_EQ(clipped.count([&](glm::ivec2 p) { return clipped.at(p) != unclipped.at(p) && !inGlass(p, 0.05F); }), 0);
}

TEST(Deferred, EqualsForward) {
  const auto deferredDemo = deferred::make();
  const auto forwardDemo = deferred::make(deferred::Path::Forward);
  // In the second view the eye is inside several volumes.
  for (const ViewOffset& view : {ViewOffset{}, ViewOffset{0.3F, 0.2F, 5}}) {
    const Shot shot(deferredDemo, 2, view);
    const Shot reference(forwardDemo, 2, view);
    // Each of up to ten lights rounds its sum, and a highlight magnifies the rounding of the 8-bit normal.
    EXPECT_LT(shot.countDifferent(reference, 5), shot.area() / 50);
    EXPECT_EQ(shot.countDifferent(reference, 24), 0);
    EXPECT_GT(shot.count([&](glm::ivec2 p) { return brightness(shot.at(p)) > 200; }), shot.area() / 4);
  }
}

TEST(Parallax, ASunkenStripeAppearsWhereTheRayReachesIt) {
  const auto stripes = [](glm::vec2 uv) { return uv.y < 0.5F ? glm::vec4(1, 0, 0, 0.3F) : glm::vec4(0, 1, 0, 0.3F); };
  const Shot shot(parallax::make({stripes}));
  for (int panel = 0; panel < 2; ++panel) {
    const Lookout lookout(parallax::kOrbit, panel, 2);
    const float depth = panel == 0 ? 0 : 0.7F * parallax::kReliefDepth;
    const int wrong = shot.count([&](glm::ivec2 p) {
      if (p.y < 60 || std::abs(p.x - (120 + 240 * panel)) > 110) return false;
      const float v = glm::fract(lookout.hitAtHeight(p, -depth).z / parallax::kTileSize);
      return std::abs(std::abs(v - 0.5F) - 0.25F) < 0.24F && (shot.at(p).r > shot.at(p).g) != (v < 0.5F);
    });
    EXPECT_EQ(wrong, 0) << "panel " << panel;
  }
}

TEST(Parallax, SlopesThatFaceTheLampAreBrighter) {
  const auto ridges = [](glm::vec2 uv) {
    return glm::vec4(glm::vec3(0.7F), 2 * std::abs(glm::fract(4 * uv.x) - 0.5F));
  };
  const auto demo = parallax::make({ridges});
  const Lookout lookout(parallax::kOrbit, 0, 2);
  for (const float seconds : {0.0F, 5.0F}) {
    const Shot shot(demo, seconds);
    const int facingRight = brightness(shot.at(lookout.pixelOf({0.06F, 0, 0.1F})));
    const int facingLeft = brightness(shot.at(lookout.pixelOf({-0.06F, 0, 0.1F})));
    EXPECT_GT(parallax::lampAt(seconds).x > 0 ? facingRight - facingLeft : facingLeft - facingRight, 150);
  }
}

/// The landscape in a ball's pixel, which spans many texels: the mean of rays through it and halfway into its
/// neighbours.
glm::vec3 reflectionAt(const Lookout& lookout, glm::ivec2 pixel) {
  const glm::vec3 toBall = skybox::kBallCenter - lookout.camera.eye;
  glm::vec3 sum(0);
  for (int i = 0; i < 9; ++i) {
    const glm::vec3 ray = glm::normalize(
        glm::mix(lookout.rayThrough(pixel), lookout.rayThrough(pixel + glm::ivec2(i % 3, i / 3) - 1), 0.6F));
    const float miss = glm::length(glm::cross(toBall, ray));
    sum += skybox::landscapeAt(glm::reflect(ray, ray * (glm::dot(toBall, ray) - std::sqrt(1 - miss * miss)) - toBall));
  }
  return sum / 9.0F;
}

TEST(Skybox, ShowsTheLandscapeAlongEachRayAndItsReflection) {
  const auto demo = skybox::make();
  // Between them, these see all six faces.
  for (const ViewOffset& view : {ViewOffset{}, ViewOffset{-1.2F, 0.9F}, ViewOffset{-2.6F, -0.9F}}) {
    const Shot shot(demo, 0, view);
    const Lookout lookout(skybox::kOrbit, 0, 1, view);
    const glm::vec3 toBall = skybox::kBallCenter - lookout.camera.eye;
    int seen[2] = {};
    int wrong[2] = {};
    for (int i = 0; i < shot.area(); i += 37) {
      const glm::ivec2 pixel(i % shot.size.x, i / shot.size.x);
      const glm::vec3 ray = lookout.rayThrough(pixel);
      const bool reflects = glm::length(glm::cross(toBall, ray)) < 0.8F;
      if (!reflects && glm::length(glm::cross(lookout.camera.eye, ray)) < 2.7F) continue;
      const glm::vec3 expected = reflects ? reflectionAt(lookout, pixel) : skybox::landscapeAt(ray);
      ++seen[reflects ? 1 : 0];
      wrong[reflects ? 1 : 0] += difference(shot.at(pixel), toBytes(expected)) > (reflects ? 16 : 4) ? 1 : 0;
    }
    // Filtering blurs the ridges, and in the ball also the clouds.
    EXPECT_GT(std::min(seen[0], seen[1]), 150);
    EXPECT_LT(wrong[0], seen[0] / 20);
    EXPECT_LT(wrong[1], seen[1] / 8);
  }
}

}  // namespace

}  // namespace tilerast::demos
