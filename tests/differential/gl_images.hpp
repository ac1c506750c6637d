// Moves pictures to and from OpenGL. Row 0 is the top one on both sides.
#pragma once

#include "gl/context.hpp"
#include "support/scene.hpp"

namespace tilerast::test {

/// Deletes the objects that it made.
class GlImages {
 public:
  GlImages() = default;
  GlImages(const GlImages&) = delete;
  GlImages& operator=(const GlImages&) = delete;
  ~GlImages();

  /// With the frame's pixels if it has one sample, and undefined ones if it has more.
  GLuint framebuffer(const Frame& frame, std::uint32_t samples);
  GLuint framebuffer(const Picture& color);
  /// With its sampler's state.
  GLuint texture(const SceneTexture& texture, bool comparesDepth);

 private:
  GLuint newTexture(GLenum target);
  GLuint newFramebuffer();
  GLuint storage(GLenum internalFormat, const Picture& like, std::uint32_t samples);
  void attachColor(GLuint framebuffer, int index, const Picture& picture, std::uint32_t samples);
  void attachDepthAndStencil(GLuint framebuffer, const Frame& frame, std::uint32_t samples);

  std::vector<GLuint> textures_;
  std::vector<GLuint> framebuffers_;
};

void readPicture(GLuint framebuffer, int attachment, Picture& picture);

inline GLenum glCompare(CompareOp op) {
  constexpr GLenum kOps[] = {GL_NEVER, GL_LESS, GL_EQUAL, GL_LEQUAL, GL_GREATER, GL_NOTEQUAL, GL_GEQUAL, GL_ALWAYS};
  return kOps[static_cast<int>(op)];
}

}  // namespace tilerast::test
