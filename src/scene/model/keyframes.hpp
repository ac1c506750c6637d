// Evaluates an animation channel between its keyframes.
#pragma once

#include <tilerast/scene/model.hpp>

namespace tilerast::scene::keyframes {

/// The value of a translation or scale channel.
glm::vec3 sampleVector(const AnimationChannel& channel, float time);
/// The value of a rotation channel, at length 1.
glm::quat sampleRotation(const AnimationChannel& channel, float time);
/// The value of a channel with `values.size()` numbers in each keyframe.
void sampleNumbers(const AnimationChannel& channel, float time, Span<float> values);

}  // namespace tilerast::scene::keyframes
