#include <tilerast/scene/image_file.hpp>

#include <cerrno>
#include <cstring>
#include <fstream>
#include <memory>
#include <system_error>

#include <stb_image.h>

namespace tilerast::scene {
namespace {

/// Feeds a file to stb_image, which neither notices that a Radiance file ends early nor stops reading zeros after it.
/// Line ends make it stop.
struct Source {
  static int read(void* self, char* bytes, int count) {
    Source& source = *static_cast<Source*>(self);
    const std::streamsize got = source.stream.read(bytes, count).gcount();
    if (got > 0) return static_cast<int>(got);
    source.endedEarly = true;
    std::memset(bytes, '\n', count);
    return count;
  }
  static void skip(void* self, int count) { static_cast<Source*>(self)->stream.seekg(count, std::ios::cur); }
  static int atEnd(void* self) { return static_cast<Source*>(self)->endedEarly ? 1 : 0; }

  Source* rewound() {
    stream.clear();
    stream.seekg(0);
    endedEarly = false;
    return this;
  }

  std::ifstream stream;
  bool endedEarly = false;
};

constexpr stbi_io_callbacks kCallbacks{Source::read, Source::skip, Source::atEnd};

Result<Image> decode(const std::filesystem::path& file) {
  constexpr std::uintmax_t kMostPixelsPerByte = 16;          // A run of 127 pixels takes 8 bytes.
  constexpr std::size_t kMostPixels = std::size_t{1} << 27;  // stb_image counts their bytes in an int.
  std::error_code error;
  // Opening a pipe or a device could block, or never end.
  if (!std::filesystem::is_regular_file(file, error))
    return Status(ErrorCode::Io, error ? error.message() : "it is not a regular file");
  const std::uintmax_t fileBytes = std::filesystem::file_size(file, error);
  if (error) return Status(ErrorCode::Io, error.message());
  Source source{std::ifstream(file, std::ios::binary)};
  if (!source.stream) return Status(ErrorCode::Io, std::generic_category().message(errno));

  int width = 0;
  int height = 0;
  if (stbi_is_hdr_from_callbacks(&kCallbacks, &source) == 0)
    return Status(ErrorCode::InvalidFile, "it is not a Radiance .hdr file");
  if (stbi_info_from_callbacks(&kCallbacks, source.rewound(), &width, &height, nullptr) == 0 || width < 1 || height < 1)
    return Status(ErrorCode::InvalidFile, "its header does not describe RGBE pixels with the top row first");
  const glm::uvec2 size(width, height);
  if (size.x > limits::imageSize || size.y > limits::imageSize)
    return Status(ErrorCode::LimitExceeded,
                  "it is above the limit of " + std::to_string(limits::imageSize) + " pixels on a side");
  const std::size_t count = std::size_t{size.x} * size.y;
  if (count > kMostPixels)
    return Status(ErrorCode::LimitExceeded, "it is above the limit of " + std::to_string(kMostPixels) + " pixels");
  if (count > fileBytes * kMostPixelsPerByte) return Status(ErrorCode::InvalidFile, "it ends before its last pixel");

  const std::unique_ptr<float, void (*)(void*)> pixels(
      stbi_loadf_from_callbacks(&kCallbacks, source.rewound(), &width, &height, nullptr, 3), stbi_image_free);
  if (source.endedEarly) return Status(ErrorCode::InvalidFile, "it ends before its last pixel");
  if (!pixels && stbi_failure_reason() != nullptr && std::strcmp(stbi_failure_reason(), "outofmem") == 0)
    throw std::bad_alloc();
  if (!pixels || glm::uvec2(width, height) != size) return Status(ErrorCode::InvalidFile, "its pixel data is broken");
  const Format format{ChannelType::Float32, 3};
  const auto* bytes = reinterpret_cast<const std::byte*>(pixels.get());
  return Image{"", size.x, size.y, format, {bytes, bytes + count * bytesPerPixel(format)}};
}

}  // namespace

Result<Image> loadEnvironment(const std::filesystem::path& file) try {
  Result<Image> image = decode(file);
  if (image.ok()) return image;
  return Status(image.status().code(), "cannot read " + file.string() + ": " + image.status().message());
} catch (const std::bad_alloc&) {
  return Status(ErrorCode::OutOfMemory, "out of memory");
}

}  // namespace tilerast::scene
