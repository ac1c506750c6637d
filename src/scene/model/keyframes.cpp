#include "keyframes.hpp"

#include <algorithm>

#include <glm/gtc/quaternion.hpp>

namespace tilerast::scene::keyframes {
namespace {

/// The keyframes around a time. They are the same one before the first, after the last, and for a step.
struct Segment {
  std::size_t from = 0;
  std::size_t to = 0;
  float seconds = 0;
  float fraction = 0;
};

Segment findSegment(const AnimationChannel& channel, float time) {
  const std::vector<float>& times = channel.times;
  const auto next = static_cast<std::size_t>(std::upper_bound(times.begin(), times.end(), time) - times.begin());
  if (next == 0) return {};
  if (next == times.size() || channel.interpolation == Interpolation::Step) return {next - 1, next - 1};
  const float seconds = times[next] - times[next - 1];
  return {next - 1, next, seconds, (time - times[next - 1]) / seconds};
}

float interpolate(const AnimationChannel& channel, const Segment& segment, std::size_t width, std::size_t component) {
  const auto group = [&](std::size_t index) { return channel.values[index * width + component]; };
  const float t = segment.fraction;
  if (channel.interpolation != Interpolation::CubicSpline) return group(segment.from) * (1 - t) + group(segment.to) * t;

  // The Hermite basis, over groups of in-tangent, value and out-tangent.
  const float arrival = t * t * (3 - 2 * t);
  const float leaving = t * (1 - t) * (1 - t) * group(3 * segment.from + 2);
  const float entering = t * t * (t - 1) * group(3 * segment.to);
  return (1 - arrival) * group(3 * segment.from + 1) + arrival * group(3 * segment.to + 1) +
         segment.seconds * (leaving + entering);
}

glm::quat rotationAt(const AnimationChannel& channel, const Segment& segment) {
  const auto component = [&](std::size_t index) { return interpolate(channel, segment, 4, index); };
  return glm::normalize(glm::quat(component(3), component(0), component(1), component(2)));
}

}  // namespace

void sampleNumbers(const AnimationChannel& channel, float time, Span<float> values) {
  const Segment segment = findSegment(channel, time);
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = interpolate(channel, segment, values.size(), i);
}

glm::vec3 sampleVector(const AnimationChannel& channel, float time) {
  const Segment segment = findSegment(channel, time);
  return {interpolate(channel, segment, 3, 0), interpolate(channel, segment, 3, 1),
          interpolate(channel, segment, 3, 2)};
}

glm::quat sampleRotation(const AnimationChannel& channel, float time) {
  const Segment segment = findSegment(channel, time);
  if (channel.interpolation != Interpolation::Linear) return rotationAt(channel, segment);
  const glm::quat from = rotationAt(channel, {segment.from, segment.from});
  const glm::quat to = rotationAt(channel, {segment.to, segment.to});
  return glm::normalize(glm::slerp(from, to, segment.fraction));
}

}  // namespace tilerast::scene::keyframes
