#include "reference/comparison.hpp"

#include <algorithm>
#include <cmath>
#include <sstream>

namespace tilerast::test::reference {
namespace {

bool colorIsDoubtful(const PixelDoubt& doubt, ChannelType type, const Tolerance& tolerance) {
  if (type == ChannelType::Uint32) return false;
  return doubt.color || (type <= ChannelType::Srgb8 && doubt.blendedLayers > tolerance.blendedByteLayers);
}

bool colorsAgree(std::uint32_t actual, std::uint32_t expected, ChannelType type, double tolerance) {
  if (type == ChannelType::Uint32) return false;
  const auto within = [&](ChannelType as) {
    const double value = decodeChannel(expected, as);
    return std::abs(decodeChannel(actual, as) - value) <= tolerance * std::max(1.0, std::abs(value)) + 1e-12;
  };
  // Near white an sRGB step is more than 2/255 of light; near black, 1/255 of light is a dozen steps.
  return within(type) || (type == ChannelType::Srgb8 && within(ChannelType::Unorm8));
}

std::string findDifference(int attachment, const Picture& actual, const Picture& expected, const Drawing& doubts,
                           const Tolerance& tolerance) {
  std::ostringstream text;
  text.precision(9);
  int count = 0;
  for (int pixel = 0; pixel < actual.width() * actual.height(); ++pixel) {
    const int x = pixel % actual.width(), y = pixel / actual.width();
    const PixelDoubt& doubt = doubts.doubts[pixel];
    if (doubt.everything || (attachment < kDepth && colorIsDoubtful(doubt, actual.format().type, tolerance))) continue;
    for (int stored = 0; stored < actual.format().channelCount; ++stored) {
      const std::uint32_t a = actual.bits(x, y, stored), b = expected.bits(x, y, stored);
      const ChannelType type = actual.typeOf(stored);
      if (a == b || (attachment < kDepth && colorsAgree(a, b, type, tolerance.color))) continue;
      if (attachment == kDepth && std::abs(decodeChannel(a, type) - decodeChannel(b, type)) <= doubt.depthError)
        continue;
      if (count++ > 0) continue;
      const ChannelType shown = type <= ChannelType::Srgb8 ? ChannelType::Uint32 : type;
      text << "pixel (" << x << ", " << y << ") channel " << static_cast<int>(actual.format().order[stored]) << " is "
           << decodeChannel(a, shown) << ", not " << decodeChannel(b, shown);
    }
  }
  if (count > 1) text << ", and " << count - 1 << " more differ";
  return text.str();
}

std::string nameOf(int attachment) {
  return attachment == kDepth ? "depth" : attachment == kStencil ? "stencil" : "colour " + std::to_string(attachment);
}

}  // namespace

Comparison compare(const Scene& scene, const Frame& actual, const Frame& expected, const Drawing& doubts,
                   const Tolerance& tolerance) {
  Comparison result;
  for (const PixelDoubt& doubt : doubts.doubts) {
    ++result.pixels;
    result.doubtfulPixels += doubt.everything ? 1 : 0;
    result.doubtfulColors +=
        !doubt.everything && colorIsDoubtful(doubt, actual.pictures[0].format().type, tolerance) ? 1 : 0;
  }
  for (int i = kAttachments - 1; i >= 0; --i) {
    std::string difference;
    if (scene.keeps(i)) difference = findDifference(i, actual.pictures[i], expected.pictures[i], doubts, tolerance);
    if (!actual.pictures[i].guardsIntact()) difference = "bytes outside the pixels were written";
    if (difference.empty()) continue;
    result.firstDifference = nameOf(i) + ": " + difference;
    result.attachment = i;
    return result;
  }
  for (std::size_t i = 0; i < scene.draws.size(); ++i) {
    const auto [fewer, more] = std::minmax(actual.samplesPassed[i], expected.samplesPassed[i]);
    if (more - fewer <= doubts.doubtfulSamples[i]) continue;
    result.firstDifference = "draw " + std::to_string(i) + " passed " + std::to_string(actual.samplesPassed[i]) +
                             " samples, not " + std::to_string(expected.samplesPassed[i]);
  }
  return result;
}

}  // namespace tilerast::test::reference
