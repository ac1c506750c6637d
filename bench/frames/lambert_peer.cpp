// llvmpipe gets its best case: the same clusters, culling and draw order as tilerast, one program for each kind of
// material, and everything compiled before the timing.
#include "frames/lambert_peer.hpp"

#include <map>
#include <memory>

#include <glm/gtc/type_ptr.hpp>

#include "gl/objects.hpp"
#include "scene/render/lambert_light.hpp"

namespace tilerast::bench {
namespace {

using scene::AlphaMode;
using scene::DrawItem;

constexpr const char* kVertexSource = R"(
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 vertexNormal;
layout(location = 2) in vec2 vertexUv;
layout(location = 3) in vec4 vertexColor;
layout(location = 0) uniform mat4 toClip;
layout(location = 1) uniform mat4 toShadow;
layout(location = 3) uniform mat3 toNormal;
layout(location = 4) uniform mat3x2 uvTransform;
out vec3 shadow, normal;
out vec2 uv;
out vec4 color;
void main() {
  gl_Position = toClip * vec4(position, 1);
  shadow = (toShadow * vec4(position, 1)).xyz;
  normal = toNormal * vertexNormal;
  uv = uvTransform * vec3(vertexUv, 1);
  color = vertexColor;
})";

constexpr const char* kFragmentSource = R"(
layout(location = 2) uniform vec3 toLightScale;
layout(location = 7) uniform vec3 toLightOffset;
layout(location = 5) uniform vec4 baseColor;
layout(location = 6) uniform float alphaCutoff;
layout(binding = 0) uniform sampler2D baseTexture;
layout(binding = 1) uniform sampler2D shadowMap;
in vec3 shadow, normal;
in vec2 uv;
in vec4 color;
#if LIT
out vec4 result;
#endif
void main() {
  vec4 base = baseColor;
#if TEXTURED
  base *= texture(baseTexture, uv);
#endif
#if COLORED
  base *= color;
#endif
#if MASKED
  if (base.a < alphaCutoff) discard;
#endif
#if LIT
  vec3 toLight = shadow * toLightScale + toLightOffset;
  float cosine = dot(normal, toLight) * inversesqrt(dot(normal, normal) * dot(toLight, toLight));
  float lit = shadow.z > texture(shadowMap, vec2(shadow.x, 1 - shadow.y)).r ? 0.0 : max(gl_FrontFacing ? cosine : -cosine, 0.0);
  result = vec4(base.rgb * (0.25 + 0.75 * lit), base.a);
#endif
})";

class LambertPeer {
 public:
  LambertPeer(const cli::ModelJob& job, scene::TextureFilter filter)
      : job_(job),
        model_(job.model),
        shadow_(objects_.target(scene::kLambertShadowSize, scene::kLambertShadowSize, false, true)),
        picture_(objects_.target(job.frame.color.width, job.frame.color.height, true, true, job.frame.samples)) {
    for (const auto& mesh : model_.meshes) {
      for (const scene::ClusteredPrimitive& primitive : mesh) upload(primitive);
    }
    for (const scene::Material& material : model_.materials) {
      if (!material.baseColorTexture) continue;
      Sampler sampler = material.baseColorTexture->sampler;
      const bool nearest = filter == scene::TextureFilter::Nearest;
      sampler.minFilter = sampler.magFilter = nearest ? Filter::Nearest : Filter::Linear;
      sampler.mipFilter = nearest ? MipFilter::None : MipFilter::Linear;
      textures_[&material] = objects_.texture(job.model.images[material.baseColorTexture->image].view(), sampler);
    }
  }

  void draw() {
    const scene::LambertLight light = scene::placeLambertLight(job_.frame).value();
    const auto background = static_cast<float>(scene::kLambertBackground);
    glClearColor(background, background, background, 1);
    glEnable(GL_DEPTH_TEST);
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    glBindTextureUnit(1, 0);
    drawPass(shadow_, light.shadowView, light, false);
    glBindTextureUnit(1, shadow_.depthTexture);
    drawPass(picture_, job_.frame.view, light, true);
    picture_.finish();
  }

  [[nodiscard]] Pixels pixels() const { return picture_.read(); }

 private:
  void upload(const scene::ClusteredPrimitive& primitive) {
    const scene::Primitive& geometry = primitive.geometry;
    const GLuint array = vertexArrays_[&primitive] = objects_.vertexArray();
    glVertexArrayElementBuffer(array, objects_.buffer(primitive.indices));
    gl::setAttribute(array, 0, objects_.buffer(asBytes(geometry.positions)), 3);
    if (!geometry.normals.empty()) gl::setAttribute(array, 1, objects_.buffer(asBytes(geometry.normals)), 3);
    if (const auto& texture = model_.materials[geometry.material].baseColorTexture) {
      gl::setAttribute(array, 2, objects_.buffer(asBytes(geometry.uvSets[texture->uvSet])), 2);
    }
    if (!geometry.colors.empty()) gl::setAttribute(array, 3, objects_.buffer(asBytes(geometry.colors)), 4);
  }

