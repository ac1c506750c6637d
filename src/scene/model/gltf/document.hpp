// The JSON of a glTF file, checked and parsed. No other file has been opened yet.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <tiny_gltf.h>

#include "../load_context.hpp"

namespace tilerast::scene::loader {

/// A buffer or an image: where its bytes are.
struct Resource {
  std::string name;
  std::string uri;
  std::uint64_t byteLength = 0;   ///< Of a buffer.
  std::optional<int> bufferView;  ///< Of an image.
};

/// Everything in it has passed checkSchema, so references between its objects need no further check.
struct Document {
  tinygltf::Model gltf;  ///< Without buffers and images.
  std::vector<Resource> buffers;
  std::vector<Resource> images;
};

Document parseDocument(std::string_view json, LoadContext& context);

}  // namespace tilerast::scene::loader
