// The OpenGL objects that the benchmarks' peers are made of. They need a current context.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include <tilerast/texture.hpp>

#include "gl/context.hpp"

namespace tilerast::gl {

struct Target {
  GLuint framebuffer = 0;
  GLuint resolved = 0;  // The same framebuffer, unless there are several samples.
  GLuint depthTexture = 0;
  GLsizei width = 0, height = 0;

  /// Binds it and sets the viewport.
  void bind() const;
  /// Resolves the samples and waits for the pixels.
  void finish() const;
  /// RGBA8, top row first.
  [[nodiscard]] std::vector<std::byte> read() const;
};

/// Makes objects, and deletes them when it is destroyed. It also returns the context to its default state then.
class Objects {
 public:
  Objects() { useLlvmpipe(); }
  Objects(const Objects&) = delete;
  Objects& operator=(const Objects&) = delete;
  ~Objects();

  GLuint program(const ProgramSource& source);
  GLuint buffer(Span<const std::byte> bytes);
  GLuint vertexArray();
  /// From tightly packed RGBA of 8 or 16 bits, with a mip chain if the sampler reads one.
  GLuint texture(const ConstImageView& image, const Sampler& sampler);
  /// RGBA8 colour if `color`, and 32-bit float depth if `depth`.
  Target target(std::uint32_t width, std::uint32_t height, bool color, bool depth, std::uint32_t samples = 1);
  /// Attaches a new texture of the target's size, and returns it.
  GLuint attach(GLuint framebuffer, GLenum attachment, GLenum format, const Target& target, GLsizei samples);

 private:
  GLuint framebuffer();

  std::vector<std::function<void()>> deletions_;
};

/// Feeds a location with tightly packed floats.
void setAttribute(GLuint vertexArray, GLuint location, GLuint buffer, GLint components);

}  // namespace tilerast::gl
