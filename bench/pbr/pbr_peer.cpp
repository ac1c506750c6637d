// llvmpipe gets its best case: the same clusters, culling and draw order as tilerast, and one program for each kind
// of material.
#include "pbr/pbr_peer.hpp"

#include <map>
#include <memory>
#include <stdexcept>

#include <glm/gtc/matrix_transform.hpp>

#include "gl/objects.hpp"
#include "pbr/pbr_glsl.hpp"
#include "scene/render/material_textures.hpp"
#include "scene/render/pbr/frame_lights.hpp"
#include "scene/render/pbr/material_draw.hpp"

namespace tilerast::bench {
namespace {

using scene::AlphaMode;
using scene::DrawItem;

/// Sets the uniforms of the program in use. Those that it lacks are ignored.
struct UniformSetter {
  [[nodiscard]] GLint at(const char* name) const { return glGetUniformLocation(program, name); }
  void operator()(const char* name, float value) const { glUniform1f(at(name), value); }
  void operator()(const char* name, const glm::vec3& v, GLsizei count = 1) const {
    glUniform3fv(at(name), count, &v.x);
  }
  void operator()(const char* name, const glm::vec4& v) const { glUniform4fv(at(name), 1, &v.x); }
  void operator()(const char* name, const glm::mat3x2& m) const {
    glUniformMatrix3x2fv(at(name), 1, GL_FALSE, &m[0].x);
  }
  void operator()(const char* name, const glm::mat3& m) const { glUniformMatrix3fv(at(name), 1, GL_FALSE, &m[0].x); }
  void operator()(const char* name, const glm::mat4& m) const { glUniformMatrix4fv(at(name), 1, GL_FALSE, &m[0].x); }

