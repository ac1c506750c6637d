// An image that owns its memory, with pixel conversions written apart from the library's.
#pragma once

#include <cstdint>
#include <vector>

#include <glm/vec4.hpp>

#include <tilerast/image.hpp>

namespace tilerast::test {

/// The nearest value that the type stores.
std::uint32_t encodeChannel(double value, ChannelType type);
double decodeChannel(std::uint32_t bits, ChannelType type);

/// Spare bytes around the pixels.
struct Padding {
  std::size_t beforeImage = 0;
  std::size_t afterPixel = 0;
  std::size_t afterRow = 0;
  std::size_t afterImage = 0;
  RowOrder rowOrder = RowOrder::TopFirst;
};

class Picture {
 public:
  /// An absent image.
  Picture() = default;
  /// Every byte starts as the guard value.
  Picture(int width, int height, const Format& format = formats::rgba8, const Padding& padding = {});

  [[nodiscard]] bool present() const { return width_ != 0; }
  [[nodiscard]] int width() const { return width_; }
  [[nodiscard]] int height() const { return height_; }
  [[nodiscard]] const Format& format() const { return format_; }
  [[nodiscard]] ImageView view();
  [[nodiscard]] ConstImageView view() const;

  /// `stored` counts channels in memory order.
  [[nodiscard]] ChannelType typeOf(int stored) const;
  [[nodiscard]] std::uint32_t bits(int x, int y, int stored = 0) const;
  void setBits(int x, int y, int stored, std::uint32_t bits);

  /// Linear red, green, blue and alpha.
  [[nodiscard]] glm::dvec4 at(int x, int y) const;
  void set(int x, int y, const glm::dvec4& color);
  void fill(const glm::dvec4& color);

  [[nodiscard]] Picture cropped(const Rect& part, const Padding& padding = {}) const;
  /// Whether every byte outside the pixels still has the guard value.
  [[nodiscard]] bool guardsIntact() const;
  /// Of the pixels alone. All NaNs count as one, since CPUs give them different signs.
  [[nodiscard]] std::uint64_t hash() const;

 private:
  [[nodiscard]] std::size_t channelBytes() const { return bytesPerPixel(format_) / format_.channelCount; }
  [[nodiscard]] std::size_t offsetOf(int x, int y, int stored) const;

  int width_ = 0;
  int height_ = 0;
  Format format_;
  Padding padding_;
  std::size_t pixelPitch_ = 0;
  std::size_t rowPitch_ = 0;
  std::vector<std::byte> bytes_;
};

/// One step of FNV-1a, on a word.
constexpr std::uint64_t addToHash(std::uint64_t hash, std::uint64_t word) {
  const std::uint64_t product = (hash ^ word) * 0x100000001B3;
  return product ^ product >> 29;
}

}  // namespace tilerast::test
