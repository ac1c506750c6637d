// The bytes behind a document's buffer views and images. Each is read when first needed, and then kept.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "document.hpp"

namespace tilerast::scene::loader {

class Buffers {
 public:
  Buffers(const Document& document, Bytes binaryChunk, LoadContext& context);

  /// Checked to lie within its buffer, and decompressed.
  Bytes view(int index);
  Bytes image(std::uint32_t index);

 private:
  Bytes buffer(int index);
  Bytes readUri(const std::string& uri);
  Bytes range(int view, int buffer, std::uint64_t offset, std::uint64_t length);

  const Document& document_;
  Bytes binaryChunk_;
  LoadContext& context_;
  std::vector<std::optional<Bytes>> buffers_;
  std::vector<std::optional<Bytes>> views_;
  std::deque<std::vector<std::byte>> decoded_;
};

}  // namespace tilerast::scene::loader
