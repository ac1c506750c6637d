#include "reference/rasterizer.hpp"

#include <algorithm>
#include <cmath>

#include "reference/operations.hpp"

namespace tilerast::test::reference {
namespace {

/// Vulkan's standard positions, in sub-pixels from the pixel's top left corner.
constexpr glm::dvec2 kFourSamples[] = {{96, 32}, {224, 96}, {32, 160}, {160, 224}};

struct Coverage {
  bool inside = true;
  bool doubtful = false;
};

Coverage coverageAt(const Shape& shape, glm::dvec2 point) {
  Coverage coverage;
  for (const auto& [inside, margin] : shape.boundaries) {
    const double value = valueAt(inside, point);
    if (value < -margin) return {false, false};
    const bool topOrLeft = inside.x > 0 || (inside.x == 0 && inside.y > 0);
    coverage.inside = coverage.inside && (value > 0 || (value == 0 && topOrLeft));
    coverage.doubtful = coverage.doubtful || value < margin;
  }
  return coverage;
}

glm::dvec2 centreOf(glm::ivec2 pixel) { return (glm::dvec2(pixel) + 0.5) * kSubpixels; }

glm::dvec3 weightsAt(const Shape& shape, glm::dvec2 point) {
  const auto& planes = shape.weightOverW;
  const glm::dvec3 overW(valueAt(planes[0], point), valueAt(planes[1], point), valueAt(planes[2], point));
  return overW / (overW.x + overW.y + overW.z);
}

/// How much the corners' weights change over a pixel.
double steepnessAt(const Shape& shape, glm::dvec2 point) {
  const glm::dvec3 here = weightsAt(shape, point);
  return kSubpixels * (glm::distance(weightsAt(shape, point + glm::dvec2(1, 0)), here) +
                       glm::distance(weightsAt(shape, point + glm::dvec2(0, 1)), here));
}

struct ShadedFragment {
  std::array<glm::vec4, limits::colorTargets> outputs{};
  int outputCount = 0;
  bool discarded = false;
  bool steep = false;
  std::optional<double> depth;
};

class FragmentShader {
 public:
  FragmentShader(const SceneDraw& draw, const Corners& corners, const Shape& shape)
      : draw_(draw), corners_(corners), shape_(shape) {}

  [[nodiscard]] ShadedFragment run(glm::ivec2 pixel) const {
    ShadedFragment fragment;
    const ShaderKind kind = draw_.shader;
    if (kind == ShaderKind::DepthOnly) return fragment;
    const SceneVaryings in = varyingsAt(pixel);
    glm::vec4 color = colorAt(pixel);
    fragment.steep = isSteep(pixel);
    if (kind == ShaderKind::Quads) {
      const glm::ivec2 left(pixel.x & ~1, pixel.y), top(pixel.x, pixel.y & ~1);
      color.x = colorAt(left + glm::ivec2(1, 0)).x - colorAt(left).x + 0.5F;
      color.y = colorAt(top + glm::ivec2(0, 1)).y - colorAt(top).y + 0.5F;
      fragment.steep = fragment.steep || isSteep({pixel.x ^ 1, pixel.y}) || isSteep({pixel.x, pixel.y ^ 1});
    }
    fragment.outputCount = kind == ShaderKind::Wide ? kDepth : 1;
    for (int i = 0; i < fragment.outputCount; ++i)
      fragment.outputs[i] = shadeOutput(kind, draw_.uniforms, in, color, pixel, i);
    if (kind == ShaderKind::Discarding || kind == ShaderKind::DiscardingAfterTests)
      fragment.discarded = isDiscarded(draw_.uniforms, in, pixel);
    if (kind == ShaderKind::DepthWriting) fragment.depth = writtenDepth(in, pixel);
    return fragment;
  }

 private:
  [[nodiscard]] SceneVaryings varyingsAt(glm::ivec2 pixel) const {
    const glm::dvec3 weights = weightsAt(shape_, centreOf(pixel));
    const auto mix = [&](const auto& member) {
      glm::dvec4 sum(0);
      for (int i = 0; i < static_cast<int>(corners_.size()); ++i)
        sum += glm::dvec4(member(corners_[i].varyings)) * weights[i];
      return glm::vec4(sum);
    };
    const bool firstProvokes = draw_.pipeline.raster.provokingVertex == ProvokingVertex::First;
    SceneVaryings in = (firstProvokes ? corners_.front() : corners_.back()).varyings;
    in.color = mix([](const SceneVaryings& v) { return v.color; });
    for (int i = 0; draw_.shader == ShaderKind::Wide && i < kExtraVaryings; ++i)
      in.extra[i] = mix([i](const SceneVaryings& v) { return v.extra[i]; });
    return in;
  }

