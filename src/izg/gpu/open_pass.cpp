#include "gpu/open_pass.hpp"

#include <memory>

#include "gpu/fixed_state.hpp"
#include "gpu/program.hpp"
#include "gpu/vertex_sources.hpp"

namespace tilerast::izg::detail {
namespace {

// Up to this much work threads cannot pay, so a draw keeps the order of calls that the assignment describes.
constexpr std::uint64_t kMostPixelsInOrder = 128 * 128;
constexpr std::uint32_t kMostTrianglesInOrder = 256;

/// The course's interface has no object that could own the threads.
Result<Device>& sharedDevice() {
  static Result<Device> device = Device::create();
  return device;
}

template <class Attachment>
bool isAttached(const Attachment& attachment) {
  return attachment.image.width != 0;
}

template <class Attachment>
void attachForDraw(Attachment& attachment, const Target& target) {
  if (isAttached(attachment)) return;
  attachment.image = target.image;
  attachment.load = LoadOp::Load;
}

}  // namespace

const Targets& OpenPass::targets() {
  if (!targets_) targets_ = targetsOf(memory_);
  return *targets_;
}

template <class Attachment, class Value>
Status OpenPass::clear(const Target& target, Attachment& attachment, std::optional<Value> Clear::*member,
                       const Value& value) {
  if (!target.present()) return targets().status.ok() ? target.status : targets().status;
  if (hasDraws_ && isAttached(attachment)) {
    Clear values;
    values.*member = value;
    body_.clear(values);
  } else {
    attachment = {target.image, value, LoadOp::Clear};
  }
  return {};
}

Status OpenPass::clearColor(const glm::vec4& color) {
  const Target& target = targets().color;
  // The course truncates to a byte, where the library would round.
  const glm::vec4 value = target.image.format.type == ChannelType::Unorm8 ? glm::floor(color * 255.0F) / 255.0F : color;
  return clear(target, desc_.colors[0], &Clear::color, glm::dvec4(value));
}

Status OpenPass::clearDepth(float depth) { return clear(targets().depth, desc_.depth, &Clear::depth, depth); }

Status OpenPass::clearStencil(std::uint8_t stencil) {
  return clear(targets().stencil, desc_.stencil, &Clear::stencil, stencil);
}

Status OpenPass::draw(std::uint32_t vertices) {
  Status status = checkId(memory_.programs, memory_.maxPrograms, memory_.activatedProgram, "programs");
  const std::uint32_t triangles = vertices / 3;
  if (!status.ok() || memory_.programs[memory_.activatedProgram].vertexShader == nullptr || triangles == 0)
    return status;

  const bool inOrder = targets().pixels() <= kMostPixelsInOrder && triangles <= kMostTrianglesInOrder;
  if (inOrder && hasDraws_) finish();
  Result<PipelineDesc> state = fixedStateOf(memory_, targets());
  if (!state.ok()) return state.status();
  const Result<VertexSources> sources = vertexSourcesOf(memory_, 3 * triangles);
  if (!sources.ok()) return sources.status();
  status = bindProgram(memory_, sources.value(), state.value(), !inOrder, body_);
  if (!status.ok()) return status;

  if (writesColor(state.value())) attachForDraw(desc_.colors[0], targets().color);
  attachForDraw(desc_.depth, targets().depth);
  if (memory_.stencilSettings.enabled) attachForDraw(desc_.stencil, targets().stencil);
  recordDraw(sources.value(), body_);
  hasDraws_ = true;
  if (inOrder) finish(Execution::InOrder);
  return {};
}

Status OpenPass::submit(Execution execution) {
  const bool hasImages = isAttached(desc_.colors[0]) || isAttached(desc_.depth) || isAttached(desc_.stencil);
  if (!hasImages && !hasDraws_) return {};
  if (!sharedDevice().ok()) return sharedDevice().status();

  // The course rasterizes into a framebuffer with a size and no images; the library takes the size from an image.
  const Targets& size = targets();
  std::unique_ptr<std::byte[]> placeholder;
  if (!hasImages && size.pixels() != 0) {
    placeholder = std::make_unique<std::byte[]>(size.pixels());
    desc_.stencil = {{{placeholder.get(), size.pixels()}, size.width, size.height, formats::stencil8},
                     0,
                     LoadOp::DontCare,
                     StoreOp::Discard};
  }

  whole_.reset();
  whole_.beginPass(desc_);
  const auto width = static_cast<float>(size.width);
  const auto height = static_cast<float>(size.height);
  if (size.pixels() != 0) whole_.setViewport({0, height, width, -height, -1, 1});  // y grows upwards; z is kept.
  whole_.execute(body_);
  whole_.endPass();
  return sharedDevice().value().submit(whole_, {execution});
}

void OpenPass::finish(Execution execution) {
  if (!targets_) return;
  reporter_.skippedIfFailed(submit(execution), "drawing to framebuffers[", memory_.activatedFramebuffer, "]");
  targets_.reset();
  desc_ = {};
  body_.reset();
  hasDraws_ = false;
}

}  // namespace tilerast::izg::detail
