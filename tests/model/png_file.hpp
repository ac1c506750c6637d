// Writes small PNG files for tests. It needs no library, since it stores the pixels uncompressed.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace tilerast::test {

enum class PngColor : std::uint8_t { Grey = 0, Rgb = 2, GreyAlpha = 4, Rgba = 6 };

inline std::string bigEndian(std::uint32_t value, int bytes = 4) {
  std::string text;
  while (bytes-- > 0) text += static_cast<char>(value >> (8 * bytes) & 0xFF);
  return text;
}

inline std::string pngChunk(const std::string& type, const std::string& data) {
  std::uint32_t crc = ~0U;
  for (const char byte : type + data) {
    crc ^= static_cast<unsigned char>(byte);
    for (int bit = 0; bit < 8; ++bit) crc = crc >> 1 ^ ((crc & 1) != 0 ? 0xEDB88320U : 0U);
  }
  return bigEndian(static_cast<std::uint32_t>(data.size())) + type + data + bigEndian(~crc);
}

inline std::string storedZlibStream(const std::string& data) {
  constexpr std::size_t blockSize = 0xFFFF;
  std::string stream = "\x78\x01";
  for (std::size_t first = 0; first <= data.size(); first += blockSize) {
    const std::string block = data.substr(first, blockSize);
    stream += block.size() < blockSize ? '\1' : '\0';
    for (const std::size_t length : {block.size(), ~block.size()}) {
      stream += {static_cast<char>(length & 0xFF), static_cast<char>(length >> 8 & 0xFF)};
    }
    stream += block;
  }
  std::uint32_t sum = 1;
  std::uint32_t sumOfSums = 0;
  for (const char byte : data) {
    sum = (sum + static_cast<unsigned char>(byte)) % 65521;
    sumOfSums = (sumOfSums + sum) % 65521;
  }
  return stream + bigEndian(sumOfSums << 16 | sum);
}

/// `samples` holds every channel of every pixel, top row first. With fewer, the file claims a size that it lacks.
inline std::string pngFile(std::uint32_t width, std::uint32_t height, const std::vector<std::uint16_t>& samples,
                           PngColor color = PngColor::Rgba, int bitDepth = 8) {
  const std::size_t channels = color == PngColor::Rgba   ? 4
                               : color == PngColor::Rgb  ? 3
                               : color == PngColor::Grey ? 1
                                                         : 2;
  std::string rows;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (i % (width * channels) == 0) rows += '\0';  // The row's filter.
    rows += bigEndian(samples[i], bitDepth / 8);
  }
  const std::string header = bigEndian(width) + bigEndian(height) + static_cast<char>(bitDepth) +
                             static_cast<char>(color) + std::string(3, '\0');
  return "\x89PNG\r\n\x1A\n" + pngChunk("IHDR", header) + pngChunk("IDAT", storedZlibStream(rows)) +
         pngChunk("IEND", "");
}

}  // namespace tilerast::test