  [[nodiscard]] glm::vec4 colorAt(glm::ivec2 pixel) const {
    const glm::vec2 pointCoord(valueAt(shape_.pointCoord[0], centreOf(pixel)),
                               valueAt(shape_.pointCoord[1], centreOf(pixel)));
    return shadeColor(draw_.uniforms, varyingsAt(pixel), {pixel, shape_.frontFacing, pointCoord});
  }

  [[nodiscard]] bool isSteep(glm::ivec2 pixel) const {
    if (draw_.uniforms.flatShaded && draw_.shader != ShaderKind::Wide && !draw_.texture) return false;
    // Outside a cut triangle, values are extrapolated from whichever piece of it covers the sample.
    if (shape_.cut && corners_.size() == 3 && !coverageAt(shape_, centreOf(pixel)).inside) return true;
    return !(steepnessAt(shape_, centreOf(pixel)) < (shape_.cut ? 0.5 : 8));
  }

  const SceneDraw& draw_;
  const Corners& corners_;
  const Shape& shape_;
};

class Rasterizer {
 public:
  Rasterizer(const Scene& scene, Rules rules)
      : scene_(scene),
        rules_(rules),
        result_{Frame(scene), std::vector<PixelDoubt>(scene.width * scene.height),
                std::vector<std::uint64_t>(scene.draws.size())} {
    auto& pictures = result_.frame.pictures;
    if (scene.transfer) applyTransfer(*scene.transfer, pictures[0]);
    for (int i = 0; i < kAttachments; ++i) {
      if (scene.attachments[i].load != LoadOp::Load) pictures[i].fill(scene.attachments[i].clear);
    }
    planes_.assign(scene.samples, {pictures, std::vector<double>(result_.doubts.size())});
  }

  Drawing run() && {
    for (drawIndex_ = 0; drawIndex_ < scene_.draws.size(); ++drawIndex_) {
      const SceneDraw& draw = scene_.draws[drawIndex_];
      if (draw.clearFirst) forEachPixel(draw, false, [&](int x, int y) { clear(*draw.clearFirst, x, y); });
      for (const Corners& corners : primitivesOf(draw)) {
        for (const Shape& shape : shapesOf(corners, draw, scene_.samples, rules_)) {
          result_.cutShapes += shape.cut ? 1 : 0;
          forEachPixel(draw, true, [&](int x, int y) { drawPixel(draw, corners, shape, x, y); });
        }
      }
    }
    for (int pixel = 0; pixel < scene_.width * scene_.height; ++pixel)
      resolve(pixel % scene_.width, pixel / scene_.width);
    return std::move(result_);
  }

 private:
  /// One sample of every pixel.
  struct SamplePlane {
    std::array<Picture, kAttachments> pictures;
    std::vector<double> depthErrors;
  };

  template <class Visit>
  void forEachPixel(const SceneDraw& draw, bool withinViewport, const Visit& visit) const {
    const Rect& scissor = draw.scissor;
    glm::dvec2 low(scissor.x, scissor.y);
    glm::dvec2 high = low + glm::dvec2(scissor.width, scissor.height);
    if (withinViewport) {
      const glm::dvec2 corner(draw.viewport.x, draw.viewport.y);
      const glm::dvec2 opposite = corner + glm::dvec2(draw.viewport.width, draw.viewport.height);
      low = glm::max(low, glm::min(corner, opposite));
      high = glm::min(high, glm::max(corner, opposite));
    }
    for (int y = 0; y < scene_.height; ++y) {
      for (int x = 0; x < scene_.width; ++x) {
        const double centreX = scene_.origin.x + x + 0.5, centreY = scene_.origin.y + y + 0.5;
        if (centreX >= low.x && centreX < high.x && centreY >= low.y && centreY < high.y) visit(x, y);
      }
    }
  }

  void clear(const Clear& values, int x, int y) {
    for (auto& [pictures, depthErrors] : planes_) {
      if (values.color && pictures[values.colorTarget].present()) pictures[values.colorTarget].set(x, y, *values.color);
      if (values.depth && pictures[kDepth].present()) pictures[kDepth].set(x, y, glm::dvec4(*values.depth));
      if (values.depth) depthErrors[y * scene_.width + x] = 0;
      if (values.stencil && pictures[kStencil].present()) pictures[kStencil].setBits(x, y, 0, *values.stencil);
    }
  }

