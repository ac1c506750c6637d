#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>

#include "support/random_scene.hpp"

namespace tilerast::test {
namespace {

enum class Depths : std::uint8_t {
  Level,  ///< One exact value, so that Equal can pass.
  Sloped,
  PastBothPlanes,
  BehindTheEye,
};

/// Vertices on the sub-pixel grid, each near the one before.
class Walk {
 public:
  Walk(Random& random, Judge judge, const SceneDraw& draw) : random_(random), draw_(draw) {
    const RasterState& raster = draw.pipeline.raster;
    const bool filled = drawsFilledTriangles(draw.pipeline);
    const bool mayClip = judge == Judge::Itself || filled ||
                         (judge == Judge::Reference && draw.pipeline.topology > Topology::TriangleFan);
    const bool affine = judge == Judge::OpenGl && (drawsLines(draw.pipeline) || draw.texture);
    depths_ = random.oneIn(2) || !mayClip ? random.upTo(Depths::Sloped) : random.upTo(Depths::BehindTheEye);
    if (depths_ == Depths::BehindTheEye && (affine || (judge != Judge::Itself && raster.depthClip == DepthClip::Clamp)))
      depths_ = Depths::PastBothPlanes;
    if (affine && !filled) depths_ = Depths::Level;
    perspective_ = depths_ != Depths::Level && !affine && !random.oneIn(3);
    level_ = random.fraction(1, 7, 8);
    // Coarse grids put edges exactly on pixel centres and on sample positions.
    grid_ = random.among({256, 256, 8, 2});
    step_ = random.among({3, 12, 30, 30, 70});

    const Viewport& view = draw.viewport;
    const float inset = mayClip && random.oneIn(4) ? -25 : 5;  // Leaves room for the shifts.
    low_ = glm::vec2(view.x, std::min(view.y, view.y + view.height)) + inset;
    high_ = glm::vec2(view.x + view.width, std::max(view.y, view.y + view.height)) - inset;
    jump();
  }

  glm::vec4 next() {
    if (random_.oneIn(12)) jump();
    pixel_ = {between(std::max(pixel_.x - step_, low_.x), std::min(pixel_.x + step_, high_.x)),
              between(std::max(pixel_.y - step_, low_.y), std::min(pixel_.y + step_, high_.y))};
    if (depths_ == Depths::BehindTheEye) return aroundTheEye();
    double depth = level_;
    if (depths_ != Depths::Level)
      depth = depths_ == Depths::Sloped ? random_.real(0.02F, 0.98F) : random_.real(-0.5F, 1.5F);
    return draw_.positionAt(pixel_, zOf(depth), perspective_ ? random_.real(0.5F, 3) : 1);
  }

  [[nodiscard]] glm::vec2 pixel() const { return pixel_; }

 private:
  double between(double low, double high) {
    return random_.between(static_cast<int>(low * grid_), static_cast<int>(high * grid_)) / grid_;
  }
  void jump() { pixel_ = {between(low_.x, high_.x), between(low_.y, high_.y)}; }
  [[nodiscard]] double zOf(double depth) const {
    return draw_.pipeline.raster.clipRange == ClipRange::ZeroToOne ? depth : depth * 2 - 1;
  }
  glm::vec4 aroundTheEye() {
    constexpr double kNear = 0.5, kFar = 3;
    const double w = random_.oneIn(4) ? random_.real(-1, -0.1F) : random_.real(0.3F, 3.3F);
    const glm::vec4 position = draw_.positionAt(pixel_, zOf((1 - kNear / w) * kFar / (kFar - kNear)), w);
    return w > 0 ? position : position * glm::vec4(-1, -1, 1, 1);
  }

