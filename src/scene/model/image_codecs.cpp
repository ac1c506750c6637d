#include "image_codecs.hpp"

#include <climits>
#include <cstring>
#include <memory>
#include <new>

#include <spng.h>
#include <stb_image.h>
#include <turbojpeg.h>
#include <webp/decode.h>

#include "zeroed_bytes.hpp"

namespace tilerast::scene::loader {
namespace {

const unsigned char* dataOf(Bytes file) { return reinterpret_cast<const unsigned char*>(file.data()); }

ImageHeader headerOf(int width, int height) {
  if (width <= 0 || height <= 0) malformed("it has no pixels");
  return {static_cast<std::uint32_t>(width), static_cast<std::uint32_t>(height)};
}

unsigned char* allocatePixels(const ImageHeader& header, Image& image) {
  image.width = header.width;
  image.height = header.height;
  image.format = {header.type, 4};
  image.pixels = zeroedBytes(std::size_t{header.width} * header.height * bytesPerPixel(image.format));
  return reinterpret_cast<unsigned char*>(image.pixels.data());
}

/// A file too short to hold its pixels, even at the best compression of its format, must not cost their memory.
void requireEnoughData(Bytes file, const ImageHeader& header, std::uint64_t mostPixelsPerByte) {
  if (std::uint64_t{header.width} * header.height > file.size() * mostPixelsPerByte) {
    malformed("it is too short for ", header.width, " x ", header.height, " pixels");
  }
}

// stb_image reads the rarer formats: BMP, GIF, TGA and others.

ImageHeader readOtherHeader(Bytes file) {
  int width = 0;
  int height = 0;
  if (stbi_info_from_memory(dataOf(file), static_cast<int>(file.size()), &width, &height, nullptr) == 0) {
    malformed("it is not a PNG, JPEG, WebP, BMP, GIF or TGA file");
  }
  // A BMP with its top row first has a negative height.
  return headerOf(width, height < 0 && height != INT_MIN ? -height : height);
}

void decodeOther(Bytes file, const ImageHeader& header, Image& image) {
  requireEnoughData(file, header, 4096);
  int width = 0;
  int height = 0;
  int channels = 0;
  const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
      stbi_load_from_memory(dataOf(file), static_cast<int>(file.size()), &width, &height, &channels, 4),
      stbi_image_free);
  if (!pixels && stbi_failure_reason() != nullptr && std::strcmp(stbi_failure_reason(), "outofmem") == 0)
    throw std::bad_alloc();
  if (!pixels || width != static_cast<int>(header.width) || height != static_cast<int>(header.height)) {
    malformed("its pixel data is broken");
  }
  unsigned char* destination = allocatePixels(header, image);
  std::memcpy(destination, pixels.get(), image.pixels.size());
}

using PngReader = std::unique_ptr<spng_ctx, void (*)(spng_ctx*)>;

void checkPng(int error) {
  if (error == SPNG_EMEM) throw std::bad_alloc();
  if (error != 0) malformed("its PNG data is broken (", spng_strerror(error), ")");
}

PngReader openPng(Bytes file) {
  PngReader reader(spng_ctx_new(0), spng_ctx_free);
  if (!reader) throw std::bad_alloc();
  // Compressed text and colour profiles could expand without bound.
  constexpr std::size_t mostMetadataBytes = std::size_t{64} << 20;
  checkPng(spng_set_chunk_limits(reader.get(), mostMetadataBytes, mostMetadataBytes));
  checkPng(spng_set_png_buffer(reader.get(), file.data(), file.size()));
  return reader;
}

ImageHeader readPngHeader(Bytes file) {
  spng_ihdr header{};
  checkPng(spng_get_ihdr(openPng(file).get(), &header));
  return {header.width, header.height, header.bit_depth == 16 ? ChannelType::Unorm16 : ChannelType::Unorm8};
}

void decodePng(Bytes file, const ImageHeader& header, Image& image) {
  requireEnoughData(file, header, 8 * 1032);  // One bit a pixel, and deflate's best ratio.
  unsigned char* pixels = allocatePixels(header, image);
  const int format = header.type == ChannelType::Unorm16 ? SPNG_FMT_RGBA16 : SPNG_FMT_RGBA8;
  checkPng(spng_decode_image(openPng(file).get(), pixels, image.pixels.size(), format, SPNG_DECODE_TRNS));
}

class JpegReader {
 public:
  explicit JpegReader(Bytes file) : file_(file) {
    if (!handle_) throw std::bad_alloc();
    int subsampling = 0;
    check(tjDecompressHeader3(handle_.get(), dataOf(file), file.size(), &width_, &height_, &subsampling, &colorSpace_));
  }

