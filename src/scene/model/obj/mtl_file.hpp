// Parses an MTL file with tinyobjloader.
#pragma once

#include <string_view>
#include <vector>

#include <tiny_obj_loader.h>

namespace tilerast::scene::loader {

/// `text` is UTF-8. An absent Kd is white, and an absent Pr is negative. Throws LoadError for a malformed number.
std::vector<tinyobj::material_t> parseMtl(std::string_view text, std::size_t mostMaterials);

}  // namespace tilerast::scene::loader
