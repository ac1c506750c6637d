#include "device/pass_planning.hpp"

#include <cmath>
#include <string>

#include "shading/channel_values.hpp"
#include "state/failure.hpp"

namespace tilerast::detail {
namespace {

std::string nameOf(std::uint32_t attachment) {
  if (attachment == kDepthAttachment) return "depth";
  return attachment == kStencilAttachment ? "stencil" : "colors[" + std::to_string(attachment) + "]";
}

PixelWords clearWords(const glm::dvec4& color, const Format& format) { return encodePixel(color, format); }
PixelWords clearWords(float depth, const Format& format) { return encodePixel(glm::dvec4(depth), format); }
PixelWords clearWords(std::uint8_t stencil, const Format& /*format*/) { return {stencil}; }

Attachment& attach(Framebuffer& framebuffer, std::uint32_t index, const Surface& surface) {
  Attachment& attachment = framebuffer.attachments[index];
  attachment.surface = surface;
  attachment.firstPlane = framebuffer.planeCount;
  attachment.planeCount = isEightBit(surface.format.type) ? 1 : surface.format.channelCount;
  attachment.averagesSamples = index < limits::colorTargets && surface.format.type != ChannelType::Uint32;
  framebuffer.planeCount += attachment.planeCount;
  framebuffer.pixels.right = framebuffer.pixels.left + surface.width;
  framebuffer.pixels.bottom = framebuffer.pixels.top + surface.height;
  framebuffer.tiles = tilesOf(framebuffer.pixels);
  return attachment;
}

template <class Desc>
Status addAttachment(Framebuffer& framebuffer, std::uint32_t index, const Desc& desc) {
  if (isAbsent(desc.image)) return {};
  const Result<Surface> checked = makeSurface(desc.image);
  if (!checked.ok()) return within(checked.status(), nameOf(index), ".image.");
  const Surface& surface = checked.value();

  FieldCheck check;
  check.enumerator(desc.load, LoadOp::DontCare, ".load");
  check.enumerator(desc.store, StoreOp::Discard, ".store");
  check.require(index != kDepthAttachment || sameFormat(surface.format, formats::depth32f), ErrorCode::InvalidFormat,
                ".image.format must be formats::depth32f");
  check.require(index != kStencilAttachment || sameFormat(surface.format, formats::stencil8), ErrorCode::InvalidFormat,
                ".image.format must be formats::stencil8");
  if (!check.ok()) return within(check.take(), nameOf(index));
  for (std::uint32_t other = 0; other < index; ++other) {
    const Surface& earlier = framebuffer.attachments[other].surface;
    if (!framebuffer.attachments[other].present()) continue;
    if (earlier.width != surface.width || earlier.height != surface.height) {
      return failure(ErrorCode::InvalidSize, nameOf(index), ".image is ", surface.width, " x ", surface.height,
                     ", but ", nameOf(other), ".image is ", earlier.width, " x ", earlier.height);
    }
    if (overlap(earlier, surface))
      return failure(ErrorCode::InvalidValue, nameOf(index), ".image shares memory with ", nameOf(other), ".image");
  }

  Attachment& attachment = attach(framebuffer, index, surface);
  attachment.load = desc.load;
  attachment.store = desc.store;
  attachment.clear = clearWords(desc.clear, surface.format);
  return {};
}

}  // namespace

Result<Framebuffer> makeFramebuffer(const PassDesc& pass) {
  if (pass.samples != 1 && pass.samples != 4)
    return failure(ErrorCode::InvalidValue, "samples is ", pass.samples, ", but must be 1 or 4");
  Framebuffer framebuffer;
  framebuffer.samples = pass.samples;
  framebuffer.pixels.left = framebuffer.pixels.right =
      static_cast<std::int32_t>(std::min(pass.origin.x, limits::imageSize));
  framebuffer.pixels.top = framebuffer.pixels.bottom =
      static_cast<std::int32_t>(std::min(pass.origin.y, limits::imageSize));

  Status status;
  for (std::uint32_t i = 0; i < limits::colorTargets && status.ok(); ++i)
    status = addAttachment(framebuffer, i, pass.colors[i]);
  if (status.ok()) status = addAttachment(framebuffer, kDepthAttachment, pass.depth);
  if (status.ok()) status = addAttachment(framebuffer, kStencilAttachment, pass.stencil);
  if (!status.ok()) return status;
  if (std::max(framebuffer.pixels.right, framebuffer.pixels.bottom) > std::int32_t{limits::imageSize}) {
    return failure(ErrorCode::LimitExceeded, "origin (", pass.origin.x, ", ", pass.origin.y,
                   ") puts the attachments past the limit of ", limits::imageSize, " pixels a side");
  }
  return framebuffer;
}

Framebuffer framebufferOn(const Surface& surface) {
  Framebuffer framebuffer;
  attach(framebuffer, 0, surface).load = LoadOp::DontCare;
  return framebuffer;
}

Status checkViewport(const Viewport& viewport) {
  constexpr float kReach = 2.0F * limits::imageSize;
  FieldCheck check;
  for (const float value :
       {viewport.x, viewport.y, viewport.width, viewport.height, viewport.minDepth, viewport.maxDepth}) {
    check.require(std::isfinite(value), ErrorCode::InvalidValue, "a field is not finite");
  }
  check.require(viewport.width > 0 && viewport.height != 0, ErrorCode::InvalidSize, "width x height is ",
                viewport.width, " x ", viewport.height, ", but the width must be positive and the height not 0");
  for (const float edge : {viewport.x, viewport.y, viewport.x + viewport.width, viewport.y + viewport.height}) {
    check.require(std::abs(edge) <= kReach, ErrorCode::LimitExceeded, "an edge is at ", edge, ", past the limit of ",
                  kReach, " pixels from the origin");
  }
  return check.take();
}

Viewport viewportOn(const Box& pixels) {
  return {static_cast<float>(pixels.left), static_cast<float>(pixels.top), static_cast<float>(pixels.width()),
          static_cast<float>(pixels.height())};
}

Box boxOf(const Rect& rect) {
  const auto end = [](std::int32_t start, std::uint32_t size) {
    return static_cast<std::int32_t>(std::min<std::int64_t>(std::int64_t{start} + size, INT32_MAX));
  };
  return {rect.x, rect.y, end(rect.x, rect.width), end(rect.y, rect.height)};
}

ViewState makeView(const Framebuffer& framebuffer, const Viewport& viewport, const Box& scissor) {
  const auto firstPixelFrom = [](float edge) { return static_cast<std::int32_t>(std::ceil(edge - 0.5F)); };
  const float otherY = viewport.y + viewport.height;
  const Box covered{firstPixelFrom(viewport.x), firstPixelFrom(std::min(viewport.y, otherY)),
                    firstPixelFrom(viewport.x + viewport.width), firstPixelFrom(std::max(viewport.y, otherY))};
  ViewState view{};
  view.scaleX = viewport.width / 2 * kSubpixels;
  view.scaleY = -viewport.height / 2 * kSubpixels;
  view.offsetX = (viewport.x + viewport.width / 2 - 0.5F) * kSubpixels;
  view.offsetY = (viewport.y + viewport.height / 2 - 0.5F) * kSubpixels;
  view.minDepth = viewport.minDepth;
  view.maxDepth = viewport.maxDepth;
  view.scissor = intersect(scissor, framebuffer.pixels);
  view.pixels = intersect(view.scissor, covered);
  return view;
}

Result<ClearValues> makeClearValues(const Clear& clear, const Framebuffer& framebuffer) {
  if (clear.colorTarget >= limits::colorTargets) {
    return failure(ErrorCode::LimitExceeded, "colorTarget is ", clear.colorTarget, ", but the limit is ",
                   limits::colorTargets, " attachments");
  }
  ClearValues values{};
  const auto add = [&](std::uint32_t index, const auto& value) {
    if (!value || !framebuffer.attachments[index].present()) return;
    values.words[values.count] = clearWords(*value, framebuffer.attachments[index].surface.format);
    values.attachment[values.count++] = index;
  };
  add(clear.colorTarget, clear.color);
  add(kDepthAttachment, clear.depth);
  add(kStencilAttachment, clear.stencil);
  return values;
}

}  // namespace tilerast::detail
