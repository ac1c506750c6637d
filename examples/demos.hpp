// The examples by name, for the tilerast program, the tests and the benchmarks.
#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include <glm/vec2.hpp>

#include <tilerast/device.hpp>

namespace tilerast::demos {

inline constexpr std::uint32_t kMaxFurLayers = 40;

struct DemoOptions {
  std::uint32_t furLayers = 20;            ///< 1 to kMaxFurLayers. The first is the skin.
  std::uint32_t furTriangles = 2'000'000;  ///< In each layer, to the nearest whole grid: 1,000 to 8,000,000.
};

/// How a viewer has moved a demo's own camera. Flat demos only pan and zoom, and `triangle` stays as it is.
struct ViewOffset {
  float yaw = 0;        ///< Radians. Positive moves the eye to its right, around what it looks at.
  float pitch = 0;      ///< Radians. Positive moves the eye up.
  float zoom = 1;       ///< 2 halves the distance.
  glm::vec2 pan{0.0F};  ///< Moves the camera right and up, in heights of the picture.
};

struct Frame {
  ImageView target;  ///< 8-bit colour of any size. Every pixel is written, opaque and ready for display.
  double seconds = 0;
  ViewOffset view{};
  Stats* stats = nullptr;
};

/// Owns its geometry, textures and intermediate images. A picture depends on its Frame alone, not on earlier ones.
class Demo {
 public:
  Demo() = default;
  Demo(const Demo&) = delete;
  Demo& operator=(const Demo&) = delete;
  virtual ~Demo() = default;

  /// Records the frame and submits it once.
  Status draw(Device& device, const Frame& frame);

 private:
  virtual void record(const Frame& frame, CommandBuffer& commands) = 0;

  CommandBuffer commands_;
};

/// In the gallery's order.
Span<const std::string_view> demoNames();

/// Fails with ErrorCode::InvalidValue for an unknown name or an option outside its range.
Result<std::unique_ptr<Demo>> createDemo(std::string_view name, const DemoOptions& options = {});

}  // namespace tilerast::demos
