// The two MTL texture maps that have no counterpart in Material. The images must be decoded.
#pragma once

#include <optional>
#include <vector>

#include "../load_context.hpp"

namespace tilerast::scene::loader {

/// MTL's `bump` names a normal map in some files and a height map in others. Takes the grey ones out of the materials.
void dropHeightMaps(Model& model, Warnings& warnings);

/// Moves each material's `map_d`, if it has one, into the alpha of its base colour texture.
void applyOpacityMaps(Model& model, const std::vector<std::optional<TextureRef>>& maps, LoadContext& context);

}  // namespace tilerast::scene::loader
