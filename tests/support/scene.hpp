// One pass described as plain data, so that tilerast, the reference rasterizer and OpenGL can each draw it.
#pragma once

#include <optional>
#include <vector>

#include <tilerast/tilerast.hpp>

#include "support/picture.hpp"
#include "support/scene_uniforms.hpp"

namespace tilerast::test {

/// The values of one attribute.
struct Stream {
  std::uint32_t components = 4;
  ComponentType type = ComponentType::Float32;
  std::size_t gap = 0;  ///< Bytes between values.
  std::size_t offset = 0;
  std::uint32_t instanceDivisor = 0;
  std::vector<std::byte> bytes{};

  [[nodiscard]] std::size_t componentBytes() const;
  [[nodiscard]] std::size_t stride() const { return components * componentBytes() + gap; }
  [[nodiscard]] std::size_t size() const { return bytes.empty() ? 0 : (bytes.size() - offset + gap) / stride(); }
  [[nodiscard]] Attribute attribute() const;

  /// Keeps the low bytes of each word.
  void appendBits(const glm::uvec4& words);
  /// For Float32.
  void append(const glm::vec4& value) { appendBits(glm::floatBitsToUint(value)); }
  /// What a shader reads: the bits of floats, or integers.
  [[nodiscard]] glm::uvec4 read(std::size_t index) const;
};

struct SceneTexture {
  TextureKind kind = TextureKind::Flat;
  glm::ivec3 size{1};  ///< With layers or faces as z.
  std::vector<Picture> images;
  std::uint32_t levels = 1;
  bool generateMipmaps = false;
  bool isView = false;
  Sampler sampler;

  [[nodiscard]] glm::ivec3 sizeOfLevel(int level) const;
  /// The number of levels down to one texel.
  [[nodiscard]] std::uint32_t fullChain() const;
  [[nodiscard]] Texture create() const;
};

/// Whether the blend does anything but replace.
bool mixes(const Blend& blend);

struct SceneDraw {
  ShaderKind shader = ShaderKind::Plain;
  PipelineDesc pipeline;  ///< Without the shader.
  SceneUniforms uniforms;
  std::optional<SceneTexture> texture;
  Viewport viewport;
  Rect scissor{0, 0, limits::imageSize, limits::imageSize};

  std::vector<Stream> streams = std::vector<Stream>(kFirstExtra);
  std::optional<IndexType> indexType;
  std::vector<std::uint32_t> indices;  ///< UINT32_MAX stands for the restart index.
  DrawIndexed range;                   ///< Without an index type it counts vertices, and baseVertex is unused.
  std::uint32_t drawId = 0;

  std::optional<Clear> clearFirst;
  bool uniformsFromCallback = false;
  bool queried = false;

  [[nodiscard]] std::vector<std::byte> indexBytes() const;
  /// Appends a vertex to a draw that uses all of its vertices in order.
  void addVertex(const glm::vec4& position, const glm::vec4& color = glm::vec4(1), const glm::vec3& coord = {});
  /// The position that lands on a point of the image, with z / w = `z`.
  [[nodiscard]] glm::vec4 positionAt(glm::dvec2 pixel, double z = 0, double w = 1) const;
};

inline constexpr int kDepth = limits::colorTargets;
inline constexpr int kStencil = kDepth + 1;
inline constexpr int kAttachments = kStencil + 1;

struct SceneAttachment {
  Picture picture;  ///< As it is before the pass.
  /// DontCare is followed by a clear command, so that every pixel is defined.
  LoadOp load = LoadOp::Clear;
  StoreOp store = StoreOp::Store;
  glm::dvec4 clear{0};  ///< The stencil value is x * 255.
};

/// A copy or blit into colour attachment 0, before the pass.
struct SceneTransfer {
  Picture source;
  Rect from, to;
  std::optional<Filter> blitFilter;
};

struct Scene {
  int width = 0;
  int height = 0;
  glm::ivec2 origin{0};
  std::uint32_t samples = 1;
  std::array<SceneAttachment, kAttachments> attachments;
  std::optional<SceneTransfer> transfer;
  std::vector<SceneDraw> draws;

  /// Depth is cleared to 1, and the others to 0.
  void attach(int index, const Format& format, const Padding& padding = {});
  /// With the viewport on the attachments.
  SceneDraw& addDraw(ShaderKind shader = ShaderKind::Plain);
  /// Whether the attachment has defined pixels after the pass.
  [[nodiscard]] bool keeps(int index) const {
    return attachments[index].picture.present() && attachments[index].store == StoreOp::Store;
  }
};

/// What drawing a scene leaves.
struct Frame {
  std::array<Picture, kAttachments> pictures;
  std::vector<std::uint64_t> samplesPassed;  ///< One a draw; 0 unless it is queried.

  /// The attachments before the pass.
  explicit Frame(const Scene& scene);
};

/// Of the attachments that the scene keeps, and the queries.
std::uint64_t hashOf(const Scene& scene, const Frame& frame);

}  // namespace tilerast::test
