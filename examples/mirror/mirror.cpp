#include "mirror/mirror.hpp"

#include "common/images.hpp"

namespace tilerast::demos::mirror {

constexpr glm::vec2 kGlassLow{-2.3F, 0.15F};
constexpr glm::vec2 kGlassHigh{2.3F, 3.1F};
constexpr StencilState kInsideGlass{.front = {CompareOp::Equal, 1}};

Mesh glassMesh() {
  return surface(1, 1, [](glm::vec2 uv) {
    return MeshVertex{{glm::mix(kGlassLow, kGlassHigh, uv), 0}, {0, 0, 1}, uv};
  });
}

Mesh frameMesh() {
  const glm::vec2 low = kGlassLow - 0.15F;
  const glm::vec2 high = kGlassHigh + 0.15F;
  Mesh mesh = box({low, -0.15F}, {high, -0.05F});
  mesh.append(box({low, -0.05F}, {kGlassLow.x, high.y, 0.06F}));
  mesh.append(box({kGlassHigh.x, low.y, -0.05F}, {high, 0.06F}));
  mesh.append(box({kGlassLow.x, low.y, -0.05F}, {kGlassHigh.x, kGlassLow.y, 0.06F}));
  mesh.append(box({kGlassLow.x, kGlassHigh.y, -0.05F}, {kGlassHigh.x, high.y, 0.06F}));
  return mesh;
}

class Mirror final : public Demo {
 public:
  explicit Mirror(const Settings& settings) : settings_(settings) {}

 private:
  void record(const Frame& frame, CommandBuffer& commands) override {
    const Prop props[] = {
        {&knot_, place({-0.9F, 1.25F, 1.9F}, 1.05F, 0.6F * secondsOf(frame)), {{0.1F, 0.3F, 0.85F}, 0.7F}},
        {&block_, place(kBlockTop, 1, 0.4F), {{0.8F, 0.12F, 0.08F}}},
        {&ball_, place({0.6F, 0.4F, 2.7F}, 0.4F), {{0.9F, 0.85F, 0.75F}, 0.7F}},
        {&pillar_, place({1.1F, 0, -1.5F}), {{0.1F, 0.55F, 0.12F}}},
        {&frame_, glm::mat4(1), {{0.55F, 0.33F, 0.08F}, 0.4F}},
        {&floor_, glm::mat4(1), kTiles}};
    const Camera camera = cameraFor(kOrbit, frame);

    commands.beginPass(pass_.withStencilInto(asSrgb(frame.target)));
    daylight_.drawProps(commands, camera, props);
    daylight_.drawSky(commands, camera);
    commands.setPipeline(markGlass_);
    commands.setUniforms(camera.toClip());
    glass_.draw(commands);
    drawReflection(commands, camera, props);
    commands.endPass();
  }

  void drawReflection(CommandBuffer& commands, Camera camera, Span<const Prop> props) const {
    camera.eye.z = -camera.eye.z;
    camera.toView[2] = -camera.toView[2];

    // The sky lies at the far plane, so drawing it first also resets the depth inside the glass.
    commands.setPipeline(reflectedSky_);
    commands.setUniforms(camera.toRay());
    commands.draw({3});

    const glm::vec4 keepAll(0, 0, 0, 1);
    const glm::vec4 keepFront(0, 0, 1, 0);
    commands.setPipeline(reflected_);
    for (const Prop& prop : props) {
      commands.setUniforms(ClippedUniforms{daylightUniforms(camera, prop), settings_.clip ? keepFront : keepAll});
      prop.mesh->draw(commands);
    }
  }

  Settings settings_;
  Mesh knot_ = knot(200, 20);
  Mesh ball_ = sphere(48);
  Mesh block_ = box({-0.45F, -kBlockTop.y, -0.45F}, {0.45F, 0, 0.45F});
  Mesh pillar_ = box({-0.3F, 0, -0.3F}, {0.3F, 3.8F, 0.3F});
  Mesh floor_ = ground(100);
  Mesh frame_ = frameMesh();
  Mesh glass_ = glassMesh();

  Pipeline markGlass_ = Pipeline::create({.shader = daylight::depthOnlyShader(),
                                          .raster = {CullMode::Back},
                                          .stencil = {.front = {CompareOp::Always, 1, StencilOp::Replace}}})
                            .value();
  Pipeline reflectedSky_ =
      Pipeline::create({.shader = daylight::skyShader(), .depth = {CompareOp::Always}, .stencil = kInsideGlass})
          .value();
  // A reflection reverses the winding.
  Pipeline reflected_ =
      Pipeline::create(
          {.shader = clippedShader(), .raster = {CullMode::Back, FrontFace::Clockwise}, .stencil = kInsideGlass})
          .value();
  Daylight daylight_;
  ScenePass pass_;
};

std::unique_ptr<Demo> make(const Settings& settings) { return std::make_unique<Mirror>(settings); }

}  // namespace tilerast::demos::mirror
