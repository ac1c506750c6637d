// Validates what a draw reads: attributes, textures and uniforms.
#pragma once

#include "device/arena.hpp"
#include "device/kernels.hpp"

namespace tilerast::detail {

inline constexpr AttributeSet kNoAttributes{{}, std::uint64_t{1} << 32};
/// Reads as (0, 0, 0, 1).
extern const BoundTexture kEmptySlot;

/// The functions that take an arena throw std::bad_alloc.
Status bindAttributes(Span<const Attribute> attributes, Arena& arena, const AttributeSet*& result);
Status checkInstances(const AttributeSet& attributes, std::uint32_t firstInstance, std::uint32_t instanceCount);

/// The sampler and layout must outlive the result.
BoundTexture bindTexture(const TextureLayout& layout, const Sampler& sampler, const Kernels& kernels);
/// Sets the textures of `inputs`.
Status bindTextures(Span<const TextureBinding> bindings, const Kernels& kernels, Arena& arena, DrawInputs& inputs);
/// Tiles are stored while others are still shaded, so a pass cannot read the image that it draws.
Status checkFeedback(const DrawInputs& inputs, const Framebuffer& framebuffer);

Status checkUniforms(const UniformType* given, const UniformType* needed);

}  // namespace tilerast::detail
