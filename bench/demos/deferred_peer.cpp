#include <map>

#include "deferred/deferred.hpp"
#include "demos/deferred_glsl.hpp"
#include "demos/peer_parts.hpp"

namespace tilerast::bench {
namespace {

namespace deferred = demos::deferred;

class DeferredPeer {
  gl::Objects objects_;

 public:
  explicit DeferredPeer(const demos::Frame& frame)
      : target(objects_.target(frame.target.width, frame.target.height, false, false)),
        gBuffer_(objects_.target(frame.target.width, frame.target.height, false, false)) {
    attachImages();
    buildPrograms(frame);
    for (const demos::Prop& prop : scene_.props) meshes_.try_emplace(prop.mesh, objects_, *prop.mesh);
    const deferred::Lights lights = deferred::lightsAt(demos::secondsOf(frame));
    glVertexArrayVertexBuffer(volume_.vertexArray, 1, objects_.buffer(asBytes(lights)), 0, sizeof(deferred::Light));
    glVertexArrayBindingDivisor(volume_.vertexArray, 1, 1);
    volume_.feed(3, 1, 3, offsetof(deferred::Light, position));
    volume_.feed(4, 1, 3, offsetof(deferred::Light, color));
    glEnable(GL_CULL_FACE);
    glEnable(GL_DEPTH_TEST);
    glBlendFunc(GL_ONE, GL_ONE);
  }

  void draw() const {
    drawGeometry();
    target.bind();
    glEnable(GL_BLEND);
    glCullFace(GL_FRONT);
    glDepthFunc(GL_GEQUAL);
    glDepthMask(GL_FALSE);
    glStencilFunc(GL_EQUAL, 1, 0xFF);
    glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
    glUseProgram(light_);
    volume_.draw(deferred::kLightCount);

    glDisable(GL_BLEND);
    glDisable(GL_STENCIL_TEST);
    glCullFace(GL_BACK);
    glDepthFunc(GL_LESS);
    glDepthMask(GL_TRUE);
    glUseProgram(bulb_);
    volume_.draw(deferred::kLightCount);
  }

  gl::Target target;

 private:
  void attachImages() {
    // One word for depth and stencil is the cheapest that llvmpipe has.
    for (const auto& [attachment, format] : {std::pair<GLenum, GLenum>{GL_COLOR_ATTACHMENT0, GL_RGBA8},
                                             {GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8}}) {
      glNamedFramebufferTexture(gBuffer_.framebuffer, attachment,
                                objects_.attach(target.framebuffer, attachment, format, target, 1), 0);
    }
    const GLenum attachments[] = {GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1, GL_COLOR_ATTACHMENT2,
                                  GL_COLOR_ATTACHMENT3};
    const GLenum formats[] = {GL_RGBA8, GL_RGBA8, GL_R32F};
    for (GLuint i = 0; i < 3; ++i)
      glBindTextureUnit(i, objects_.attach(gBuffer_.framebuffer, attachments[i + 1], formats[i], target, 1));
    glNamedFramebufferDrawBuffers(gBuffer_.framebuffer, 4, attachments);
  }

  void buildPrograms(const demos::Frame& frame) {
    const glm::vec2 size = demos::sizeOf(frame);
    const deferred::LightUniforms u = deferred::lightUniforms(demos::cameraFor(deferred::kOrbit, frame), size);
    const glm::mat3 fromBottomRow({1, 0, 0}, {0, -1, 0}, {0, size.y, 1});
    const std::string view =
        glsl("toClip", u.toClip) + glsl("eye", u.eye) + glsl("pixelToRay", u.pixelToRay * fromBottomRow);
    const std::string volume = view + glsl("radius", deferred::kLightRadius);
    geometry_ = objects_.program({view + kGeometryVertex, glsl("ambient", deferred::kAmbient) + kGeometryFragment});
    light_ = objects_.program({volume + kLightVertex, volume + kLightFragment});
    bulb_ = objects_.program({view + glsl("radius", deferred::kBulbRadius) + kLightVertex, kBulbFragment});
  }

  /// The stencil keeps the lights off the parts of the G-buffer that are not drawn, so those need no clear.
  void drawGeometry() const {
    gBuffer_.bind();
    glClearBufferfv(GL_COLOR, 0, &deferred::kNightColor[0]);
    glClearBufferfi(GL_DEPTH_STENCIL, 0, 1, 0);
    glCullFace(GL_BACK);
    glDepthFunc(GL_LESS);
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_ALWAYS, 1, 0xFF);
    glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
    glUseProgram(geometry_);
    for (const demos::Prop& prop : scene_.props) {
      const demos::Material& material = prop.material;
      glUniformMatrix4fv(0, 1, GL_FALSE, &prop.toWorld[0][0]);
      glUniform4f(1, material.color.r, material.color.g, material.color.b, material.gloss);
      glUniform1f(2, material.checker);
      meshes_.at(prop.mesh).draw();
    }
  }

  gl::Target gBuffer_;
  deferred::Scene scene_;
  std::map<const demos::Mesh*, GlMesh> meshes_;
  GlMesh volume_{objects_, scene_.volume};
  GLuint geometry_ = 0, light_ = 0, bulb_ = 0;
};

}  // namespace

Contender deferredOnLlvmpipe(const demos::Frame& frame) { return contenderOf(std::make_shared<DeferredPeer>(frame)); }

}  // namespace tilerast::bench