  Random& random_;
  const SceneDraw& draw_;
  Depths depths_;
  bool perspective_;
  double level_, grid_, step_;
  glm::dvec2 low_, high_, pixel_;
};

Stream randomStream(Random& random, ComponentType type, std::uint32_t components) {
  return {components, type, random.oneIn(2) ? 0 : random.below(9), random.oneIn(2) ? 0 : random.below(9)};
}

void appendRandom(Random& random, Stream& stream) {
  glm::uvec4 words{random.bits(), random.bits(), random.bits(), random.bits()};
  if (stream.type == ComponentType::Float16) words = words % 0x1000U + 0x2C00U;
  if (stream.type == ComponentType::Float32) words = glm::floatBitsToUint(glm::vec4(words % 4096U) / 4095.0F);
  stream.appendBits(words);
}

/// Whole bytes for logic operations, and an alpha that selects a whole number of samples.
glm::vec4 exactColor(Random& random, bool quarterAlpha) {
  return {random.fraction(0, 255, 255), random.fraction(0, 255, 255), random.fraction(0, 255, 255),
          quarterAlpha ? random.fraction(0, 4, 4) : random.fraction(0, 255, 255)};
}

glm::vec3 coordAt(Random& random, Judge judge, const SceneDraw& draw, glm::vec2 pixel) {
  const SceneUniforms& u = draw.uniforms;
  if (judge == Judge::OpenGl && u.textureUse == TextureUse::Varying)
    return u.coordAt0 + u.coordPerX * pixel.x + u.coordPerY * pixel.y;
  if (draw.texture) return {random.real(-1, 2), random.real(-1, 2), random.real(-1, 2)};
  return {0, 0, random.fraction(4, 48, 4)};
}

/// Up to two pixels each way, on the grid.
glm::vec2 randomShift(Random& random, const Viewport& view) {
  return {random.fraction(-16, 16, 4) / view.width, random.fraction(-16, 16, 4) / view.height};
}

void addVertices(Random& random, Judge judge, std::uint32_t count, SceneDraw& draw) {
  const PipelineDesc& pipeline = draw.pipeline;
  const bool exact = pipeline.logicOp != LogicOp::Copy || pipeline.raster.alphaToCoverage;
  const auto anyFloats = [&] {
    const ComponentType type = random.upTo(ComponentType::Snorm16);
    return randomStream(random, type, random.among({1, 2, 3, 4, 4, 4, 4}));
  };
  std::vector<Stream>& streams = draw.streams;
  streams[kPosition] = randomStream(random, ComponentType::Float32, 4);
  streams[kColor] = exact ? Stream{} : anyFloats();
  streams[kCoord] = randomStream(random, ComponentType::Float32, 3);
  const auto tagType = static_cast<ComponentType>(
      random.between(static_cast<int>(ComponentType::Uint8), static_cast<int>(ComponentType::Sint32)));
  streams[kTag] = randomStream(random, tagType, random.between(1, 4));
  while (draw.shader == ShaderKind::Wide && streams.size() < limits::attributes) streams.push_back(anyFloats());

  Walk walk(random, judge, draw);
  for (std::uint32_t i = 0; i < count; ++i) {
    streams[kPosition].append(walk.next());
    exact ? streams[kColor].append(exactColor(random, pipeline.raster.alphaToCoverage))
          : appendRandom(random, streams[kColor]);
    streams[kCoord].append({coordAt(random, judge, draw, walk.pixel()), 1});
    appendRandom(random, streams[kTag]);
    for (std::size_t extra = kFirstExtra; extra < streams.size(); ++extra) appendRandom(random, streams[extra]);
  }
}

void addIndices(Random& random, int vertices, SceneDraw& draw) {
  draw.indexType = random.upTo(IndexType::Uint32);
  draw.range.baseVertex = random.oneIn(2) ? 0 : random.between(-3, 3);
  const int first = std::max(draw.range.baseVertex, 0);
  const int end = std::min(vertices, (draw.indexType == IndexType::Uint8 ? 255 : 65535) + draw.range.baseVertex);
  const int reach = random.among({0, 2, 2, vertices});
  for (int i = 0; i < vertices; ++i) {
    const int vertex = first + (i + random.between(0, reach)) % (end - first);
    const bool restart = draw.pipeline.primitiveRestart && random.oneIn(7);
    draw.indices.push_back(restart ? UINT32_MAX : vertex - draw.range.baseVertex);
  }
}

void addInstances(Random& random, SceneDraw& draw) {
  DrawIndexed& range = draw.range;
  if (random.oneIn(4)) {
    range.instanceCount = random.between(2, 4);
    range.firstInstance = random.below(3);
  }
  Stream& shifts = draw.streams[kShift] = randomStream(random, ComponentType::Float32, 2);
  shifts.instanceDivisor = random.between(1, 2);
  while (shifts.size() <= range.firstInstance + (range.instanceCount - 1) / shifts.instanceDivisor)
    shifts.append({randomShift(random, draw.viewport), 0, 0});
}

}  // namespace

float extremeNumber(Random& random) {
  constexpr float kInfinity = std::numeric_limits<float>::infinity();
  constexpr float kNan = std::numeric_limits<float>::quiet_NaN();
  return random.among({kNan, -kNan, kInfinity, -kInfinity, 3.4e38F, -3.4e38F, 1e20F, -1e20F, 2147483648.0F, -65536.0F,
                       1e-20F, 1e-38F, -1e-44F, 0.0F, -0.0F, 1.0F});
}

void spoilVertices(Random& random, Scene& scene) {
  for (SceneDraw& draw : scene.draws) {
    for (Stream& stream : draw.streams) {
      for (std::size_t i = 0; stream.type == ComponentType::Float32 && i < stream.size() * stream.components; ++i) {
        if (!random.oneIn(12)) continue;
        const float value = extremeNumber(random);
        std::memcpy(&stream.bytes[stream.offset + i / stream.components * stream.stride() + i % stream.components * 4],
                    &value, 4);
      }
    }
  }
}

void addRandomGeometry(Random& random, Judge judge, int density, SceneDraw& draw) {
  const int vertices = density * (random.oneIn(8) ? random.between(60, 150) : random.between(9, 30));
  addVertices(random, judge, vertices, draw);
  if (!random.oneIn(3)) addIndices(random, vertices, draw);
  draw.range.firstIndex = random.oneIn(2) ? 0 : random.below(4);
  draw.range.indexCount = vertices - draw.range.firstIndex - random.below(2);
  addInstances(random, draw);
  draw.uniforms.copyShift = randomShift(random, draw.viewport);
}

}  // namespace tilerast::test
