#include "differential/gl_scene.hpp"

#include <cmath>
#include <stdexcept>

#define EGL_NO_X11
#include <EGL/egl.h>

#include "differential/gl_images.hpp"
#include "differential/gl_program.hpp"

namespace tilerast::test {
namespace {

template <class Enum>
GLenum pick(Enum value, std::initializer_list<GLenum> names) {
  return names.begin()[static_cast<int>(value)];
}

void enable(GLenum capability, bool on) { on ? glEnable(capability) : glDisable(capability); }

void setScissor(const Rect& rect) {
  glEnable(GL_SCISSOR_TEST);
  glScissor(rect.x, rect.y, static_cast<GLsizei>(rect.width), static_cast<GLsizei>(rect.height));
}

void setRasterState(const SceneDraw& draw) {
  const RasterState& raster = draw.pipeline.raster;
  const Viewport& view = draw.viewport;
  glViewportIndexedf(0, view.x, view.height > 0 ? view.y : view.y + view.height, view.width, std::abs(view.height));
  glDepthRangef(view.minDepth, view.maxDepth);
  glClipControl(GL_LOWER_LEFT, pick(raster.clipRange, {GL_NEGATIVE_ONE_TO_ONE, GL_ZERO_TO_ONE}));
  enable(GL_DEPTH_CLAMP, raster.depthClip == DepthClip::Clamp);
  enable(GL_CULL_FACE, raster.cull != CullMode::None);
  glCullFace(pick(raster.cull, {GL_BACK, GL_BACK, GL_FRONT, GL_FRONT_AND_BACK}));
  glFrontFace(pick(raster.frontFace, {GL_CW, GL_CCW}));  // To OpenGL the picture is upside down.
  glPolygonMode(GL_FRONT_AND_BACK, pick(raster.polygonMode, {GL_FILL, GL_LINE, GL_POINT}));
  glProvokingVertex(pick(raster.provokingVertex, {GL_FIRST_VERTEX_CONVENTION, GL_LAST_VERTEX_CONVENTION}));
  for (const GLenum mode : {GL_POLYGON_OFFSET_FILL, GL_POLYGON_OFFSET_LINE, GL_POLYGON_OFFSET_POINT})
    enable(mode, raster.depthBias.constant != 0 || raster.depthBias.slope != 0);
  // An extension in OpenGL 4.5, so the library does not export it.
  static const auto offsetClamp =
      reinterpret_cast<PFNGLPOLYGONOFFSETCLAMPPROC>(eglGetProcAddress("glPolygonOffsetClamp"));
  offsetClamp(raster.depthBias.slope, raster.depthBias.constant, raster.depthBias.clamp);
  glLineWidth(raster.lineWidth);
  glPointSize(raster.pointSize);
  glPointParameteri(GL_POINT_SPRITE_COORD_ORIGIN, GL_LOWER_LEFT);
  enable(GL_PROGRAM_POINT_SIZE, draw.shader == ShaderKind::Clipping);
  for (GLenum i = 0; i < limits::clipDistances; ++i) enable(GL_CLIP_DISTANCE0 + i, draw.shader == ShaderKind::Clipping);
  enable(GL_SAMPLE_ALPHA_TO_COVERAGE, raster.alphaToCoverage);
  enable(GL_PRIMITIVE_RESTART_FIXED_INDEX, draw.pipeline.primitiveRestart);
}

void setStencilFace(GLenum side, const StencilFace& face) {
  const auto op = [](StencilOp value) {
    return pick(value, {GL_KEEP, GL_ZERO, GL_REPLACE, GL_INCR, GL_DECR, GL_INVERT, GL_INCR_WRAP, GL_DECR_WRAP});
  };
  glStencilFuncSeparate(side, glCompare(face.compare), face.reference, face.compareMask);
  glStencilOpSeparate(side, op(face.onFail), op(face.onDepthFail), op(face.onPass));
  glStencilMaskSeparate(side, face.writeMask);
}

void setTarget(GLuint index, const TargetState& target, bool written) {
  const auto factor = [](BlendFactor value) {
    return pick(value,
                {GL_ZERO, GL_ONE, GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR, GL_DST_COLOR, GL_ONE_MINUS_DST_COLOR,
                 GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_DST_ALPHA, GL_ONE_MINUS_DST_ALPHA, GL_CONSTANT_COLOR,
                 GL_ONE_MINUS_CONSTANT_COLOR, GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA, GL_SRC_ALPHA_SATURATE});
  };
  const auto op = [](BlendOp value) {
    return pick(value, {GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT, GL_MIN, GL_MAX});
  };
  const Blend& blend = target.blend;
  mixes(blend) ? glEnablei(GL_BLEND, index) : glDisablei(GL_BLEND, index);
  glBlendFuncSeparatei(index, factor(blend.color.src), factor(blend.color.dst), factor(blend.alpha.src),
                       factor(blend.alpha.dst));
  glBlendEquationSeparatei(index, op(blend.color.op), op(blend.alpha.op));
  const WriteMask& mask = target.writeMask;
  glColorMaski(index, written && mask.red, written && mask.green, written && mask.blue, written && mask.alpha);
}

void setFragmentState(const SceneDraw& draw) {
  const PipelineDesc& pipeline = draw.pipeline;
  glEnable(GL_DEPTH_TEST);
  glDepthFunc(glCompare(pipeline.depth.compare));
  glDepthMask(pipeline.depth.write);
  glEnable(GL_STENCIL_TEST);
  setStencilFace(GL_FRONT, pipeline.stencil.front);
  setStencilFace(GL_BACK, pipeline.stencil.back);
  for (GLuint i = 0; i < limits::colorTargets; ++i)
    setTarget(i, pipeline.targets[i], draw.shader != ShaderKind::DepthOnly);
  const glm::vec4& constant = pipeline.blendConstant;
  glBlendColor(constant.r, constant.g, constant.b, constant.a);
  enable(GL_COLOR_LOGIC_OP, pipeline.logicOp != LogicOp::Copy);
  glLogicOp(pick(pipeline.logicOp,
                 {GL_CLEAR, GL_AND, GL_AND_REVERSE, GL_COPY, GL_AND_INVERTED, GL_NOOP, GL_XOR, GL_OR, GL_NOR, GL_EQUIV,
                  GL_INVERT, GL_OR_REVERSE, GL_COPY_INVERTED, GL_OR_INVERTED, GL_NAND, GL_SET}));
  enable(GL_DITHER, pipeline.rounding == Rounding::Dither);
}

/// Owns the buffers of a draw.
class VertexArray {
 public:
  explicit VertexArray(const SceneDraw& draw) {
    glGenVertexArrays(1, &array_);
    glBindVertexArray(array_);
    for (GLuint location = 0; location < draw.streams.size(); ++location) addStream(location, draw.streams[location]);
    if (draw.indexType) addBuffer(GL_ELEMENT_ARRAY_BUFFER, draw.indexBytes());
  }
  VertexArray(const VertexArray&) = delete;
  VertexArray& operator=(const VertexArray&) = delete;
  ~VertexArray() {
    glDeleteVertexArrays(1, &array_);
    glDeleteBuffers(static_cast<GLsizei>(buffers_.size()), buffers_.data());
  }

