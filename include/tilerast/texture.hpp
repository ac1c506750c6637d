// Textures and the state that samples them. Coordinate (0, 0) is the top left corner of the image.
#pragma once

#include <cstdint>
#include <memory>

#include <glm/vec4.hpp>

#include <tilerast/compare_op.hpp>
#include <tilerast/detail/glm_layout.hpp>
#include <tilerast/image.hpp>
#include <tilerast/status.hpp>

namespace tilerast {
namespace detail {
struct TextureData;
struct Access;
}  // namespace detail

enum class TextureKind : std::uint8_t {
  Flat,    ///< 2D, sampled with (u, v).
  Array,   ///< Layers of one size, sampled with (u, v, layer).
  Cube,    ///< Six square faces +X, -X, +Y, -Y, +Z, -Z as in OpenGL, sampled with a direction. Always seamless.
  Volume,  ///< 3D, sampled with (u, v, w).
};

struct TextureDesc {
  /// The layers, faces or slices of level 0, then those of each further level that is given. All have one format.
  /// Each level halves the sizes, rounding down, to no less than 1.
  Span<const ConstImageView> images;
  TextureKind kind = TextureKind::Flat;
  std::uint32_t givenLevels = 1;  ///< How many levels `images` holds.
  /// Complete the chain down to one texel with a box filter, in linear light. Ignored for Uint32.
  bool generateMipmaps = true;
};

/// A shared handle: copies name the same texture, which lives while a copy or a command buffer holds it.
/// Any number of threads and devices may sample it at once.
class Texture {
 public:
  /// An empty handle.
  Texture() = default;

  /// Copies the images into a layout that filters fast. They need not outlive the call.
  static Result<Texture> create(const TextureDesc& desc);
  /// A flat texture with a full mip chain.
  static Result<Texture> create(const ConstImageView& image);
  /// A flat, one-level texture that reads the caller's memory at each use: the way to sample what a pass drew.
  /// The memory must outlive those uses, and may not be an attachment of the pass that samples it.
  static Result<Texture> view(const ConstImageView& image);

  /// Replaces the texels of a created texture with images like those it was created from, and generates its mipmaps
  /// again. Call it between submissions or from a command buffer's callback.
  Status update(Span<const ConstImageView> images);

  [[nodiscard]] bool empty() const { return data_ == nullptr; }

 private:
  friend struct detail::Access;
  std::shared_ptr<detail::TextureData> data_;
};

enum class Filter : std::uint8_t { Nearest, Linear };
/// None reads level 0 only.
enum class MipFilter : std::uint8_t { None, Nearest, Linear };
enum class Wrap : std::uint8_t { Repeat, MirroredRepeat, ClampToEdge, ClampToBorder };

/// How a texture is read. The default is trilinear and repeating.
struct Sampler {
  Filter magFilter = Filter::Linear;
  Filter minFilter = Filter::Linear;
  MipFilter mipFilter = MipFilter::Linear;
  Wrap wrapU = Wrap::Repeat;
  Wrap wrapV = Wrap::Repeat;
  Wrap wrapW = Wrap::Repeat;
  glm::vec4 borderColor{0.0F};  ///< Linear; for Wrap::ClampToBorder.
  float lodBias = 0;            ///< In levels.
  float minLod = -1000;         ///< With maxLod, limits the level after the bias.
  float maxLod = 1000;
  std::uint32_t maxAnisotropy = 1;  ///< 1 to limits::anisotropy.
  /// Used by textureCompare alone: a texel counts as 1 if `reference OP red`, else as 0.
  CompareOp compare = CompareOp::LessEqual;
};

struct TextureBinding {
  Texture texture;
  Sampler sampler{};
};

}  // namespace tilerast
