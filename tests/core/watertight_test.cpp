// Meshes without gaps or overlaps cover each sample exactly once, however they are clipped.
#include "core/checks.hpp"

namespace tilerast::test {
namespace {

constexpr glm::ivec2 kSize(83, 70);

/// A grid of `cells` squared cells from -extent to extent, with jittered inner vertices and random diagonals.
/// `place` takes its points to clip space.
template <class Place>
void addMesh(Random& random, SceneDraw& draw, int cells, double extent, const Place& place) {
  for (int row = 0; row <= cells; ++row) {
    for (int column = 0; column <= cells; ++column) {
      glm::dvec2 point(column, row);
      // Less than a quarter of a cell keeps every cell convex.
      if (row % cells != 0 && column % cells != 0)
        point += glm::dvec2{random.real(-0.2F, 0.2F), random.real(-0.2F, 0.2F)};
      draw.addVertex(place((point * (2.0 / cells) - 1.0) * extent));
    }
  }
  const std::uint32_t pitch = cells + 1;
  for (int cell = 0; cell < cells * cells; ++cell) {
    const std::uint32_t first = cell / cells * pitch + cell % cells;
    const std::uint32_t ring[] = {first, first + 1, first + pitch + 1, first + pitch};
    const std::uint32_t turn = random.below(4);
    for (const std::uint32_t corner : {0, 1, 2, 2, 3, 0}) draw.indices.push_back(ring[(corner + turn) % 4]);
  }
  draw.indexType = IndexType::Uint32;
  draw.range.indexCount = static_cast<std::uint32_t>(draw.indices.size());
}

/// Red counts the layers of a sample.
Scene countingScene(std::uint32_t samples, ShaderKind shader = ShaderKind::Plain, glm::ivec2 origin = {}) {
  Scene scene = colorScene(kSize.x, kSize.y, {ChannelType::Float32, 2}, samples);
  scene.origin = origin;
  SceneDraw& draw = scene.addDraw(shader);
  draw.uniforms.flatShaded = true;
  draw.pipeline.targets[0].blend.color = {BlendFactor::One, BlendFactor::One};
  draw.queried = true;
  return scene;
}

testing::AssertionResult coversEachSampleOnce(const Scene& scene) {
  const Frame frame = drawScene(scene);
  for (int y = 0; y < scene.height; ++y) {
    for (int x = 0; x < scene.width; ++x) {
      const double layers = frame.pictures[0].at(x, y).x;
      if (layers != 1)
        return testing::AssertionFailure() << "pixel (" << x << ", " << y << ") has " << layers << " layers";
    }
  }
  // An average could hide a gap behind an overlap. Without blending only the gap shows.
  Scene opaque = scene;
  for (SceneDraw& draw : opaque.draws) draw.pipeline.targets[0].blend = {};
  if (drawScene(opaque).pictures[0].hash() != frame.pictures[0].hash())
    return testing::AssertionFailure() << "a sample is not covered";
  return testing::AssertionSuccess();
}

/// Whether no sample is covered twice, and all are that the reference is sure of.
testing::AssertionResult coversItsPartOnce(const Scene& scene, const Scene& outline) {
  Scene opaque = scene;
  opaque.draws[0].pipeline.targets[0].blend = {};
  const Frame frame = drawScene(scene);
  if (drawScene(opaque).pictures[0].hash() != frame.pictures[0].hash())
    return testing::AssertionFailure() << "a sample is covered twice";
  const reference::Drawing expected = reference::draw(outline);
  const auto comparison = reference::compare(scene, frame, expected.frame, expected, kExact);
  if (!comparison.firstDifference.empty()) return testing::AssertionFailure() << comparison.firstDifference;
  if (expected.passedSamples == 0 || expected.cutShapes == 0)
    return testing::AssertionFailure() << "nothing was clipped";
  return testing::AssertionSuccess();
}

auto inPerspective(Random& random) {
  return [&random](glm::dvec2 point) { return glm::dvec4(point, 0, 1) * double{random.real(0.2F, 5)}; };
}

class Watertight : public testing::TestWithParam<std::uint32_t> {};
INSTANTIATE_TEST_SUITE_P(Samples, Watertight, testing::Values(1, 4));

TEST_P(Watertight, FromTinyTrianglesToOnesPastTheGuardBand) {
  Random random(1);
  for (const auto& [cells, extent] :
       {std::pair{150, 1.01}, {40, 1.0}, {9, 1.3}, {2, 1.0}, {6, 20.0}, {4, 700.0}, {2, 3000.0}, {4, 1e5}, {2, 1e9}}) {
    for (int repeat = 0; repeat < (cells > 10 ? 2 : 12); ++repeat) {
      Scene scene = countingScene(GetParam());
      addMesh(random, scene.draws[0], cells, extent, inPerspective(random));
      EXPECT_TRUE(coversEachSampleOnce(scene)) << cells << " cells to " << extent << ", repeat " << repeat;
    }
  }
}

TEST_P(Watertight, FansWhoseSpokesLeaveTheGuardBand) {
  Random random(2);
  for (int repeat = 0; repeat < 30; ++repeat) {
    Scene scene = countingScene(GetParam());
    SceneDraw& draw = scene.draws[0];
    draw.pipeline.topology = Topology::TriangleFan;
    draw.addVertex({random.real(-1, 1), random.real(-1, 1), 0, 1});
    const int spokes = random.between(5, 60);
    for (int i = 0; i < spokes; ++i) {
      const double angle = (i + double{random.real(0, 0.5F)}) * 6.283 / spokes;
      const double length = random.among({100.0, 700.0, 800.0, 1e4, 1e7});
      draw.addVertex(glm::dvec4(std::cos(angle) * length, std::sin(angle) * length, 0, 1));
    }
    draw.addVertex(glm::uintBitsToFloat(draw.streams[kPosition].read(1)));
    EXPECT_TRUE(coversEachSampleOnce(scene)) << "repeat " << repeat;
  }
}

TEST_P(Watertight, VerticesExactlyOnSamples) {
  Random random(3);
  for (int repeat = 0; repeat < 10; ++repeat) {
    Scene scene = countingScene(GetParam());
    SceneDraw& draw = scene.draws[0];
    const glm::dvec2 sample = GetParam() == 1 ? glm::dvec2(0.5) : glm::dvec2(0.875, 0.375);
    addMesh(random, draw, 12, 60, [&](glm::dvec2 point) { return draw.positionAt(glm::round(point) + 40.0 + sample); });
    EXPECT_TRUE(coversEachSampleOnce(scene)) << "repeat " << repeat;
  }
}

TEST_P(Watertight, TheFarCornerOfTheLargestFrame) {
  Random random(4);
  for (const double extent : {0.01, 0.05, 1.0, 3.0, 50.0}) {
    for (int repeat = 0; repeat < 6; ++repeat) {
      Scene scene = countingScene(GetParam(), ShaderKind::Plain, glm::ivec2(limits::imageSize) - kSize);
      scene.draws[0].viewport = {0, 0, limits::imageSize, limits::imageSize};
      const glm::dvec2 centre(0.995, -0.995);
      addMesh(random, scene.draws[0], 10, extent, [&](glm::dvec2 point) {
        // One vertex lies in the attachments, so that even the longest edges cross them.
        return inPerspective(random)(glm::length(point) < extent / 10 ? centre : centre + point);
      });
      EXPECT_TRUE(coversEachSampleOnce(scene)) << "extent " << extent << ", repeat " << repeat;
    }
  }
}

TEST_P(Watertight, AFloorCutByTheNearAndFarPlanes) {
  Random random(5);
  for (int repeat = 0; repeat < 30; ++repeat) {
    const double roll = random.real(-0.6F, 0.6F), near = random.real(0.3F, 1), far = random.real(2, 3.5F);
    const auto onFloor = [&](glm::dvec2 point) {
      const double w = point.y;
      return glm::dvec4(point.x, roll * point.x - 0.4, (w * (far + near) - 2 * far * near) / (far - near), w);
    };
    Scene scene = countingScene(GetParam());
    Scene outline = scene;
    addMesh(random, scene.draws[0], random.among({3, 9, 25}), 5, onFloor);
    addMesh(random, outline.draws[0], 1, 5, onFloor);
    EXPECT_TRUE(coversItsPartOnce(scene, outline)) << "repeat " << repeat;
  }
}

TEST_P(Watertight, ARoomAroundTheEye) {
  Random random(6);
  for (int repeat = 0; repeat < 20; ++repeat) {
    Scene scene = countingScene(GetParam());
    SceneDraw& draw = scene.draws[0];
    draw.pipeline.raster.depthClip = random.upTo(DepthClip::Clamp);
    const double near = random.among({1e-5, 1e-2});
    const glm::dvec3 a = glm::normalize(glm::dvec3{random.real(-1, 1), random.real(-1, 1), random.real(0.1F, 1)});
    const glm::dvec3 b = glm::normalize(glm::cross(a, {0.6, 0.8, 0}));
    for (const glm::dvec3& corner : {a, b, -a, -b, glm::cross(a, b), glm::cross(b, a)})
      draw.addVertex(glm::dvec4(corner.x, corner.y, corner.z * 0.9 - near, corner.z));
    draw.indices = {0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4, 1, 0, 5, 2, 1, 5, 3, 2, 5, 0, 3, 5};
    draw.indexType = IndexType::Uint8;
    draw.range.indexCount = 24;
    EXPECT_TRUE(coversEachSampleOnce(scene)) << "repeat " << repeat;
  }
}

TEST_P(Watertight, AMeshCutByUserPlanes) {
  Random random(7);
  for (int repeat = 0; repeat < 30; ++repeat) {
    Scene scene = countingScene(GetParam(), ShaderKind::Clipping);
    for (glm::vec4& plane : scene.draws[0].uniforms.planes)
      plane = {random.real(-1, 1), random.real(-1, 1), random.real(0.3F, 0.7F), 0};
    Scene outline = scene;
    addMesh(random, scene.draws[0], random.among({2, 7, 30}), 1.5, inPerspective(random));
    addMesh(random, outline.draws[0], 1, 1.5, inPerspective(random));
    EXPECT_TRUE(coversItsPartOnce(scene, outline)) << "repeat " << repeat;
  }
}

TEST_P(Watertight, TheTwoSidesOfAUserPlaneMeet) {
  Random random(8);
  for (int repeat = 0; repeat < 30; ++repeat) {
    Scene scene = countingScene(GetParam(), ShaderKind::Clipping);
    const glm::vec4 plane{random.real(-1, 1), random.real(-1, 1), random.real(-0.3F, 0.3F), 0};
    addMesh(random, scene.draws[0], random.among({2, 7, 30}), 1.5, inPerspective(random));
    scene.draws.push_back(scene.draws[0]);
    scene.draws[0].uniforms.planes[repeat % 8] = plane;
    scene.draws[1].uniforms.planes[repeat % 8] = -plane;
    EXPECT_TRUE(coversEachSampleOnce(scene)) << "repeat " << repeat;
  }
}

}  // namespace
}  // namespace tilerast::test