 private:
  GLuint addBuffer(GLenum target, const std::vector<std::byte>& bytes) {
    glGenBuffers(1, &buffers_.emplace_back());
    glBindBuffer(target, buffers_.back());
    glBufferData(target, static_cast<GLsizeiptr>(bytes.size()), bytes.data(), GL_STATIC_DRAW);
    return buffers_.back();
  }

  void addStream(GLuint location, const Stream& stream) {
    const GLenum type =
        pick(stream.type, {GL_FLOAT, GL_HALF_FLOAT, GL_UNSIGNED_BYTE, GL_BYTE, GL_UNSIGNED_SHORT, GL_SHORT,
                           GL_UNSIGNED_BYTE, GL_BYTE, GL_UNSIGNED_SHORT, GL_SHORT, GL_UNSIGNED_INT, GL_INT});
    const auto components = static_cast<GLint>(stream.components);
    stream.type >= ComponentType::Uint8 ? glVertexAttribIFormat(location, components, type, 0)
                                        : glVertexAttribFormat(location, components, type, GL_TRUE, 0);
    glBindVertexBuffer(location, addBuffer(GL_ARRAY_BUFFER, stream.bytes), static_cast<GLintptr>(stream.offset),
                       static_cast<GLsizei>(stream.stride()));
    glVertexBindingDivisor(location, stream.instanceDivisor);
    glEnableVertexAttribArray(location);
  }

