// The textures that a kind of shading reads from each material.
#pragma once

#include <array>
#include <vector>

#include <tilerast/scene/renderer.hpp>

#include "material_slots.hpp"

namespace tilerast::scene {

/// The material's texture for a slot.
const std::optional<TextureRef>& textureOf(const Material& material, std::uint32_t slot);
/// Whether the slot's image holds sRGB colours rather than numbers.
bool holdsColor(const Material& material, std::uint32_t slot);

/// A slot that is unused is white.
using MaterialTextures = std::array<TextureBinding, kMaterialSlots>;

/// One entry for each material. Throws std::bad_alloc.
Result<std::vector<MaterialTextures>> createMaterialTextures(const Model& model, const RendererDesc& desc);

}  // namespace tilerast::scene
