#include "state/surface.hpp"

#include <algorithm>
#include <cstdlib>

#include <tilerast/limits.hpp>

#include "state/failure.hpp"

namespace tilerast::detail {
namespace {

void checkFormat(const Format& format, FieldCheck& check) {
  check.require(format.type <= ChannelType::Uint32, ErrorCode::InvalidFormat, "format.type is ", format.type,
                ", which is not a ChannelType");
  check.require(format.channelCount >= 1 && format.channelCount <= 4, ErrorCode::InvalidFormat,
                "format.channelCount is ", format.channelCount, ", but must be 1 to 4");
  for (std::size_t i = 0; check.ok() && i < format.channelCount; ++i) {
    const Channel channel = format.order[i];
    const bool repeated = std::count(format.order.begin(), format.order.begin() + i, channel) != 0;
    check.require(channel <= Channel::Alpha && !repeated, ErrorCode::InvalidFormat, "format.order[", i, "] is ",
                  channel, ", which is repeated or not a Channel");
  }
}

/// Addresses `begin` to `begin + length`.
struct Extent {
  std::uintptr_t begin, length;
};

std::uintptr_t rowBytes(const Surface& surface) {
  return (surface.width - 1) * surface.pixelStep + bytesPerPixel(surface.format);
}

Extent extentOf(const Surface& surface) {
  const std::byte* first = std::min(surface.topLeft, surface.pixel(0, surface.height - 1));
  return {reinterpret_cast<std::uintptr_t>(first),
          (surface.height - 1) * std::abs(surface.rowStep) + rowBytes(surface)};
}

/// Whether two stretches that each repeat with the period never meet.
bool interleaved(Extent a, Extent b, std::uintptr_t period) {
  const std::uintptr_t gap = (b.begin % period + period - a.begin % period) % period;
  return gap >= a.length && gap + b.length <= period;
}

}  // namespace

bool isAbsent(const ConstImageView& image) { return image.memory.empty() && image.width == 0 && image.height == 0; }

bool sameFormat(const Format& a, const Format& b) {
  return a.type == b.type && a.channelCount == b.channelCount &&
         std::equal(a.order.begin(), a.order.begin() + a.channelCount, b.order.begin());
}

Result<Surface> makeSurface(const ConstImageView& image) {
  FieldCheck check;
  checkFormat(image.format, check);
  check.enumerator(image.rowOrder, RowOrder::BottomFirst, "rowOrder");
  check.require(image.width > 0 && image.height > 0, ErrorCode::InvalidSize, "width x height is ", image.width, " x ",
                image.height, ", but neither may be 0");
  check.require(std::max(image.width, image.height) <= limits::imageSize, ErrorCode::LimitExceeded,
                "width x height is ", image.width, " x ", image.height, ", above the limit of ", limits::imageSize,
                " a side");
  check.require(image.memory.data() != nullptr, ErrorCode::OutOfRange, "memory is null");
  check.require(std::max(image.pixelPitch, image.rowPitch) <= limits::imagePitch, ErrorCode::LimitExceeded,
                "rowPitch or pixelPitch is above the limit of ", limits::imagePitch, " bytes");
  if (!check.ok()) return check.take();

  const std::size_t pixelBytes = bytesPerPixel(image.format);
  const std::size_t pixelPitch = image.pixelPitch != 0 ? image.pixelPitch : pixelBytes;
  const std::size_t rowLength = (image.width - 1) * pixelPitch + pixelBytes;
  const std::size_t rowPitch = image.rowPitch != 0 ? image.rowPitch : image.width * pixelPitch;
  check.require(pixelPitch >= pixelBytes, ErrorCode::InvalidSize, "pixelPitch is ", pixelPitch, ", but a pixel takes ",
                pixelBytes, " bytes");
  check.require(rowPitch >= rowLength, ErrorCode::InvalidSize, "rowPitch is ", rowPitch, ", but a row takes ",
                rowLength, " bytes");
  const bool fits =
      rowLength <= image.memory.size() && image.height - 1 <= (image.memory.size() - rowLength) / rowPitch;
  check.require(fits, ErrorCode::OutOfRange, "memory has ", image.memory.size(), " bytes, but ", image.width, " x ",
                image.height, " pixels need ", (image.height - 1) * rowPitch + rowLength);
  if (!check.ok()) return check.take();

  Surface surface{const_cast<std::byte*>(image.memory.data()), static_cast<std::ptrdiff_t>(rowPitch),
                  static_cast<std::ptrdiff_t>(pixelPitch),     static_cast<std::int32_t>(image.width),
                  static_cast<std::int32_t>(image.height),     image.format};
  std::fill(surface.format.order.begin() + image.format.channelCount, surface.format.order.end(), Channel::Red);
  if (image.rowOrder == RowOrder::BottomFirst) {
    surface.topLeft = surface.pixel(0, surface.height - 1);
    surface.rowStep = -surface.rowStep;
  }
  return surface;
}

bool overlap(const Surface& a, const Surface& b) {
  const Extent first = extentOf(a);
  const Extent second = extentOf(b);
  if (first.begin + first.length <= second.begin || second.begin + second.length <= first.begin) return false;

  // Views side by side in one atlas, or channels of one array of structs, share a range but no byte.
  const auto pitch = static_cast<std::uintptr_t>(std::abs(a.rowStep));
  if (std::abs(a.rowStep) != std::abs(b.rowStep)) return true;
  if (interleaved({first.begin, rowBytes(a)}, {second.begin, rowBytes(b)}, pitch)) return false;
  return a.pixelStep != b.pixelStep || pitch % a.pixelStep != 0 ||
         !interleaved({first.begin, bytesPerPixel(a.format)}, {second.begin, bytesPerPixel(b.format)}, a.pixelStep);
}

}  // namespace tilerast::detail
