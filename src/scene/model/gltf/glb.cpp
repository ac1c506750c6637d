// The GLB container: a 12-byte header, then chunks that each start with their length and type.
#include <cstdint>

#include "../text.hpp"
#include "gltf_reader.hpp"

namespace tilerast::scene::loader {
namespace {

constexpr std::size_t headerSize = 12;
constexpr std::size_t chunkHeaderSize = 8;

std::uint32_t wordAt(Bytes file, std::size_t offset) {
  std::uint32_t word = 0;
  for (std::size_t i = 4; i-- > 0;) word = word << 8 | std::to_integer<std::uint32_t>(file[offset + i]);
  return word;
}

}  // namespace

Model readGlb(Bytes file, LoadContext& context) {
  if (file.size() < headerSize) malformed("the GLB file is truncated inside its header");
  if (const std::uint32_t version = wordAt(file, 4); version != 2) {
    fail(ErrorCode::Unsupported, "the GLB file has version ", version, "; only version 2 is supported");
  }
  const std::size_t length = wordAt(file, 8);
  if (length > file.size()) malformed("the GLB file is truncated: it has ", file.size(), " of its ", length, " bytes");

  Bytes json;
  Bytes binary;
  for (std::size_t offset = headerSize; offset + chunkHeaderSize <= length;) {
    const std::size_t size = wordAt(file, offset);
    const std::string_view type = asText(file).substr(offset + 4, 4);
    offset += chunkHeaderSize;
    if (size > length - offset) malformed("a chunk of ", size, " bytes reaches past the end of the GLB file");
    if (type == "JSON" && json.empty()) json = {file.data() + offset, size};
    if (type == std::string_view("BIN\0", 4) && binary.empty()) binary = {file.data() + offset, size};
    offset += size;
  }
  if (json.empty()) malformed("the GLB file has no JSON chunk");
  return readGltf(decodeText(asText(json)), context, binary);
}

}  // namespace tilerast::scene::loader
