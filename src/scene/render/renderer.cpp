#include <tilerast/scene/renderer.hpp>

#include <chrono>

#include "technique.hpp"

namespace tilerast::scene {
namespace {

constexpr float kMostStops = 64;

Result<std::unique_ptr<Technique>> makeTechnique(const RendererDesc& desc) {
  switch (desc.shading) {
    case Shading::Pbr: return makePbrTechnique(desc);
    case Shading::Lambert: return makeLambertTechnique();
    case Shading::Unlit:
    case Shading::Normals: return makeSurfaceTechnique(desc.shading);
    case Shading::Wireframe: return makeWireframeTechnique();
  }
  return Status(ErrorCode::InvalidValue, "shading is not one of its enumerators");
}

Status checkDesc(const RendererDesc& desc) {
  if (desc.filter > TextureFilter::Nearest) return {ErrorCode::InvalidValue, "filter is not one of its enumerators"};
  if (!(desc.detailError >= 0)) return {ErrorCode::InvalidValue, "the detail error must be 0 or more pixels"};
  if (desc.threads > limits::threads)
    return {ErrorCode::LimitExceeded, "threads is above the limit of " + std::to_string(limits::threads)};
  return {};
}

bool isGiven(const ImageView& image) { return !image.memory.empty() || image.width != 0 || image.height != 0; }

Status checkMap(const char* name, const ImageView& map, ChannelType type, const char* format, const ImageView& color) {
  if (!isGiven(map)) return {};
  if (map.format.type != type || map.format.channelCount != 1)
    return {ErrorCode::InvalidFormat, std::string("the ") + name + " image must be " + format};
  if (map.width != color.width || map.height != color.height)
    return {ErrorCode::InvalidSize, std::string("the ") + name + " image must be as large as the color image"};
  return {};
}

Status checkFrame(const FrameDesc& frame) {
  const ImageView& color = frame.color;
  if (color.memory.empty() || color.width == 0 || color.height == 0)
    return {ErrorCode::InvalidSize, "the frame has no color image"};
  if (color.format.type == ChannelType::Uint32) return {ErrorCode::InvalidFormat, "the color image cannot be Uint32"};
  const glm::uvec2 whole = wholeSizeOf(frame);
  if (std::max(whole.x, whole.y) > limits::imageSize)
    return {ErrorCode::LimitExceeded,
            "the picture is above the limit of " + std::to_string(limits::imageSize) + " pixels on a side"};
  if (std::uint64_t{frame.origin.x} + color.width > whole.x || std::uint64_t{frame.origin.y} + color.height > whole.y)
    return {ErrorCode::OutOfRange, "the color image, placed at origin, reaches past wholeSize"};
  if (const glm::vec4 background = backgroundOf(frame); glm::clamp(background, 0.0F, 1.0F) != background)
    return {ErrorCode::InvalidValue, "the background's channels must be 0 to 1"};
  if (!(std::abs(frame.exposure) <= kMostStops))
    return {ErrorCode::InvalidValue, "the exposure must be -64 to 64 stops"};
  if (Status status = checkMap("depth", frame.depth, ChannelType::Float32, "r32f", color); !status.ok()) return status;
  return checkMap("ids", frame.ids, ChannelType::Uint32, "r32ui", color);
}

}  // namespace

struct Renderer::State {
  Recorder recorder;
  std::unique_ptr<Technique> technique;
};

Result<Renderer> Renderer::create(const Model& model, const RendererDesc& desc) try {
  if (Status status = checkDesc(desc); !status.ok()) return status;
  Result<std::unique_ptr<Technique>> technique = makeTechnique(desc);
  if (!technique.ok()) return technique.status();
  Result<std::vector<MaterialTextures>> textures = createMaterialTextures(model, desc);
  if (!textures.ok()) return textures.status();
  return Renderer(std::make_unique<State>(State{
      {PreparedModel(model, desc), std::move(textures).value(), desc.detailError}, std::move(technique).value()}));
} catch (const std::bad_alloc&) {
  return Status(ErrorCode::OutOfMemory, "out of memory");
}

Renderer::Renderer(std::unique_ptr<State> state) : state_(std::move(state)) {}
Renderer::Renderer(Renderer&&) noexcept = default;
Renderer& Renderer::operator=(Renderer&&) noexcept = default;
Renderer::~Renderer() = default;

Status Renderer::render(Device& device, const Pose& pose, const FrameDesc& frame, Stats* stats) try {
  if (state_ == nullptr) return {ErrorCode::InvalidHandle, "the renderer was moved from"};
  if (Status status = checkFrame(frame); !status.ok()) return status;

  const auto start = std::chrono::steady_clock::now();
  Recorder& recorder = state_->recorder;
  if (Status status = recorder.start(pose, frame); !status.ok()) return status;
  if (Status status = state_->technique->record(recorder); !status.ok()) return status;
  if (isGiven(frame.depth) || isGiven(frame.ids)) recordMaps(recorder);
  const std::chrono::duration<double> recording = std::chrono::steady_clock::now() - start;

  Status status = device.submit(recorder.commands(), {Execution::Parallel, stats});
  if (stats != nullptr) {
    stats->totalSeconds += recording.count();
    stats->serialSeconds += recording.count();
  }
  return status;
} catch (const std::bad_alloc&) {
  return {ErrorCode::OutOfMemory, "out of memory"};
}

}  // namespace tilerast::scene
