#include "device/access.hpp"
#include "device/engine.hpp"
#include "state/failure.hpp"

namespace tilerast {

const char* version() { return TILERAST_VERSION; }

Result<Device> Device::create(const DeviceDesc& desc) try {
  constexpr std::uint64_t kFewestBinBytes = 256 << 10;
  constexpr std::uint64_t kMostBinBytes = std::uint64_t{4} << 30;
  const detail::Kernels* kernels = detail::usableKernels(desc.isa);
  detail::FieldCheck check;
  check.enumerator(desc.isa, Isa::Neon, "isa");
  check.require(kernels != nullptr || desc.isa != Isa::Best, ErrorCode::Unsupported,
                "this CPU runs none of the instruction sets that were built");
  check.require(kernels != nullptr, ErrorCode::Unsupported, "this ",
                detail::builtKernels(desc.isa) != nullptr ? "CPU" : "build", " does not support ", isaName(desc.isa));
  check.require(desc.threads <= limits::threads, ErrorCode::LimitExceeded, "threads is ", desc.threads,
                ", above the limit of ", limits::threads);
  check.require(desc.binBytes >= kFewestBinBytes && desc.binBytes <= kMostBinBytes, ErrorCode::LimitExceeded,
                "binBytes is ", desc.binBytes, ", outside the limits of ", kFewestBinBytes, " and ", kMostBinBytes);
  if (!check.ok()) return detail::within(check.take(), "Device::create: ");

  const std::uint32_t threads =
      desc.threads != 0 ? desc.threads : std::min(detail::Threads::available(), limits::threads);
  return Device(std::make_unique<detail::Engine>(*kernels, threads, desc.binBytes));
} catch (const std::bad_alloc&) {
  return detail::outOfMemory();
}

Device::Device(std::unique_ptr<detail::Engine> engine) : engine_(std::move(engine)) {}
Device::Device(Device&&) noexcept = default;
Device& Device::operator=(Device&&) noexcept = default;
Device::~Device() = default;

Status Device::submit(const CommandBuffer& commands, const SubmitOptions& options) try {
  const detail::CommandList* list = detail::Access::list(commands);
  detail::FieldCheck check;
  check.require(engine_ != nullptr, ErrorCode::InvalidHandle, "the device was moved from");
  check.require(list != nullptr, ErrorCode::InvalidHandle,
                "the command buffer was moved from, or there was no memory for it; reset it");
  check.enumerator(options.execution, Execution::InOrder, "execution");
  return check.ok() ? engine_->submit(*list, options) : check.take();
} catch (const std::bad_alloc&) {
  return detail::outOfMemory();
}

Isa Device::isa() const { return engine_ != nullptr ? engine_->isa() : Isa::Best; }

std::uint32_t Device::threads() const { return engine_ != nullptr ? engine_->threads() : 0; }

}  // namespace tilerast