  GLuint program;
};

void enable(GLenum state, bool on) { on ? glEnable(state) : glDisable(state); }

class PbrPeer {
 public:
  PbrPeer(const scene::Model& model, const scene::Pose& pose, const scene::FrameDesc& frame)
      : pose_(pose),
        frame_(frame),
        model_(model),
        environment_(scene::prepareEnvironment({}).value()),
        shadow_(objects_.target(scene::kShadowMapSize, scene::kShadowMapSize, false, true)),
        picture_(objects_.target(frame.color.width, frame.color.height, false, true, frame.samples)),
        skyProgram_(objects_.program({glsl::kSkyVertex, std::string(glsl::kToneMap) + glsl::kSkyFragment})) {
    attachSrgbColor();
    uploadReflections();
    glTextureParameteri(shadow_.depthTexture, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    for (const GLenum filter : {GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER})
      glTextureParameteri(shadow_.depthTexture, filter, GL_LINEAR);
    for (const auto& mesh : model_.meshes) {
      for (const scene::ClusteredPrimitive& primitive : mesh) upload(model, primitive);
    }
  }
  PbrPeer(const PbrPeer&) = delete;
  PbrPeer& operator=(const PbrPeer&) = delete;
  ~PbrPeer() {
    glDeleteRenderbuffers(2, colorBuffers_);
    glDeleteTextures(1, &reflections_);
    glDisable(GL_FRAMEBUFFER_SRGB);
    glDisable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
  }

  void draw() {
    lights_.place(environment_, model_.lights, pose_, frame_).orThrow();
    if (!lights_.shadowView || !lights_.punctual.empty()) throw std::runtime_error("the peer has one light, the sun");
    for (const GLenum state :
         {GL_DEPTH_TEST, GL_FRAMEBUFFER_SRGB, GL_TEXTURE_CUBE_MAP_SEAMLESS, GL_POLYGON_OFFSET_FILL})
      glEnable(state);
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    glPolygonOffset(2, 16);
    glBindTextureUnit(scene::kReflectionSlot, reflections_);
    glBindTextureUnit(scene::kShadowSlot, 0);
    beginPass(shadow_);
    list_.build(model_, pose_, *lights_.shadowView, scene::BlendedItems::Skip);
    for (const DrawItem& item : list_.items()) drawItem(item, false);

    glDisable(GL_POLYGON_OFFSET_FILL);
    glBindTextureUnit(scene::kShadowSlot, shadow_.depthTexture);
    beginPass(picture_);
    list_.build(model_, pose_, frame_.view, scene::BlendedItems::Include);
    auto item = list_.items().begin();
    for (; item != list_.items().end() && item->material->alphaMode != AlphaMode::Blend; ++item) drawItem(*item, true);
    drawSky();
    for (; item != list_.items().end(); ++item) drawItem(*item, true);
    picture_.finish();
  }

  [[nodiscard]] Pixels pixels() const { return picture_.read(); }

 private:
  void attachSrgbColor() {
    glCreateRenderbuffers(2, colorBuffers_);
    glNamedRenderbufferStorage(colorBuffers_[0], GL_SRGB8_ALPHA8, picture_.width, picture_.height);
    glNamedFramebufferRenderbuffer(picture_.resolved, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, colorBuffers_[0]);
    if (frame_.samples == 1) return;
    glNamedRenderbufferStorageMultisample(colorBuffers_[1], static_cast<GLsizei>(frame_.samples), GL_SRGB8_ALPHA8,
                                          picture_.width, picture_.height);
    glNamedFramebufferRenderbuffer(picture_.framebuffer, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, colorBuffers_[1]);
  }

  void uploadReflections() {
    const auto size = static_cast<GLsizei>(environment_.reflectionSize);
    const auto levels = static_cast<GLsizei>(environment_.reflectionLevels.size());
    glCreateTextures(GL_TEXTURE_CUBE_MAP, 1, &reflections_);
    glTextureStorage2D(reflections_, levels, GL_RGBA16, size, size);
    for (GLint level = 0; level < levels; ++level) {
      glTextureSubImage3D(reflections_, level, 0, 0, 0, size >> level, size >> level, 6, GL_RGBA, GL_UNSIGNED_SHORT,
                          environment_.reflectionLevels[level].data());
    }
    glTextureParameteri(reflections_, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  }

  void upload(const scene::Model& model, const scene::ClusteredPrimitive& primitive) {
    const scene::Primitive& geometry = primitive.geometry;
    const scene::Material& material = model_.materials[geometry.material];
    const GLuint array = vertexArrays_[&primitive] = objects_.vertexArray();
    const auto feed = [&](GLuint location, const auto& values) {
      if (!values.empty()) gl::setAttribute(array, location, objects_.buffer(asBytes(values)), values[0].length());
    };
    glVertexArrayElementBuffer(array, objects_.buffer(primitive.indices));
    feed(scene::kPositionAttribute, geometry.positions);
    feed(scene::kNormalAttribute, geometry.normals);
    feed(scene::kTangentAttribute, geometry.tangents);
    feed(scene::kColorAttribute, geometry.colors);
    if (!geometry.uvSets.empty()) feed(scene::kFirstUvAttribute, geometry.uvSets[0]);
    for (std::uint32_t slot = 0; slot < scene::kMaterialSlots; ++slot) {
      const std::optional<scene::TextureRef>& texture = scene::textureOf(material, slot);
      if (!texture || textures_.contains(texture->image)) continue;
      ConstImageView image = model.images[texture->image].view();
      if (scene::holdsColor(material, slot)) image.format.type = ChannelType::Srgb8;
      textures_[texture->image] = objects_.texture(image, texture->sampler);
    }
  }

  static void beginPass(const gl::Target& target) {
    target.bind();
    glDepthMask(GL_TRUE);
    glClear(GL_DEPTH_BUFFER_BIT);
  }

  UniformSetter useProgram(const scene::MaterialUniforms& u, bool lit, bool masked) {
    std::string macros = "#define SHADOW_SIZE " + std::to_string(scene::kShadowMapSize) + '\n';
    const auto define = [&](const std::string& name, bool on) { macros += "#define " + name + (on ? " 1\n" : " 0\n"); };
    define("LIT", lit);
    define("MASKED", masked);
    define("BLENDED", u.blends);
    define("COLORED", u.colored && (lit || masked));
    for (std::uint32_t slot = 0; slot < scene::kMaterialSlots; ++slot)
      define("TEXTURE" + std::to_string(slot), u.textured[slot] && (lit || masked));
    GLuint& program = programs_[macros];
    if (program == 0)
      program = objects_.program({glsl::kMaterialVertex, macros + glsl::kToneMap + glsl::kMaterialFragment});
    glUseProgram(program);
    return {program};
  }

  void setLighting(const UniformSetter& set) const {
    const scene::Lighting& lighting = lights_.lighting;
    // OpenGL's first row is the bottom one.
    const glm::mat4 flip = glm::scale(glm::translate(glm::mat4(1), {0, scene::kShadowMapSize, 0}), {1, -1, 1});
    set("eye", glm::vec3(lighting.eye));
    set("ambient", lighting.ambient[0], 9);
    set("reflectionScale", lighting.reflectionScale);
    set("roughestLevel", lighting.roughestLevel);
    set("toSun", lighting.toSun);
    set("sunlight", lighting.sunlight);
    set("toShadow", flip * lighting.toShadow);
    set("shadowOffset", lighting.shadowOffset);
  }

  static void setMaterial(const UniformSetter& set, const scene::MaterialUniforms& u) {
    set("toClip", u.toClip);
    set("toScene", u.toScene);
    set("toNormal", u.toNormal);
    set("toTangent", u.toTangent);
    set("uvTransform", u.uvTransforms[0]);
    set("handedness", u.handedness);
    set("baseColor", u.baseColor);
    set("surfaceFactors", u.surface);
    set("emission", u.emission);
    set("normalScale", u.normalScale);
    set("occlusionStrength", u.occlusionStrength);
    set("alphaCutoff", u.alphaCutoff);
  }

  void drawItem(const DrawItem& item, bool lit) {
    const scene::MaterialOutput output = lit ? scene::MaterialOutput::Lit : scene::MaterialOutput::BaseColor;
    const scene::MaterialUniforms u = scene::planMaterialDraw(item, output, nullptr, lights_.worldToScene).uniforms;
    const UniformSetter set = useProgram(u, lit, item.material->alphaMode == AlphaMode::Mask);
    setMaterial(set, u);
    if (lit) setLighting(set);
    for (std::uint32_t slot = 0; slot < scene::kMaterialSlots; ++slot) {
      if (const auto& texture = scene::textureOf(*item.material, slot); texture && u.textured[slot])
        glBindTextureUnit(slot, textures_.at(texture->image));
    }
    enable(GL_CULL_FACE, lit && !item.material->doubleSided);
    enable(GL_BLEND, u.blends);
    glDepthMask(u.blends ? GL_FALSE : GL_TRUE);
    glFrontFace(item.mirrored ? GL_CW : GL_CCW);

    const bool narrow = item.primitive->indexType == IndexType::Uint16;
    glBindVertexArray(vertexArrays_.at(item.primitive));
    for (const scene::IndexRun& run : list_.runsOf(item)) {
      const std::uintptr_t offset = std::uintptr_t{run.first} * (narrow ? 2 : 4);
      // NOLINTNEXTLINE(performance-no-int-to-ptr): OpenGL takes the offset as a pointer
      const auto* first = reinterpret_cast<const void*>(offset);
      glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(run.count), narrow ? GL_UNSIGNED_SHORT : GL_UNSIGNED_INT,
                     first);
    }
  }

  void drawSky() const {
    glUseProgram(skyProgram_);
    const UniformSetter set{skyProgram_};
    set("toDirection", lights_.sky.toDirection);
    set("reflectionScale", lights_.sky.scale);
    glDisable(GL_CULL_FACE);
    glDepthFunc(GL_LEQUAL);
    glDepthMask(GL_FALSE);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glDepthFunc(GL_LESS);
  }

  const scene::Pose& pose_;
  const scene::FrameDesc& frame_;
  gl::Objects objects_;
  scene::PreparedModel model_;
  scene::Environment environment_;
  scene::FrameLights lights_;
  scene::DrawList list_;
  gl::Target shadow_, picture_;
  GLuint skyProgram_;
  GLuint reflections_ = 0;
  GLuint colorBuffers_[2] = {};
  std::map<const scene::ClusteredPrimitive*, GLuint> vertexArrays_;
  std::map<std::uint32_t, GLuint> textures_;  // By image.
  std::map<std::string, GLuint> programs_;    // By their macros.
};

}  // namespace

Contender pbrOnLlvmpipe(const scene::Model& model, const scene::Pose& pose, const scene::FrameDesc& frame) {
  const auto peer = std::make_shared<PbrPeer>(model, pose, frame);
  return {[peer] { peer->draw(); }, [peer] { return peer->pixels(); }};
}

}  // namespace tilerast::bench
