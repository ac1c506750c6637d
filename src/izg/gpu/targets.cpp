#include "gpu/targets.hpp"

#include <algorithm>

#include <tilerast/limits.hpp>
#include <tilerast/texture.hpp>

#include "report.hpp"

namespace tilerast::izg::detail {
namespace {

Format colorFormatOf(const Image& image) {
  // Values out of range stay so, for the library to refuse.
  const auto narrow = [](std::uint32_t value) { return static_cast<std::uint8_t>(std::min(value, 255U)); };
  Format format{image.format == Image::F32 ? ChannelType::Float32 : ChannelType::Unorm8, narrow(image.channels)};
  for (std::size_t i = 0; i < format.order.size(); ++i)
    format.order[i] = static_cast<Channel>(narrow(image.channelTypes[i]));
  return format;
}

Target targetOf(const Framebuffer& framebuffer, const Image& image, const Format& format, const char* name) {
  if (image.data == nullptr) return {};
  if (image.pitch == 0 || image.bytesPerPixel == 0)
    return {{}, refusal(ErrorCode::InvalidSize, "the ", name, " buffer's pitch or bytesPerPixel is 0")};
  const ImageView view{{static_cast<std::byte*>(image.data), std::size_t{image.pitch} * framebuffer.height},
                       framebuffer.width,
                       framebuffer.height,
                       format,
                       image.pitch,
                       framebuffer.yReversed ? RowOrder::BottomFirst : RowOrder::TopFirst,
                       image.bytesPerPixel};
  // Checked now rather than at submit, where one bad image would cost every command of the pass.
  const Result<tilerast::Texture> checked = tilerast::Texture::view(view);
  if (checked.ok()) return {view, {}};
  return {{}, refusal(checked.status().code(), "the ", name, " buffer is unusable: ", checked.status().message())};
}

}  // namespace

Targets targetsOf(const GPUMemory& memory) {
  Targets targets;
  targets.status = checkId(memory.framebuffers, memory.maxFramebuffers, memory.activatedFramebuffer, "framebuffers");
  if (!targets.status.ok()) return targets;
  const Framebuffer& framebuffer = memory.framebuffers[memory.activatedFramebuffer];
  if (framebuffer.width == 0 || framebuffer.height == 0) return targets;
  if (std::max(framebuffer.width, framebuffer.height) > limits::imageSize) {
    targets.status = refusal(ErrorCode::LimitExceeded, "the framebuffer is ", framebuffer.width, " x ",
                             framebuffer.height, ", above the limit of ", limits::imageSize, " a side");
    return targets;
  }
  targets.width = framebuffer.width;
  targets.height = framebuffer.height;
  targets.color = targetOf(framebuffer, framebuffer.color, colorFormatOf(framebuffer.color), "color");
  targets.depth = targetOf(framebuffer, framebuffer.depth, formats::depth32f, "depth");
  targets.stencil = targetOf(framebuffer, framebuffer.stencil, formats::stencil8, "stencil");
  return targets;
}

}  // namespace tilerast::izg::detail