  void drawPixel(const SceneDraw& draw, const Corners& corners, const Shape& shape, int x, int y) {
    const glm::ivec2 pixel(scene_.origin.x + x, scene_.origin.y + y);
    PixelDoubt& doubt = result_.doubts[y * scene_.width + x];
    std::optional<ShadedFragment> fragment;
    bool blended = false;
    for (std::uint32_t sample = 0; sample < scene_.samples; ++sample) {
      const glm::dvec2 point =
          scene_.samples == 1 ? centreOf(pixel) : glm::dvec2(pixel) * kSubpixels + kFourSamples[sample];
      const Coverage coverage = coverageAt(shape, point);
      if (!coverage.inside && !coverage.doubtful) continue;
      doubt.everything = doubt.everything || coverage.doubtful;
      if (coverage.inside) {
        ++result_.coveredSamples;
        if (!fragment) fragment = FragmentShader(draw, corners, shape).run(pixel);
        if (runTests(draw, shape, *fragment, sample, point, x, y)) {
          ++result_.passedSamples;
          result_.frame.samplesPassed[drawIndex_] += draw.queried ? 1 : 0;
          doubt.color = doubt.color || fragment->steep;
          for (int i = 0; i < fragment->outputCount; ++i) {
            Picture& picture = planes_[sample].pictures[i];
            if (picture.present() && writeColor(draw.pipeline, i, fragment->outputs[i], picture, x, y)) blended = true;
          }
        }
      }
      result_.doubtfulSamples[drawIndex_] += doubt.everything ? 1 : 0;
    }
    doubt.blendedLayers += blended ? 1 : 0;
  }

  static double clampDepth(const SceneDraw& draw, double depth) {
    const DepthClip clip = draw.pipeline.raster.depthClip;
    const auto [low, high] = std::minmax(draw.viewport.minDepth, draw.viewport.maxDepth);
    if (clip == DepthClip::NearOnly) return depth;
    return clip == DepthClip::Clamp ? std::clamp<double>(depth, low, high) : std::clamp(depth, 0.0, 1.0);
  }

  /// Applies their effects on depth and stencil, and returns whether the sample takes the colour.
  bool runTests(const SceneDraw& draw, const Shape& shape, const ShadedFragment& fragment, std::uint32_t sample,
                glm::dvec2 point, int x, int y) {
    const PipelineDesc& pipeline = draw.pipeline;
    const bool byAlpha = pipeline.raster.alphaToCoverage && scene_.samples > 1 && fragment.outputCount > 0;
    const bool dropped = fragment.discarded || (byAlpha && !(fragment.outputs[0].a > (sample + 0.5) / 4));
    if (dropped && draw.shader != ShaderKind::DiscardingAfterTests) return false;

    Picture& stencils = planes_[sample].pictures[kStencil];
    const StencilFace& face = shape.frontFacing ? pipeline.stencil.front : pipeline.stencil.back;
    const auto endWith = [&](StencilOp op, bool passed) {
      if (stencils.present()) stencils.setBits(x, y, 0, applyStencilOp(op, face, stencils.bits(x, y)));
      return passed;
    };
    if (stencils.present() &&
        !passes(face.compare, face.reference & face.compareMask, stencils.bits(x, y) & face.compareMask))
      return endWith(face.onFail, false);

    Picture& depths = planes_[sample].pictures[kDepth];
    if (!depths.present()) return !dropped && endWith(face.onPass, true);
    const double unclamped = fragment.depth.value_or(valueAt(shape.depth, point));
    const double depth = clampDepth(draw, unclamped);
    const double error = fragment.depth || std::abs(depth - unclamped) > shape.depthError ? 0 : shape.depthError;
    double& storedError = planes_[sample].depthErrors[y * scene_.width + x];
    const double stored = depths.at(x, y).x;
    const CompareOp compare = pipeline.depth.compare;
    if (compare != CompareOp::Always && compare != CompareOp::Never && std::abs(depth - stored) < error + storedError)
      result_.doubts[y * scene_.width + x].everything = true;
    if (!passes(compare, static_cast<float>(depth), stored)) return endWith(face.onDepthFail, false);
    if (dropped) return false;
    if (pipeline.depth.write) {
      depths.set(x, y, glm::dvec4(depth));
      storedError = error;
    }
    return endWith(face.onPass, true);
  }

  void resolve(int x, int y) {
    result_.doubts[y * scene_.width + x].depthError = planes_[0].depthErrors[y * scene_.width + x];
    for (int i = 0; i < kAttachments; ++i) {
      Picture& picture = result_.frame.pictures[i];
      if (!picture.present()) continue;
      const std::size_t averaged = i < kDepth && picture.format().type != ChannelType::Uint32 ? planes_.size() : 1;
      glm::dvec4 sum(0);
      for (std::size_t sample = 0; sample < averaged; ++sample) sum += planes_[sample].pictures[i].at(x, y);
      picture.set(x, y, sum / static_cast<double>(averaged));
    }
  }

  const Scene& scene_;
  Rules rules_;
  Drawing result_;
  std::vector<SamplePlane> planes_;
  std::size_t drawIndex_ = 0;
};

}  // namespace

Drawing draw(const Scene& scene, Rules rules) { return Rasterizer(scene, rules).run(); }

}  // namespace tilerast::test::reference