  GLuint array_ = 0;
  std::vector<GLuint> buffers_;
};

void drawVertices(const SceneDraw& draw) {
  const VertexArray array(draw);
  const GLenum mode = pick(draw.pipeline.topology, {GL_TRIANGLES, GL_TRIANGLE_STRIP, GL_TRIANGLE_FAN, GL_LINES,
                                                    GL_LINE_STRIP, GL_LINE_LOOP, GL_POINTS});
  const DrawIndexed& range = draw.range;
  const auto count = static_cast<GLsizei>(range.indexCount), instances = static_cast<GLsizei>(range.instanceCount);
  if (!draw.indexType)
    return glDrawArraysInstancedBaseInstance(mode, static_cast<GLint>(range.firstIndex), count, instances,
                                             range.firstInstance);
  const std::uintptr_t offset = std::uintptr_t{range.firstIndex} << static_cast<int>(*draw.indexType);
  glDrawElementsInstancedBaseVertexBaseInstance(
      mode, count, pick(*draw.indexType, {GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT}),
      reinterpret_cast<const void*>(offset),  // NOLINT(performance-no-int-to-ptr): OpenGL's way to pass an offset
      instances, range.baseVertex, range.firstInstance);
}

void unmask() {
  glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
  glDepthMask(GL_TRUE);
  glStencilMask(0xFF);
}

void clearAttachment(const Scene& scene, int index, const glm::dvec4& value) {
  const Picture& picture = scene.attachments[index].picture;
  if (!picture.present()) return;
  const glm::vec4 floats = value;
  if (index == kDepth) return glClearBufferfv(GL_DEPTH, 0, &floats.x);
  if (index == kStencil) {
    const auto stencil = static_cast<GLint>(encodeChannel(value.x, ChannelType::Unorm8));
    return glClearBufferiv(GL_STENCIL, 0, &stencil);
  }
  const glm::uvec4 integers = value;
  picture.format().type == ChannelType::Uint32 ? glClearBufferuiv(GL_COLOR, index, &integers.x)
                                               : glClearBufferfv(GL_COLOR, index, &floats.x);
}

void blit(GLuint source, const Rect& from, GLuint destination, const Rect& to, int attachment, GLenum filter) {
  const auto end = [](std::int32_t start, std::uint32_t size) { return start + static_cast<GLint>(size); };
  if (attachment < kDepth) {
    glNamedFramebufferReadBuffer(source, GL_COLOR_ATTACHMENT0 + attachment);
    glNamedFramebufferDrawBuffer(destination, GL_COLOR_ATTACHMENT0 + attachment);
  }
  glDisable(GL_SCISSOR_TEST);
  glBlitNamedFramebuffer(source, destination, from.x, from.y, end(from.x, from.width), end(from.y, from.height), to.x,
                         to.y, end(to.x, to.width), end(to.y, to.height),
                         attachment < kDepth    ? GL_COLOR_BUFFER_BIT
                         : attachment == kDepth ? GL_DEPTH_BUFFER_BIT
                                                : GL_STENCIL_BUFFER_BIT,
                         filter);
}

void copyAttachment(const Scene& scene, int attachment, GLuint source, GLuint destination) {
  const Rect all{0, 0, static_cast<std::uint32_t>(scene.width), static_cast<std::uint32_t>(scene.height)};
  if (source != destination && scene.attachments[attachment].picture.present())
    blit(source, all, destination, all, attachment, GL_NEAREST);
}

void beginPass(const Scene& scene, GLuint stored, GLuint drawn) {
  std::array<GLenum, kDepth> buffers{};
  for (int i = 0; i < kAttachments; ++i) {
    if (scene.attachments[i].load == LoadOp::Load) copyAttachment(scene, i, stored, drawn);
    if (i < kDepth && scene.attachments[i].picture.present()) buffers[i] = GL_COLOR_ATTACHMENT0 + i;
  }
  glBindFramebuffer(GL_DRAW_FRAMEBUFFER, drawn);
  glDrawBuffers(kDepth, buffers.data());
  glDisable(GL_SCISSOR_TEST);
  unmask();
  for (int i = 0; i < kAttachments; ++i) {
    if (scene.attachments[i].load != LoadOp::Load) clearAttachment(scene, i, scene.attachments[i].clear);
  }
}

/// Returns the samples that passed, if the draw is queried.
std::uint64_t runDraw(const Scene& scene, const SceneDraw& draw, GlImages& images) {
  setScissor(draw.scissor);
  if (const auto& clear = draw.clearFirst) {
    unmask();
    if (clear->color) clearAttachment(scene, static_cast<int>(clear->colorTarget), *clear->color);
    if (clear->depth) clearAttachment(scene, kDepth, glm::dvec4(*clear->depth));
    if (clear->stencil) clearAttachment(scene, kStencil, glm::dvec4(*clear->stencil / 255.0));
  }
  if (draw.texture)
    glBindTextureUnit(0, images.texture(*draw.texture, draw.uniforms.textureUse == TextureUse::Compare));
  useProgramOf(draw);
  setRasterState(draw);
  setFragmentState(draw);
  if (!draw.queried) return drawVertices(draw), 0;

  GLuint query = 0;
  GLuint64 passed = 0;
  glGenQueries(1, &query);
  glBeginQuery(GL_SAMPLES_PASSED, query);
  drawVertices(draw);
  glEndQuery(GL_SAMPLES_PASSED);
  glGetQueryObjectui64v(query, GL_QUERY_RESULT, &passed);
  glDeleteQueries(1, &query);
  return passed;
}

}  // namespace

Frame drawWithOpenGl(const Scene& scene) {
  Frame frame(scene);
  GlImages images;
  glEnable(GL_FRAMEBUFFER_SRGB);
  glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
  const GLuint stored = images.framebuffer(frame, 1);
  const GLuint drawn = scene.samples == 1 ? stored : images.framebuffer(frame, scene.samples);
  if (const auto& transfer = scene.transfer) {
    blit(images.framebuffer(transfer->source), transfer->from, stored, transfer->to, 0,
         transfer->blitFilter == Filter::Linear ? GL_LINEAR : GL_NEAREST);
  }
  beginPass(scene, stored, drawn);
  for (std::size_t i = 0; i < scene.draws.size(); ++i) frame.samplesPassed[i] = runDraw(scene, scene.draws[i], images);
  for (int i = 0; i < kAttachments; ++i) {
    if (!scene.keeps(i)) continue;
    copyAttachment(scene, i, drawn, stored);
    readPicture(stored, i, frame.pictures[i]);
  }
  if (const GLenum error = glGetError(); error != GL_NO_ERROR)
    throw std::runtime_error("OpenGL error " + std::to_string(error));
  return frame;
}

}  // namespace tilerast::test
