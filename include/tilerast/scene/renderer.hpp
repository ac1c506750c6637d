// Draws a posed model. See docs/scene.md.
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
  Pbr,        ///< glTF's materials under an environment, with filtered shadows and tone mapping.
  Lambert,    ///< The benchmark frame: base colour, one point light and a hard shadow. See docs/performance.md.
  Unlit,      ///< The base colour alone.
  Normals,    ///< The normal in world space, normal texture included, as `0.5 + 0.5 * normal`.
  Wireframe,  ///< The edges that are not hidden.
};

enum class TextureFilter : std::uint8_t {
  FromModel,  ///< As each texture's sampler says. Shading::Lambert takes this as Trilinear.
  Trilinear,
  Nearest,  ///< Level 0 alone.
};

struct RendererDesc {
  Shading shading = Shading::Pbr;
  TextureFilter filter = TextureFilter::FromModel;
  /// The light around the scene for Shading::Pbr, as a latitude-longitude panorama with -Z at its centre: linear
  /// Float32 with red, green and blue first. If absent, the built-in sky. It need not outlive Renderer::create.
  ConstImageView environment{};
  /// Above 0, simplified meshes are prepared, and drawn wherever they err by less than this many pixels.
  float detailError = 0;
  std::uint32_t threads = 0;  ///< For the preparation; 0 for one on each core.
};

struct FrameDesc {
  /// Receives the picture, with straight alpha. Any 8-bit format gets the values to show or save; wider formats get
  /// linear light from Pbr, Unlit and Wireframe.
  ImageView color{};
  View view{};
  /// Of what is posed, as from boundingBox. Shadows fall only inside it. If left as it is, each frame estimates one.
  Box bounds{};
  /// The position of the light that casts the shadows; for Pbr, a sun in that direction from the bounds' centre.
  /// If absent, Pbr uses the scene's own lights or else the environment's sun, and Lambert a light three radii along
  /// (-1, 3, 2) from the centre.
  std::optional<glm::vec3> light{};
  std::uint32_t samples = 4;  ///< 1 or 4.
  /// sRGB and straight alpha, from 0 to 1. If absent, the environment for Pbr, and dark grey for the others.
  std::optional<glm::vec4> background{};
  float exposure = 0;  ///< For Pbr, in stops from -64 to 64: each doubles the light.
  /// To draw a part of a picture, give the size of the whole, and where in it the images' top left pixel lies.
  /// The part has the same bytes as in the whole. A size of 0 x 0 is that of `color`.
  glm::uvec2 wholeSize{0U};
  glm::uvec2 origin{0U};
  /// Optional maps of the surface at each pixel's centre, as large as `color`. Blended surfaces count from alpha 0.5.
  ImageView depth{};  ///< formats::r32f: the distance along the view's axis, or infinity for the background.
  ImageView ids{};    ///< formats::r32ui: the node's index plus 1, or 0 for the background.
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

  /// Draws one frame. The pose must be of the same model.
  /// A frame like the one before allocates nothing.
  /// In `stats`, the renderer's own skinning, culling and recording count as serial time.
  Status render(Device& device, const Pose& pose, const FrameDesc& frame, Stats* stats = nullptr);

 private:
  struct State;
  explicit Renderer(std::unique_ptr<State> state);
  std::unique_ptr<State> state_;
};

}  // namespace tilerast::scene
