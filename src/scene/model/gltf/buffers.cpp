#include "buffers.hpp"

#include "meshopt.hpp"
#include "uri.hpp"
#include "values.hpp"

namespace tilerast::scene::loader {

Buffers::Buffers(const Document& document, Bytes binaryChunk, LoadContext& context)
    : document_(document),
      binaryChunk_(binaryChunk),
      context_(context),
      buffers_(document.buffers.size()),
      views_(document.gltf.bufferViews.size()) {}

Bytes Buffers::view(int index) {
  std::optional<Bytes>& bytes = views_[index];
  if (bytes) return *bytes;
  const tinygltf::BufferView& view = document_.gltf.bufferViews[index];
  const tinygltf::Value* meshopt = findExtension(view.extensions, "EXT_meshopt_compression");
  if (meshopt == nullptr) return bytes.emplace(range(index, view.buffer, view.byteOffset, view.byteLength));

  const Bytes compressed = range(index, integerOr(*meshopt, "buffer", 0), integerOr(*meshopt, "byteOffset", 0),
                                 integerOr(*meshopt, "byteLength", 0));
  return bytes.emplace(decoded_.emplace_back(decodeMeshopt(*meshopt, compressed, index)));
}

Bytes Buffers::image(std::uint32_t index) {
  const Resource& image = document_.images[index];
  if (image.bufferView) return view(*image.bufferView);
  if (image.uri.empty()) throw UnavailableFile("it has neither a uri nor a bufferView");
  return readUri(image.uri);
}

Bytes Buffers::buffer(int index) {
  std::optional<Bytes>& known = buffers_[index];
  if (known) return *known;
  const Resource& buffer = document_.buffers[index];
  Bytes bytes = binaryChunk_;
  if (!buffer.uri.empty()) {
    try {
      bytes = readUri(buffer.uri);
    } catch (const UnavailableFile& error) {
      fail(error.code(), "buffer ", index, ": ", error.what());
    }
  } else if (index != 0 || binaryChunk_.empty()) {
    malformed("buffer ", index, " has no uri, and is not the binary chunk of a GLB file");
  }
  if (bytes.size() < buffer.byteLength) {
    malformed("buffer ", index, " is truncated: it has ", bytes.size(), " of its ", buffer.byteLength, " bytes");
  }
  return known.emplace(bytes.data(), buffer.byteLength);
}

Bytes Buffers::readUri(const std::string& uri) {
  if (isDataUri(uri)) return decoded_.emplace_back(decodeDataUri(uri));
  return context_.files.readReference(pathSpellings(uri));
}

Bytes Buffers::range(int view, int buffer, std::uint64_t offset, std::uint64_t length) {
  const Bytes bytes = this->buffer(buffer);
  if (offset > bytes.size() || length > bytes.size() - offset) {
    malformed("buffer view ", view, " reaches past the ", bytes.size(), " bytes of buffer ", buffer);
  }
  return {bytes.data() + offset, length};
}

}  // namespace tilerast::scene::loader
