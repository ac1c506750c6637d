#include "meshopt.hpp"

#include <meshoptimizer.h>

#include "values.hpp"

namespace tilerast::scene::loader {
namespace {

/// meshoptimizer asserts these conditions, so a file that breaks one must never reach it.
bool isValidLayout(const std::string& mode, const std::string& filter, std::size_t count, std::size_t stride) {
  if (mode != "ATTRIBUTES")
    return filter == "NONE" && (stride == 2 || stride == 4) && (mode == "INDICES" || count % 3 == 0);
  if (filter == "OCTAHEDRAL") return stride == 4 || stride == 8;
  if (filter == "QUATERNION") return stride == 8;
  return stride != 0 && stride % 4 == 0;
}

}  // namespace

std::vector<std::byte> decodeMeshopt(const tinygltf::Value& extension, Bytes compressed, int view) {
  const std::string& mode = extension.Get("mode").Get<std::string>();
  const std::string filter = extension.Has("filter") ? extension.Get("filter").Get<std::string>() : "NONE";
  const std::size_t count = integerOr(extension, "count", 0);
  const std::size_t stride = integerOr(extension, "byteStride", 0);
  if (!isValidLayout(mode, filter, count, stride)) {
    malformed("buffer view ", view, ": meshopt mode ", mode, " with filter ", filter, " cannot have ", count,
              " elements of ", stride, " bytes");
  }
  constexpr std::size_t bestRatio = 64;  // Two bits for sixteen equal bytes.
  if (count * stride > compressed.size() * bestRatio) {
    malformed("buffer view ", view, ": its meshopt data is too short for ", count, " elements");
  }
  std::vector<std::byte> bytes(count * stride);
  if (bytes.empty()) return bytes;

  const auto* source = reinterpret_cast<const unsigned char*>(compressed.data());
  const int error =
      mode == "ATTRIBUTES"  ? meshopt_decodeVertexBuffer(bytes.data(), count, stride, source, compressed.size())
      : mode == "TRIANGLES" ? meshopt_decodeIndexBuffer(bytes.data(), count, stride, source, compressed.size())
                            : meshopt_decodeIndexSequence(bytes.data(), count, stride, source, compressed.size());
  if (error != 0) malformed("buffer view ", view, ": its meshopt data is broken");

  if (filter == "OCTAHEDRAL") meshopt_decodeFilterOct(bytes.data(), count, stride);
  if (filter == "QUATERNION") meshopt_decodeFilterQuat(bytes.data(), count, stride);
  if (filter == "EXPONENTIAL") meshopt_decodeFilterExp(bytes.data(), count, stride);
  return bytes;
}

}  // namespace tilerast::scene::loader
