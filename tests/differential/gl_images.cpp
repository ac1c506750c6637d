#include "differential/gl_images.hpp"

namespace tilerast::test {
namespace {

struct GlFormat {
  GLenum internal, layout, type;
};

GlFormat glFormat(const Format& format) {
  constexpr GLenum kInternal[][4] = {
      {GL_R8, GL_RG8, GL_RGB8, GL_RGBA8},         {0, 0, GL_SRGB8, GL_SRGB8_ALPHA8},
      {GL_R16, GL_RG16, GL_RGB16, GL_RGBA16},     {GL_R16F, GL_RG16F, GL_RGB16F, GL_RGBA16F},
      {GL_R32F, GL_RG32F, GL_RGB32F, GL_RGBA32F}, {GL_R32UI, GL_RG32UI, GL_RGB32UI, GL_RGBA32UI}};
  constexpr GLenum kLayouts[][4] = {{GL_RED, GL_RG, GL_RGB, GL_RGBA},
                                    {GL_RED_INTEGER, GL_RG_INTEGER, GL_RGB_INTEGER, GL_RGBA_INTEGER}};
  constexpr GLenum kTypes[] = {GL_UNSIGNED_BYTE, GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT,
                               GL_HALF_FLOAT,    GL_FLOAT,         GL_UNSIGNED_INT};
  const auto type = static_cast<int>(format.type);
  const int last = format.channelCount - 1;
  return {kInternal[type][last], kLayouts[format.type == ChannelType::Uint32 ? 1 : 0][last], kTypes[type]};
}

/// Tightly packed, with the channels in OpenGL's order.
Picture packedLike(const Picture& picture) {
  return {picture.width(), picture.height(), {picture.format().type, picture.format().channelCount}};
}

template <class Visit>
void forEachChannel(const Picture& picture, const Visit& visit) {
  for (int pixel = 0; pixel < picture.width() * picture.height(); ++pixel) {
    for (int stored = 0; stored < picture.format().channelCount; ++stored)
      visit(pixel % picture.width(), pixel / picture.width(), stored, static_cast<int>(picture.format().order[stored]));
  }
}

/// A negative slice is for a 2D texture.
void upload(GLuint texture, int level, int slice, const Picture& picture, const GlFormat& format) {
  Picture packed = packedLike(picture);
  forEachChannel(picture, [&](int x, int y, int stored, int channel) {
    packed.setBits(x, y, channel, picture.bits(x, y, stored));
  });
  const void* pixels = packed.view().memory.data();
  glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
  if (slice < 0) {
    glTextureSubImage2D(texture, level, 0, 0, picture.width(), picture.height(), format.layout, format.type, pixels);
  } else {
    glTextureSubImage3D(texture, level, 0, 0, slice, picture.width(), picture.height(), 1, format.layout, format.type,
                        pixels);
  }
}

constexpr GlFormat kDepthFormat{GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, GL_FLOAT};
constexpr GlFormat kStencilFormat{GL_STENCIL_INDEX8, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE};

void setSampler(GLuint texture, const Sampler& sampler) {
  constexpr GLint kMinFilters[][2] = {{GL_NEAREST, GL_LINEAR},
                                      {GL_NEAREST_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_NEAREST},
                                      {GL_NEAREST_MIPMAP_LINEAR, GL_LINEAR_MIPMAP_LINEAR}};
  constexpr GLint kWraps[] = {GL_REPEAT, GL_MIRRORED_REPEAT, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER};
  constexpr GLenum kMaxAnisotropy = 0x84FE;
  glTextureParameteri(texture, GL_TEXTURE_MAG_FILTER, kMinFilters[0][static_cast<int>(sampler.magFilter)]);
  glTextureParameteri(texture, GL_TEXTURE_MIN_FILTER,
                      kMinFilters[static_cast<int>(sampler.mipFilter)][static_cast<int>(sampler.minFilter)]);
  glTextureParameteri(texture, GL_TEXTURE_WRAP_S, kWraps[static_cast<int>(sampler.wrapU)]);
  glTextureParameteri(texture, GL_TEXTURE_WRAP_T, kWraps[static_cast<int>(sampler.wrapV)]);
  glTextureParameteri(texture, GL_TEXTURE_WRAP_R, kWraps[static_cast<int>(sampler.wrapW)]);
  glTextureParameterfv(texture, GL_TEXTURE_BORDER_COLOR, &sampler.borderColor.x);
  glTextureParameterf(texture, GL_TEXTURE_LOD_BIAS, sampler.lodBias);
  glTextureParameterf(texture, GL_TEXTURE_MIN_LOD, sampler.minLod);
  glTextureParameterf(texture, GL_TEXTURE_MAX_LOD, sampler.maxLod);
  glTextureParameterf(texture, kMaxAnisotropy, static_cast<float>(sampler.maxAnisotropy));
  glTextureParameteri(texture, GL_TEXTURE_COMPARE_FUNC, static_cast<GLint>(glCompare(sampler.compare)));
}

}  // namespace

GlImages::~GlImages() {
  glDeleteFramebuffers(static_cast<GLsizei>(framebuffers_.size()), framebuffers_.data());
  glDeleteTextures(static_cast<GLsizei>(textures_.size()), textures_.data());
}

GLuint GlImages::newTexture(GLenum target) {
  glCreateTextures(target, 1, &textures_.emplace_back());
  return textures_.back();
}

GLuint GlImages::newFramebuffer() {
  glCreateFramebuffers(1, &framebuffers_.emplace_back());
  return framebuffers_.back();
}

GLuint GlImages::storage(GLenum internalFormat, const Picture& like, std::uint32_t samples) {
  const GLuint texture = newTexture(samples == 1 ? GL_TEXTURE_2D : GL_TEXTURE_2D_MULTISAMPLE);
  if (samples == 1) {
    glTextureStorage2D(texture, 1, internalFormat, like.width(), like.height());
  } else {
    glTextureStorage2DMultisample(texture, static_cast<GLsizei>(samples), internalFormat, like.width(), like.height(),
                                  GL_TRUE);
  }
  return texture;
}

void GlImages::attachColor(GLuint framebuffer, int index, const Picture& picture, std::uint32_t samples) {
  const GlFormat format = glFormat(picture.format());
  const GLuint texture = storage(format.internal, picture, samples);
  if (samples == 1) upload(texture, 0, -1, picture, format);
  glNamedFramebufferTexture(framebuffer, GL_COLOR_ATTACHMENT0 + index, texture, 0);
}

void GlImages::attachDepthAndStencil(GLuint framebuffer, const Frame& frame, std::uint32_t samples) {
  const Picture &depth = frame.pictures[kDepth], &stencil = frame.pictures[kStencil];
  if (depth.present() != stencil.present()) {
    const Picture& picture = depth.present() ? depth : stencil;
    const GlFormat& format = depth.present() ? kDepthFormat : kStencilFormat;
    const GLuint texture = storage(format.internal, picture, samples);
    if (samples == 1) upload(texture, 0, -1, picture, format);
    glNamedFramebufferTexture(framebuffer, depth.present() ? GL_DEPTH_ATTACHMENT : GL_STENCIL_ATTACHMENT, texture, 0);
  } else if (depth.present()) {
    Picture both(depth.width(), depth.height(), {ChannelType::Uint32, 2});
    forEachChannel(both, [&](int x, int y, int stored, int) {
      both.setBits(x, y, stored, (stored == 0 ? depth : stencil).bits(x, y));
    });
    const GlFormat format{GL_DEPTH32F_STENCIL8, GL_DEPTH_STENCIL, GL_FLOAT_32_UNSIGNED_INT_24_8_REV};
    const GLuint texture = storage(format.internal, both, samples);
    if (samples == 1) upload(texture, 0, -1, both, format);
    glNamedFramebufferTexture(framebuffer, GL_DEPTH_STENCIL_ATTACHMENT, texture, 0);
  }
}

GLuint GlImages::framebuffer(const Frame& frame, std::uint32_t samples) {
  const GLuint framebuffer = newFramebuffer();
  for (int i = 0; i < kDepth; ++i) {
    if (frame.pictures[i].present()) attachColor(framebuffer, i, frame.pictures[i], samples);
  }
  attachDepthAndStencil(framebuffer, frame, samples);
  return framebuffer;
}

GLuint GlImages::framebuffer(const Picture& color) {
  const GLuint framebuffer = newFramebuffer();
  attachColor(framebuffer, 0, color, 1);
  return framebuffer;
}

GLuint GlImages::texture(const SceneTexture& texture, bool comparesDepth) {
  constexpr GLenum kTargets[] = {GL_TEXTURE_2D, GL_TEXTURE_2D_ARRAY, GL_TEXTURE_CUBE_MAP, GL_TEXTURE_3D};
  const Picture& first = texture.images[0];
  const GlFormat format = comparesDepth ? kDepthFormat : glFormat(first.format());
  const bool volume = texture.kind == TextureKind::Volume;
  const auto levels = static_cast<GLsizei>(texture.generateMipmaps ? texture.fullChain() : texture.levels);
  const GLuint name = newTexture(kTargets[static_cast<int>(texture.kind)]);
  if (volume || texture.kind == TextureKind::Array) {
    glTextureStorage3D(name, levels, format.internal, first.width(), first.height(), texture.size.z);
  } else {
    glTextureStorage2D(name, levels, format.internal, first.width(), first.height());
  }
  auto image = texture.images.begin();
  for (int level = 0; level < static_cast<int>(texture.levels); ++level) {
    for (int slice = 0; slice < texture.sizeOfLevel(level).z; ++slice)
      upload(name, level, texture.kind == TextureKind::Flat ? -1 : slice, *image++, format);
  }
  if (texture.generateMipmaps) glGenerateTextureMipmap(name);
  setSampler(name, texture.sampler);
  if (comparesDepth) glTextureParameteri(name, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
  return name;
}

void readPicture(GLuint framebuffer, int attachment, Picture& picture) {
  const GlFormat format = attachment == kDepth     ? kDepthFormat
                          : attachment == kStencil ? kStencilFormat
                                                   : glFormat(picture.format());
  Picture packed = packedLike(picture);
  glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer);
  if (attachment < kDepth) glReadBuffer(GL_COLOR_ATTACHMENT0 + attachment);
  glPixelStorei(GL_PACK_ALIGNMENT, 1);
  glReadPixels(0, 0, picture.width(), picture.height(), format.layout, format.type, packed.view().memory.data());
  forEachChannel(picture, [&](int x, int y, int stored, int channel) {
    picture.setBits(x, y, stored, packed.bits(x, y, channel));
  });
}

}  // namespace tilerast::test
