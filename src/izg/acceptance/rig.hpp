// A GPU with one framebuffer and a program that draws coloured triangles.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include <tilerast/izg.hpp>

namespace tilerast::izg::acceptance {

struct Corner {
  glm::vec4 position;
  glm::vec4 color{1.0F};
};
using Triangle = std::array<Corner, 3>;
using Rgba = glm::vec<4, std::uint8_t>;

/// One size that is drawn in order, and one that is drawn in parallel.
inline constexpr std::array<glm::uvec2, 2> kBothModes = {glm::uvec2(19, 13), glm::uvec2(150, 131)};

/// Counter-clockwise, over the whole framebuffer.
Triangle screenTriangle(float depth, const glm::vec4& color = glm::vec4(1));
Triangle reversed(const Triangle& triangle);

template <class T>
Buffer bufferOf(const std::vector<T>& values) {
  return {values.data(), values.size() * sizeof(T)};
}

template <class T>
Image imageOf(std::vector<T>& pixels, std::uint32_t width, Image::Format format, std::uint32_t channels) {
  constexpr std::uint32_t kBytes = sizeof(T);
  return {pixels.data(), channels, format, width * kBytes, kBytes};
}

/// The images start as zeros, but for a depth of 2.
struct Rig {
  explicit Rig(glm::uvec2 pixels = {10, 10});

  /// Runs the commands and forgets them.
  void run();
  /// Draws after the commands that wait, and runs them all.
  void draw(const Triangle& triangle);
  /// Back to the first contents of the images.
  void wipe();
  [[nodiscard]] bool colorIs(const Rgba& value) const;
  [[nodiscard]] bool depthIs(float value) const;
  [[nodiscard]] bool stencilIs(std::uint8_t value) const;
  [[nodiscard]] Framebuffer& framebuffer() const { return memory.framebuffers[0]; }

  glm::uvec2 size;
  std::vector<Rgba> color;
  std::vector<float> depth;
  std::vector<std::uint8_t> stencil;
  GPUMemory memory;
  std::unique_ptr<CommandBuffer> storage = std::make_unique<CommandBuffer>();
  CommandBuffer& commands = *storage;
};

}  // namespace tilerast::izg::acceptance
