#include <algorithm>

#include "sections.hpp"

namespace tilerast::scene::loader {
namespace {

std::optional<AnimatedProperty> toProperty(const std::string& path) {
  if (path == "translation") return AnimatedProperty::Translation;
  if (path == "rotation") return AnimatedProperty::Rotation;
  if (path == "scale") return AnimatedProperty::Scale;
  if (path == "weights") return AnimatedProperty::MorphWeights;
  return std::nullopt;
}

void readKeyframes(const GltfSource& source, const tinygltf::AnimationSampler& sampler, const Node& node,
                   AnimationChannel& channel) {
  if (sampler.interpolation == "STEP") channel.interpolation = Interpolation::Step;
  if (sampler.interpolation == "CUBICSPLINE") channel.interpolation = Interpolation::CubicSpline;
  channel.times = source.accessors.readFinite(sampler.input, "keyframe times", 1);
  if (channel.times.empty()) malformed("accessor ", sampler.input, " has no keyframe times");
  if (!std::is_sorted(channel.times.begin(), channel.times.end())) {
    malformed("the keyframe times of accessor ", sampler.input, " go backwards");
  }

  const bool morphs = channel.property == AnimatedProperty::MorphWeights;
  const std::size_t components = morphs ? 1 : channel.property == AnimatedProperty::Rotation ? 4 : 3;
  const std::size_t groups = channel.interpolation == Interpolation::CubicSpline ? 3 : 1;
  const std::size_t needed = channel.times.size() * groups * (morphs ? node.morphWeights.size() : 1);
  if (const std::size_t count = source.accessors.count(sampler.output); count != needed) {
    malformed("accessor ", sampler.output, " has ", count, " keyframe values, but needs ", needed);
  }
  channel.values = source.accessors.readFinite(sampler.output, "keyframe values", components);
}

Animation readAnimation(const GltfSource& source, std::size_t index, const Model& model) {
  const tinygltf::Animation& from = source.gltf.animations[index];
  Animation animation{printable(from.name)};
  for (const tinygltf::AnimationChannel& channel : from.channels) {
    if (static_cast<std::size_t>(channel.sampler) >= from.samplers.size()) {
      malformed("a channel uses sampler ", channel.sampler, ", but there are only ", from.samplers.size());
    }
    const std::optional<AnimatedProperty> property = toProperty(channel.target_path);
    if (!property || channel.target_node < 0) {
      source.context.warnings.add("animation ", index, ": the unknown property ", quote(channel.target_path),
                                  " is not animated");
      continue;
    }
    const Node& node = model.nodes[channel.target_node];
    const bool morphs = property == AnimatedProperty::MorphWeights;
    if (morphs ? node.morphWeights.empty() : node.matrix.has_value()) {
      source.context.warnings.add("animation ", index, ": the ", channel.target_path, " of node ", channel.target_node,
                                  " cannot be animated, since it has ", morphs ? "no morph targets" : "a matrix");
      continue;
    }
    animation.channels.push_back({static_cast<std::uint32_t>(channel.target_node), *property});
    readKeyframes(source, from.samplers[channel.sampler], node, animation.channels.back());
  }
  return animation;
}

}  // namespace

void readAnimations(const GltfSource& source, Model& model) {
  for (std::size_t index = 0; index < source.gltf.animations.size(); ++index) {
    try {
      model.animations.push_back(readAnimation(source, index, model));
    } catch (const LoadError& error) {
      fail(error.code(), "animation ", index, ": ", error.what());
    }
  }
}

}  // namespace tilerast::scene::loader
