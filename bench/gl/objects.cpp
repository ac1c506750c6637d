#include "gl/objects.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>

namespace tilerast::gl {

void Target::bind() const {
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
  glViewport(0, 0, width, height);
}

void Target::finish() const {
  if (resolved != framebuffer)
    glBlitNamedFramebuffer(framebuffer, resolved, 0, 0, width, height, 0, 0, width, height, GL_COLOR_BUFFER_BIT,
                           GL_NEAREST);
  glFinish();
  if (const GLenum error = glGetError(); error != GL_NO_ERROR)
    throw std::runtime_error("OpenGL error " + std::to_string(error));
}

std::vector<std::byte> Target::read() const {
  const std::size_t rowBytes = std::size_t{4} * width;
  std::vector<std::byte> pixels(rowBytes * height);
  glBindFramebuffer(GL_READ_FRAMEBUFFER, resolved);
  for (GLsizei y = 0; y < height; ++y)
    glReadPixels(0, height - 1 - y, width, 1, GL_RGBA, GL_UNSIGNED_BYTE, &pixels[y * rowBytes]);
  return pixels;
}

Objects::~Objects() {
  for (const GLenum state : {GL_BLEND, GL_CULL_FACE, GL_DEPTH_TEST, GL_STENCIL_TEST}) glDisable(state);
  glDepthMask(GL_TRUE);
  glFrontFace(GL_CCW);
  glUseProgram(0);
  for (const auto& deletion : deletions_) deletion();
}

GLuint Objects::program(const ProgramSource& source) {
  const GLuint name = buildProgram(source);
  deletions_.emplace_back([name] { glDeleteProgram(name); });
  return name;
}

GLuint Objects::buffer(Span<const std::byte> bytes) {
  GLuint name = 0;
  glCreateBuffers(1, &name);
  glNamedBufferData(name, static_cast<GLsizeiptr>(bytes.size()), bytes.data(), GL_STATIC_DRAW);
  deletions_.emplace_back([name] { glDeleteBuffers(1, &name); });
  return name;
}

GLuint Objects::vertexArray() {
  GLuint name = 0;
  glCreateVertexArrays(1, &name);
  deletions_.emplace_back([name] { glDeleteVertexArrays(1, &name); });
  return name;
}

GLuint Objects::texture(const ConstImageView& image, const Sampler& sampler) {
  constexpr GLint kWraps[] = {GL_REPEAT, GL_MIRRORED_REPEAT, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER};
  constexpr GLint kFilters[3][2] = {{GL_NEAREST, GL_LINEAR},
                                    {GL_NEAREST_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_NEAREST},
                                    {GL_NEAREST_MIPMAP_LINEAR, GL_LINEAR_MIPMAP_LINEAR}};
  const auto width = static_cast<GLsizei>(image.width);
  const auto height = static_cast<GLsizei>(image.height);
  const bool mipmapped = sampler.mipFilter != MipFilter::None;
  GLuint name = 0;
  glCreateTextures(GL_TEXTURE_2D, 1, &name);
  glTextureStorage2D(name, mipmapped ? static_cast<GLsizei>(std::bit_width(std::max(image.width, image.height))) : 1,
                     image.format.type == ChannelType::Srgb8 ? GL_SRGB8_ALPHA8 : GL_RGBA8, width, height);
  glTextureSubImage2D(name, 0, 0, 0, width, height, GL_RGBA,
                      image.format.type == ChannelType::Unorm16 ? GL_UNSIGNED_SHORT : GL_UNSIGNED_BYTE,
                      image.memory.data());
  if (mipmapped) glGenerateTextureMipmap(name);
  glTextureParameteri(name, GL_TEXTURE_MIN_FILTER,
                      kFilters[static_cast<int>(sampler.mipFilter)][static_cast<int>(sampler.minFilter)]);
  glTextureParameteri(name, GL_TEXTURE_MAG_FILTER, kFilters[0][static_cast<int>(sampler.magFilter)]);
  glTextureParameteri(name, GL_TEXTURE_WRAP_S, kWraps[static_cast<int>(sampler.wrapU)]);
  glTextureParameteri(name, GL_TEXTURE_WRAP_T, kWraps[static_cast<int>(sampler.wrapV)]);
  deletions_.emplace_back([name] { glDeleteTextures(1, &name); });
  return name;
}

GLuint Objects::framebuffer() {
  GLuint name = 0;
  glCreateFramebuffers(1, &name);
  deletions_.emplace_back([name] { glDeleteFramebuffers(1, &name); });
  return name;
}

GLuint Objects::attach(GLuint framebuffer, GLenum attachment, GLenum format, const Target& target, GLsizei samples) {
  GLuint name = 0;
  glCreateTextures(samples > 1 ? GL_TEXTURE_2D_MULTISAMPLE : GL_TEXTURE_2D, 1, &name);
  if (samples > 1) {
    glTextureStorage2DMultisample(name, samples, format, target.width, target.height, GL_TRUE);
  } else {
    glTextureStorage2D(name, 1, format, target.width, target.height);
    for (const GLenum filter : {GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER})
      glTextureParameteri(name, filter, GL_NEAREST);
    for (const GLenum wrap : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T}) glTextureParameteri(name, wrap, GL_CLAMP_TO_EDGE);
  }
  glNamedFramebufferTexture(framebuffer, attachment, name, 0);
  deletions_.emplace_back([name] { glDeleteTextures(1, &name); });
  return name;
}

Target Objects::target(std::uint32_t width, std::uint32_t height, bool color, bool depth, std::uint32_t samples) {
  Target target{framebuffer(), 0, 0, static_cast<GLsizei>(width), static_cast<GLsizei>(height)};
  target.resolved = samples > 1 ? framebuffer() : target.framebuffer;
  if (color) attach(target.framebuffer, GL_COLOR_ATTACHMENT0, GL_RGBA8, target, static_cast<GLsizei>(samples));
  if (color && samples > 1) attach(target.resolved, GL_COLOR_ATTACHMENT0, GL_RGBA8, target, 1);
  if (depth)
    target.depthTexture =
        attach(target.framebuffer, GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT32F, target, static_cast<GLsizei>(samples));
  return target;
}

void setAttribute(GLuint vertexArray, GLuint location, GLuint buffer, GLint components) {
  glEnableVertexArrayAttrib(vertexArray, location);
  glVertexArrayAttribFormat(vertexArray, location, components, GL_FLOAT, GL_FALSE, 0);
  glVertexArrayVertexBuffer(vertexArray, location, buffer, 0, 4 * components);
}

}  // namespace tilerast::gl
