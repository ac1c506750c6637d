// EXT_meshopt_compression.
#pragma once

#include <cstddef>
#include <vector>

#include <tiny_gltf.h>

#include "../load_error.hpp"

namespace tilerast::scene::loader {

/// Decompresses one buffer view. `view` is its number, for errors.
std::vector<std::byte> decodeMeshopt(const tinygltf::Value& extension, Bytes compressed, int view);

}  // namespace tilerast::scene::loader
