// Draws a posed model.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include <tilerast/device.hpp>
#include <tilerast/image.hpp>
#include <tilerast/scene/model.hpp>
#include <tilerast/scene/pose.hpp>
#include <tilerast/scene/view.hpp>

namespace tilerast::scene {

enum class Shading : std::uint8_t {
  Lambert,  ///< The benchmark frame: base colour, one point light and a hard shadow. See docs/performance.md.
};

enum class TextureFilter : std::uint8_t {
  Trilinear,
  Nearest,  ///< Level 0 alone.
};

struct RendererDesc {
  Shading shading = Shading::Lambert;
  TextureFilter filter = TextureFilter::Trilinear;
};

struct FrameDesc {
  ImageView color{};  ///< Receives the picture.
  View view{};
  Box bounds{};  ///< Of what is posed; the shadow map covers the sphere around it.
  /// The light's position. If absent, three radii along (-1, 3, 2) from the bounds' centre.
  std::optional<glm::vec3> light{};
  std::uint32_t samples = 1;  ///< 1 or 4.
};

/// Holds a model's geometry and textures in the form that draws fastest. One thread at a time may use it.
class Renderer {
 public:
  /// The model need not outlive the call.
  static Result<Renderer> create(const Model& model, const RendererDesc& desc = {});

  Renderer(Renderer&&) noexcept;
  Renderer& operator=(Renderer&&) noexcept;
  Renderer(const Renderer&) = delete;
  Renderer& operator=(const Renderer&) = delete;
  ~Renderer();

  /// Draws one frame. The pose must be of the same model. A frame like the one before allocates nothing.
  /// In `stats`, the renderer's own culling and recording count as serial time.
  Status render(Device& device, const Pose& pose, const FrameDesc& frame, Stats* stats = nullptr);

 private:
  struct State;
  explicit Renderer(std::unique_ptr<State> state);
  std::unique_ptr<State> state_;
};

}  // namespace tilerast::scene
