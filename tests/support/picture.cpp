#include "support/picture.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <utility>

namespace tilerast::test {
namespace {

constexpr std::byte kGuard{0xA5};

double halfValue(std::uint32_t bits) {
  const std::uint32_t exponent = bits >> 10 & 0x1F;
  const double mantissa = (bits & 0x3FF) / 1024.0;
  const double sign = (bits & 0x8000) != 0 ? -1 : 1;
  if (exponent == 0x1F) return mantissa == 0 ? sign * HUGE_VAL : std::nan("");
  return sign * (exponent == 0 ? mantissa / 16384 : (1 + mantissa) * static_cast<double>(1U << exponent) / 32768);
}

/// Halves are ordered like their bits, so bisection finds the two neighbours.
std::uint32_t nearestHalf(double value) {
  if (std::isnan(value)) return 0x7E00;
  const double magnitude = std::abs(value);
  std::uint32_t below = 0;
  for (std::uint32_t bit = 0x4000; bit != 0; bit /= 2) {
    if (below + bit < 0x7C00 && halfValue(below + bit) <= magnitude) below += bit;
  }
  const double middle = (halfValue(below) + (below == 0x7BFF ? 65536 : halfValue(below + 1))) / 2;
  const bool up = magnitude > middle || (magnitude == middle && below % 2 == 1);
  return (std::signbit(value) ? 0x8000 : 0) + below + (up ? 1 : 0);
}

std::uint32_t nearestStep(double steps, double most) {
  return steps > 0 ? static_cast<std::uint32_t>(std::nearbyint(std::min(steps, most))) : 0;
}

}  // namespace

std::uint32_t encodeChannel(double value, ChannelType type) {
  switch (type) {
    case ChannelType::Unorm8: return nearestStep(value * 255, 255);
    case ChannelType::Srgb8:
      return nearestStep((value > 0.0031308 ? std::pow(value, 5.0 / 12) * 1.055 - 0.055 : value * 12.92) * 255, 255);
    case ChannelType::Unorm16: return nearestStep(value * 65535, 65535);
    case ChannelType::Float16: return nearestHalf(value);
    case ChannelType::Float32: return std::bit_cast<std::uint32_t>(static_cast<float>(value));
    default: return nearestStep(value, UINT32_MAX);
  }
}

double decodeChannel(std::uint32_t bits, ChannelType type) {
  switch (type) {
    case ChannelType::Unorm8: return bits / 255.0;
    case ChannelType::Srgb8: return bits > 10 ? std::pow((bits / 255.0 + 0.055) / 1.055, 2.4) : bits / 255.0 / 12.92;
    case ChannelType::Unorm16: return bits / 65535.0;
    case ChannelType::Float16: return halfValue(bits);
    case ChannelType::Float32: return std::bit_cast<float>(bits);
    default: return bits;
  }
}

Picture::Picture(int width, int height, const Format& format, const Padding& padding)
    : width_(width),
      height_(height),
      format_(format),
      padding_(padding),
      pixelPitch_(bytesPerPixel(format) + padding.afterPixel),
      rowPitch_(width * pixelPitch_ + padding.afterRow),
      // The last row has no padding, so that a sanitizer sees any access past the last pixel.
      bytes_(padding.beforeImage + height * rowPitch_ - padding.afterRow - padding.afterPixel + padding.afterImage,
             kGuard) {}

ConstImageView Picture::view() const {
  if (!present()) return {};
  return {{bytes_.data() + padding_.beforeImage, bytes_.size() - padding_.beforeImage - padding_.afterImage},
          static_cast<std::uint32_t>(width_),
          static_cast<std::uint32_t>(height_),
          format_,
          padding_.afterRow == 0 ? 0 : rowPitch_,
          padding_.rowOrder,
          padding_.afterPixel == 0 ? 0 : pixelPitch_};
}

ImageView Picture::view() {
  const ConstImageView image = std::as_const(*this).view();
  return {{bytes_.data() + padding_.beforeImage, image.memory.size()},
          image.width,
          image.height,
          image.format,
          image.rowPitch,
          image.rowOrder,
          image.pixelPitch};
}

std::size_t Picture::offsetOf(int x, int y, int stored) const {
  const int row = padding_.rowOrder == RowOrder::TopFirst ? y : height_ - 1 - y;
  return padding_.beforeImage + row * rowPitch_ + x * pixelPitch_ + stored * channelBytes();
}

ChannelType Picture::typeOf(int stored) const {
  const bool linearAlpha = format_.type == ChannelType::Srgb8 && format_.order[stored] == Channel::Alpha;
  return linearAlpha ? ChannelType::Unorm8 : format_.type;
}

std::uint32_t Picture::bits(int x, int y, int stored) const {
  std::uint32_t word = 0;
  std::memcpy(&word, &bytes_[offsetOf(x, y, stored)], channelBytes());
  return word;
}

void Picture::setBits(int x, int y, int stored, std::uint32_t bits) {
  std::memcpy(&bytes_[offsetOf(x, y, stored)], &bits, channelBytes());
}

glm::dvec4 Picture::at(int x, int y) const {
  glm::dvec4 color(0, 0, 0, 1);
  for (int i = 0; i < format_.channelCount; ++i)
    color[static_cast<int>(format_.order[i])] = decodeChannel(bits(x, y, i), typeOf(i));
  return color;
}

void Picture::set(int x, int y, const glm::dvec4& color) {
  for (int i = 0; i < format_.channelCount; ++i)
    setBits(x, y, i, encodeChannel(color[static_cast<int>(format_.order[i])], typeOf(i)));
}

void Picture::fill(const glm::dvec4& color) {
  if (!present()) return;
  set(0, 0, color);
  for (int pixel = 1; pixel < width_ * height_; ++pixel) {
    std::memcpy(&bytes_[offsetOf(pixel % width_, pixel / width_, 0)], &bytes_[offsetOf(0, 0, 0)],
                bytesPerPixel(format_));
  }
}

Picture Picture::cropped(const Rect& part, const Padding& padding) const {
  if (!present()) return {};
  Picture result(static_cast<int>(part.width), static_cast<int>(part.height), format_, padding);
  for (int y = 0; y < result.height_; ++y) {
    for (int x = 0; x < result.width_; ++x) {
      std::memcpy(&result.bytes_[result.offsetOf(x, y, 0)], &bytes_[offsetOf(part.x + x, part.y + y, 0)],
                  bytesPerPixel(format_));
    }
  }
  return result;
}

bool Picture::guardsIntact() const {
  std::vector<std::byte> spare = bytes_;
  for (int pixel = 0; pixel < width_ * height_; ++pixel)
    std::fill_n(&spare[offsetOf(pixel % width_, pixel / width_, 0)], bytesPerPixel(format_), kGuard);
  return std::all_of(spare.begin(), spare.end(), [](std::byte value) { return value == kGuard; });
}

std::uint64_t Picture::hash() const {
  const bool floats = format_.type == ChannelType::Float16 || format_.type == ChannelType::Float32;
  std::uint64_t hash = 1;
  for (int y = 0; y < height_; ++y) {
    for (int x = 0; x < width_; ++x) {
      for (int i = 0; i < format_.channelCount; ++i) {
        const std::uint32_t word = bits(x, y, i);
        hash = addToHash(hash, floats && std::isnan(decodeChannel(word, format_.type)) ? UINT32_MAX : word);
      }
    }
  }
  return hash;
}

}  // namespace tilerast::test
