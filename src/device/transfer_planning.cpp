#include "device/transfer_planning.hpp"

#include "device/access.hpp"
#include "device/bindings.hpp"
#include "device/blit_shader.hpp"
#include "device/draw_rules.hpp"
#include "device/pass_planning.hpp"
#include "state/failure.hpp"

namespace tilerast::detail {
namespace {

Result<Surface> partOf(const ConstImageView& image, const Rect& rect, const char* name) {
  const Result<Surface> whole = makeSurface(image);
  if (!whole.ok()) return within(whole.status(), name, ".");
  Surface part = whole.value();
  const Box box = boxOf(rect);
  if (rect.width == 0 || rect.height == 0)
    return failure(ErrorCode::InvalidSize, "the rectangle in the ", name, " is empty");
  if (box.left < 0 || box.top < 0 || box.right > part.width || box.bottom > part.height) {
    return failure(ErrorCode::OutOfRange, "the rectangle of ", rect.width, " x ", rect.height, " at (", rect.x, ", ",
                   rect.y, ") reaches outside the ", name, ", which is ", part.width, " x ", part.height);
  }
  part.topLeft = part.pixel(box.left, box.top);
  part.width = box.width();
  part.height = box.height();
  return part;
}

bool isPacked(const Surface& surface) {
  return static_cast<std::size_t>(surface.pixelStep) == bytesPerPixel(surface.format);
}

/// The source is the whole image for a linear filter, and otherwise only the rectangle, so that fetches clamp to it.
void planBlit(const Transfer& transfer, const Surface& source, const Surface& destination, const Kernels& kernels,
              Plan& plan) {
  Arena& arena = plan.arena;
  const Framebuffer& framebuffer = *arena.copy(framebufferOn(destination));
  const ShaderCode* code = Access::code(blitShader());
  const PipelineData& pipeline = *arena.copy(PipelineData{{}, code});

  TextureLayout& layout = *arena.copy(TextureLayout{});
  layout.source = source;
  Sampler& sampler = *arena.copy(Sampler{});
  sampler.wrapU = sampler.wrapV = Wrap::ClampToEdge;
  const bool linear = transfer.filter == Filter::Linear;
  const BlitUniforms uniforms{
      linear ? glm::vec2(transfer.from.x, transfer.from.y) : glm::vec2(0),
      glm::vec2(transfer.from.width, transfer.from.height) / glm::vec2(transfer.to.width, transfer.to.height), linear};

  DrawCall draw{};
  draw.rules = arena.copy(makeDrawRules(pipeline, code->*kernels.entries, framebuffer, false));
  draw.view = arena.copy(makeView(framebuffer, viewportOn(framebuffer.pixels), framebuffer.pixels));
  draw.attributes = &kNoAttributes;
  draw.inputs = {reinterpret_cast<const std::byte*>(arena.copy(uniforms)),
                 arena.copy(bindTexture(layout, sampler, kernels)), 1, 0};
  draw.elementCount = 3;
  draw.slotsPerInstance = draw.instanceCount = 1;
  plan.shaders.push_back(&code->layout);
  plan.steps.emplace_back(PassStep{&framebuffer, plan.draws.size(), 1, true, true});
  plan.draws.push_back(draw);
}

}  // namespace

Status planTransfer(const Transfer& transfer, const Kernels& kernels, Plan& plan) {
  const Result<Surface> fromPart = partOf(transfer.source, transfer.from, "source");
  if (!fromPart.ok()) return fromPart.status();
  const Result<Surface> toPart = partOf(transfer.destination, transfer.to, "destination");
  if (!toPart.ok()) return toPart.status();
  const Surface& from = fromPart.value();
  const Surface& to = toPart.value();
  const bool linear = transfer.filter == Filter::Linear;
  const Surface source = linear ? makeSurface(transfer.source).value() : from;

  FieldCheck check;
  const bool integer = from.format.type == ChannelType::Uint32;
  check.enumerator(transfer.filter, Filter::Linear, "filter");
  check.require(integer == (to.format.type == ChannelType::Uint32), ErrorCode::InvalidFormat,
                "Uint32 does not convert to or from other formats");
  check.require(!integer || !linear, ErrorCode::InvalidFormat, "Uint32 cannot be filtered linearly");
  check.require(!overlap(source, to), ErrorCode::InvalidValue, "the source and the destination share memory");
  if (!check.ok()) return check.take();

  if (from.width == to.width && from.height == to.height && sameFormat(from.format, to.format) && isPacked(from) &&
      isPacked(to)) {
    plan.steps.emplace_back(CopyStep{from, to});
  } else {
    planBlit(transfer, source, to, kernels, plan);
  }
  return {};
}

}  // namespace tilerast::detail
