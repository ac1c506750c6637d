// Reads Wavefront OBJ with its MTL files.
#pragma once

#include <string_view>

#include "../load_context.hpp"

namespace tilerast::scene::loader {

/// `text` is UTF-8. Throws LoadError.
Model readObj(std::string_view text, LoadContext& context);

}  // namespace tilerast::scene::loader