  void useProgram(bool lit, bool textured, bool colored, bool masked) {
    GLuint& program = programs_[{lit, textured, colored, masked}];
    if (program == 0) {
      const auto define = [](const std::string& name, bool value) {
        return "#define " + name + (value ? " 1\n" : " 0\n");
      };
      program = objects_.program({kVertexSource, define("LIT", lit) + define("TEXTURED", textured) +
                                                     define("COLORED", colored) + define("MASKED", masked) +
                                                     kFragmentSource});
    }
    if (std::exchange(program_, program) != program) glUseProgram(program);
  }

  void drawItem(const DrawItem& item, const scene::LambertLight& light, bool lit) {
    const scene::Material& material = *item.material;
    const bool masked = material.alphaMode == AlphaMode::Mask;
    const bool blends = material.alphaMode == AlphaMode::Blend;
    const bool textured = (lit || masked) && material.baseColorTexture;
    useProgram(lit, textured, (lit || masked) && !item.primitive->geometry.colors.empty(), masked);
    if (textured) glBindTextureUnit(0, textures_.at(&material));
    material.doubleSided ? glDisable(GL_CULL_FACE) : glEnable(GL_CULL_FACE);
    blends ? glEnable(GL_BLEND) : glDisable(GL_BLEND);
    glDepthMask(blends ? GL_FALSE : GL_TRUE);
    glFrontFace(item.mirrored ? GL_CW : GL_CCW);

    const scene::LambertUniforms u = scene::lambertUniformsOf(item, light);
    glUniformMatrix4fv(0, 1, GL_FALSE, glm::value_ptr(u.toClip));
    if (lit) glUniformMatrix4fv(1, 1, GL_FALSE, glm::value_ptr(u.toShadow));
    if (lit) glUniform3fv(2, 1, glm::value_ptr(u.toLightScale));
    if (lit) glUniform3fv(7, 1, glm::value_ptr(u.toLightOffset));
    if (lit) glUniformMatrix3fv(3, 1, GL_FALSE, glm::value_ptr(u.toNormal));
    if (textured) glUniformMatrix3x2fv(4, 1, GL_FALSE, glm::value_ptr(u.uvTransform));
    if (lit || masked) glUniform4fv(5, 1, glm::value_ptr(u.baseColor));
    if (masked) glUniform1f(6, u.alphaCutoff);

    const Topology topology = item.primitive->geometry.topology;
    const GLenum mode = topology == Topology::Triangles ? GL_TRIANGLES
                        : topology == Topology::Lines   ? GL_LINES
                                                        : GL_POINTS;
    const bool narrow = item.primitive->indexType == IndexType::Uint16;
    glBindVertexArray(vertexArrays_.at(item.primitive));
    for (const scene::IndexRun& run : list_.runsOf(item)) {
      const std::uintptr_t offset = std::uintptr_t{run.first} * (narrow ? 2 : 4);
      // NOLINTNEXTLINE(performance-no-int-to-ptr): OpenGL takes the offset as a pointer
      const auto* const start = reinterpret_cast<const void*>(offset);
      glDrawElements(mode, static_cast<GLsizei>(run.count), narrow ? GL_UNSIGNED_SHORT : GL_UNSIGNED_INT, start);
    }
  }

  void drawPass(const gl::Target& target, const scene::View& view, const scene::LambertLight& light, bool lit) {
    target.bind();
    glDepthMask(GL_TRUE);
    glClear(lit ? GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT : GL_DEPTH_BUFFER_BIT);
    list_.build(model_, job_.pose, view, lit ? scene::BlendedItems::Include : scene::BlendedItems::Skip);
    for (const DrawItem& item : list_.items()) drawItem(item, light, lit);
  }

  const cli::ModelJob& job_;
  gl::Objects objects_;
  scene::PreparedModel model_;
  gl::Target shadow_, picture_;
  std::map<const scene::ClusteredPrimitive*, GLuint> vertexArrays_;
  std::map<const scene::Material*, GLuint> textures_;
  std::map<std::array<bool, 4>, GLuint> programs_;
  GLuint program_ = 0;
  scene::DrawList list_;
};

}  // namespace

Contender lambertOnLlvmpipe(const cli::ModelJob& job, scene::TextureFilter filter) {
  const auto peer = std::make_shared<LambertPeer>(job, filter);
  return {[peer] { peer->draw(); }, [peer] { return peer->pixels(); }};
}

}  // namespace tilerast::bench
