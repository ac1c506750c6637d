// A device owns the threads and working memory that run command buffers.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

#include <tilerast/command_buffer.hpp>
#include <tilerast/stats.hpp>
#include <tilerast/status.hpp>

namespace tilerast {
namespace detail {
class Engine;
}

/// An instruction set. Avx512, Avx2 and Neon give the same bytes; Sse4 rounds differently.
enum class Isa : std::uint8_t { Best, Sse4, Avx2, Avx512, Neon };

/// Whether this CPU and this build can run the instruction set.
bool isSupported(Isa isa);
/// "best", "sse4", "avx2", "avx512" or "neon".
const char* isaName(Isa isa);
/// The library's version, such as "0.1.0".
const char* version();

struct DeviceDesc {
  /// The most threads to use, the submitting one included; 0 for one a core. It changes no pixel.
  std::uint32_t threads = 0;
  Isa isa = Isa::Best;
  /// Memory for shaded vertices and bins, 256 KiB to 4 GiB. A pass that needs more is drawn in several rounds.
  /// A round may exceed it by 5 MiB, so that the largest batch of vertices always fits.
  std::size_t binBytes = std::size_t{64} << 20;
};

enum class Execution : std::uint8_t {
  Parallel,
  /// One primitive at a time on the submitting thread: a vertex shader call for each of its vertices, then its
  /// fragments, then the next. The same picture, slowly; for debugging and for shaders with side effects.
  InOrder,
};

struct SubmitOptions {
  Execution execution = Execution::Parallel;
  Stats* stats = nullptr;  ///< If set, receives this submission's figures.
};

/// Devices share nothing, so several may work at once. Submissions to one device take turns.
/// A device must outlive its submissions, and cannot be used across fork().
class Device {
 public:
  /// Fails for an instruction set that is not supported, or a value past its limit.
  static Result<Device> create(const DeviceDesc& desc = {});

  Device(Device&&) noexcept;
  Device& operator=(Device&&) noexcept;
  Device(const Device&) = delete;
  Device& operator=(const Device&) = delete;
  ~Device();

  /// Validates all commands, runs them, and returns when the images are finished.
  /// After a validation error no pixel has changed. After any error the device is still usable.
  /// It may be called from any thread, and from a oneTBB task.
  Status submit(const CommandBuffer& commands, const SubmitOptions& options = {});

  /// The instruction set in use; Isa::Best only after the device was moved from.
  [[nodiscard]] Isa isa() const;
  /// The most threads that it uses.
  [[nodiscard]] std::uint32_t threads() const;

 private:
  explicit Device(std::unique_ptr<detail::Engine> engine);
  std::unique_ptr<detail::Engine> engine_;
};

}  // namespace tilerast