  [[nodiscard]] ImageHeader header() const { return headerOf(width_, height_); }
  [[nodiscard]] bool isCmyk() const { return colorSpace_ == TJCS_CMYK || colorSpace_ == TJCS_YCCK; }

  void decode(unsigned char* pixels) {
    check(tjDecompress2(handle_.get(), dataOf(file_), file_.size(), pixels, width_, 0, height_, TJPF_RGBA,
                        TJFLAG_LIMITSCANS));
  }

 private:
  void check(int result) {
    if (result == 0) return;
    // Stray bytes between segments are common and lose no pixels.
    const bool isWarning = tjGetErrorCode(handle_.get()) == TJERR_WARNING;
    const std::string_view message = tjGetErrorStr2(handle_.get());
    if (isWarning && message.find("extraneous bytes") != std::string_view::npos) return;
    if (message.find("Insufficient memory") != std::string_view::npos ||
        message.find("allocation failure") != std::string_view::npos) {
      throw std::bad_alloc();
    }
    malformed("its JPEG data is broken (", message, ")");
  }

  Bytes file_;
  std::unique_ptr<void, int (*)(tjhandle)> handle_{tjInitDecompress(), tjDestroy};
  int width_ = 0;
  int height_ = 0;
  int colorSpace_ = 0;
};

void decodeJpeg(Bytes file, const ImageHeader& header, Image& image) {
  requireEnoughData(file, header, 4096);
  JpegReader reader(file);
  if (reader.isCmyk()) return decodeOther(file, header, image);  // libjpeg does not convert CMYK to RGB.
  reader.decode(allocatePixels(header, image));
}

ImageHeader readWebpHeader(Bytes file) {
  int width = 0;
  int height = 0;
  if (WebPGetInfo(dataOf(file), file.size(), &width, &height) == 0) malformed("its WebP header is broken");
  return headerOf(width, height);
}

void decodeWebp(Bytes file, const ImageHeader& header, Image& image) {
  WebPDecoderConfig config;
  WebPInitDecoderConfig(&config);
  config.output.colorspace = MODE_RGBA;
  config.output.is_external_memory = 1;
  config.output.u.RGBA = {allocatePixels(header, image), static_cast<int>(header.width) * 4, image.pixels.size()};
  const VP8StatusCode status = WebPDecode(dataOf(file), file.size(), &config);
  if (status == VP8_STATUS_OUT_OF_MEMORY) throw std::bad_alloc();
  if (status != VP8_STATUS_OK) malformed("its WebP data is broken");
}

struct Codec {
  ImageHeader (*readHeader)(Bytes);
  void (*decode)(Bytes, const ImageHeader&, Image&);
};

Codec codecOf(Bytes file) {
  if (file.empty()) malformed("it is empty");
  if (file.size() > INT_MAX) malformed("it is larger than 2 GiB");
  const std::string_view start = asText(file);
  if (start.starts_with("\x89PNG")) return {readPngHeader, decodePng};
  if (start.starts_with("\xFF\xD8")) return {[](Bytes jpeg) { return JpegReader(jpeg).header(); }, decodeJpeg};
  if (start.starts_with("RIFF")) return {readWebpHeader, decodeWebp};
  return {readOtherHeader, decodeOther};
}

}  // namespace

ImageHeader readImageHeader(Bytes file) { return codecOf(file).readHeader(file); }

void decodeImage(Bytes file, const ImageHeader& header, Image& image) { codecOf(file).decode(file, header, image); }

}  // namespace tilerast::scene::loader
