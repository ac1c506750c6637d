#include "encoders.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <memory>
#include <string_view>
#include <vector>

#include <libdeflate.h>
#include <turbojpeg.h>

#include "pixel_rows.hpp"

namespace tilerast::scene {
namespace {

static_assert(std::endian::native == std::endian::little);

bool hasBytes(const Format& format) { return format.type == ChannelType::Unorm8 || format.type == ChannelType::Srgb8; }

/// Whether it is one channel, or has all of red, green and blue.
bool isGreyOrColor(const Format& format) {
  const auto* order = format.order.data();
  return format.channelCount == 1 || format.channelCount == 4 ||
         (format.channelCount == 3 && std::find(order, order + 3, Channel::Alpha) == order + 3);
}

/// Copies a row without gaps, in the order red, green, blue, alpha.
void packRow(const ConstImageView& image, std::uint32_t y, std::endian byteOrder, void* packed) {
  const Format& format = image.format;
  const std::size_t pixelBytes = bytesPerPixel(format);
  const std::size_t channelBytes = pixelBytes / format.channelCount;
  const std::size_t pitch = pixelPitchOf(image);
  const std::size_t width = image.width;
  for (std::size_t offset = 0; offset < pixelBytes; ++offset) {
    const std::size_t channel =
        format.channelCount == 1 ? 0 : static_cast<std::size_t>(format.order[offset / channelBytes]);
    const std::size_t byte = offset % channelBytes;
    const std::byte* from = rowOf(image, y) + offset;
    std::byte* to = static_cast<std::byte*>(packed) + channel * channelBytes +
                    (byteOrder == std::endian::big ? channelBytes - 1 - byte : byte);
    for (std::size_t x = 0; x < width; ++x) to[x * pixelBytes] = from[x * pitch];
  }
}

/// Both rows start with a pixel of zeros. It works in 16 bits and without branches, so that the compiler vectorizes it.
void applyPaethFilter(const std::vector<std::uint8_t>& row, const std::vector<std::uint8_t>& rowAbove,
                      std::size_t pixelBytes, std::uint8_t* __restrict filtered) {
  const auto gap = [](int a, int b) {
    const auto difference = static_cast<std::int16_t>(a - b);
    return std::max(difference, static_cast<std::int16_t>(-difference));
  };
  const std::uint8_t* current = row.data();
  const std::uint8_t* above = rowAbove.data();
  const std::size_t count = row.size() - pixelBytes;
  for (std::size_t i = 0; i < count; ++i) {
    const std::uint8_t left = current[i];
    const std::uint8_t up = above[i + pixelBytes];
    const std::uint8_t corner = above[i];
    const std::int16_t leftError = gap(up, corner);
    const std::int16_t upError = gap(left, corner);
    const std::int16_t cornerError = gap(left + up, 2 * corner);
    const std::uint8_t other = upError <= cornerError ? up : corner;
    filtered[i] = static_cast<std::uint8_t>(current[i + pixelBytes] -
                                            (leftError <= std::min(upError, cornerError) ? left : other));
  }
}

std::vector<std::uint8_t> filteredRows(const ConstImageView& image) {
  constexpr std::uint8_t kPaeth = 4;
  const std::size_t pixelBytes = bytesPerPixel(image.format);
  const std::size_t rowBytes = pixelBytes * image.width;
  std::vector<std::uint8_t> rows((1 + rowBytes) * image.height, kPaeth);
  std::vector<std::uint8_t> row(pixelBytes + rowBytes);
  std::vector<std::uint8_t> rowAbove = row;
  for (std::uint32_t y = 0; y < image.height; ++y) {
    packRow(image, y, std::endian::big, &row[pixelBytes]);
    applyPaethFilter(row, rowAbove, pixelBytes, &rows[y * (1 + rowBytes) + 1]);
    row.swap(rowAbove);
  }
  return rows;
}

std::string zlibStream(const std::vector<std::uint8_t>& bytes) {
  constexpr int kLevel = 2;
  const std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> compressor(
      libdeflate_alloc_compressor(kLevel), libdeflate_free_compressor);
  if (!compressor) throw std::bad_alloc();
  const std::size_t room = libdeflate_zlib_compress_bound(compressor.get(), bytes.size());
  const auto stream = std::make_unique_for_overwrite<char[]>(room);
  return {stream.get(), libdeflate_zlib_compress(compressor.get(), bytes.data(), bytes.size(), stream.get(), room)};
}

std::string bigEndian(std::size_t value) {
  return {static_cast<char>(value >> 24), static_cast<char>(value >> 16), static_cast<char>(value >> 8),
          static_cast<char>(value)};
}

void appendChunk(std::string& file, std::string_view type, std::string_view data) {
  file += bigEndian(data.size());
  const std::size_t start = file.size();
  file.append(type).append(data);
  file += bigEndian(libdeflate_crc32(0, &file[start], file.size() - start));
}

}  // namespace

// The PNG libraries deflate with zlib, which would take longer than drawing the picture.
Result<std::string> encodePng(const ConstImageView& image) {
  constexpr std::size_t kChunkBytes = 1 << 24;
  const Format& format = image.format;
  if (!(hasBytes(format) || format.type == ChannelType::Unorm16) || !isGreyOrColor(format))
    return Status(ErrorCode::InvalidFormat, "a PNG file holds 8-bit or Unorm16 grey, RGB or RGBA");

  const char bitDepth = hasBytes(format) ? 8 : 16;
  constexpr char kColorTypes[] = {0, 4, 2, 6};
  std::string file = "\x89PNG\r\n\x1A\n";
  appendChunk(file, "IHDR",
              bigEndian(image.width) + bigEndian(image.height) + bitDepth + kColorTypes[format.channelCount - 1] +
                  std::string(3, '\0'));
  const std::string stream = zlibStream(filteredRows(image));
  for (std::size_t first = 0; first < stream.size(); first += kChunkBytes)
    appendChunk(file, "IDAT", std::string_view(stream).substr(first, kChunkBytes));
  appendChunk(file, "IEND", "");
  return file;
}

Result<std::string> encodeJpeg(const ConstImageView& image) {
  constexpr int kQuality = 92;
  const std::size_t channels = image.format.channelCount;
  if (!hasBytes(image.format) || !isGreyOrColor(image.format))
    return Status(ErrorCode::InvalidFormat, "a JPEG file holds 8-bit grey or RGB");

  std::vector<unsigned char> pixels(channels * image.width * image.height);
  for (std::uint32_t y = 0; y < image.height; ++y)
    packRow(image, y, std::endian::big, &pixels[y * channels * image.width]);
  const std::unique_ptr<void, int (*)(tjhandle)> encoder(tjInitCompress(), tjDestroy);
  if (!encoder) throw std::bad_alloc();
  unsigned char* bytes = nullptr;
  unsigned long size = 0;
  const int layout = channels == 1 ? TJPF_GRAY : channels == 3 ? TJPF_RGB : TJPF_RGBX;
  const int result =
      tjCompress2(encoder.get(), pixels.data(), static_cast<int>(image.width), 0, static_cast<int>(image.height),
                  layout, &bytes, &size, channels == 1 ? TJSAMP_GRAY : TJSAMP_444, kQuality, TJFLAG_ACCURATEDCT);
  const std::unique_ptr<unsigned char, void (*)(unsigned char*)> owned(bytes, tjFree);
  if (result != 0) return Status(ErrorCode::Io, tjGetErrorStr2(encoder.get()));
  return std::string(reinterpret_cast<const char*>(bytes), size);
}

Result<std::string> encodePfm(const ConstImageView& image) {
  const Format& format = image.format;
  if (format.type != ChannelType::Float32 || format.channelCount == 4 || !isGreyOrColor(format))
    return Status(ErrorCode::InvalidFormat, "a PFM file holds Float32 grey or RGB");

  // The negative scale means little-endian, and the bottom row comes first.
  std::string file = (format.channelCount == 1 ? "Pf\n" : "PF\n") + std::to_string(image.width) + ' ' +
                     std::to_string(image.height) + "\n-1.0\n";
  const std::size_t rowBytes = bytesPerPixel(format) * image.width;
  file.resize(file.size() + rowBytes * image.height);
  for (std::uint32_t y = 0; y < image.height; ++y)
    packRow(image, y, std::endian::little, &file[file.size() - (y + 1) * rowBytes]);
  return file;
}

}  // namespace tilerast::scene
