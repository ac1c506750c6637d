// Reads glTF 2.0. Both functions throw LoadError.
#pragma once

#include <string_view>

#include "../load_context.hpp"

namespace tilerast::scene::loader {

/// `json` is UTF-8. `binaryChunk` is that of a GLB file, if the JSON came from one.
Model readGltf(std::string_view json, LoadContext& context, Bytes binaryChunk = {});

Model readGlb(Bytes file, LoadContext& context);

}  // namespace tilerast::scene::loader
