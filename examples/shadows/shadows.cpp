#include "shadows/shadows.hpp"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "common/images.hpp"
#include "shadows/shadow_volume.hpp"

namespace tilerast::demos::shadows {

constexpr std::uint32_t kMapSize = 1024;

/// Counts the volume's faces behind each surface, up for back faces and down for front ones. What is not zero is
/// inside. Unlike counting the faces in front, this also works with the eye in shadow.
PipelineDesc countingDesc() {
  PipelineDesc desc{.shader = daylight::depthOnlyShader(), .depth = {CompareOp::Less, false}};
  desc.raster.depthClip = DepthClip::Clamp;
  desc.stencil.back.onDepthFail = StencilOp::IncrementWrap;
  desc.stencil.front.onDepthFail = StencilOp::DecrementWrap;
  return desc;
}

class Shadows final : public Demo {
  void record(const Frame& frame, CommandBuffer& commands) override {
    const float time = secondsOf(frame);
    const Prop props[] = {
        {&knot_, place({-0.2F, 2, 0}, 1.35F, 0.5F * time) * turn(-0.9F, {1, 0, 0}), {{0.85F, 0.42F, 0.08F}, 0.6F}},
        {&ball_, place(kBallCenter + kUp * 0.5F * std::sin(time), 0.55F), {{0.1F, 0.35F, 0.8F}, 0.6F}},
        {&block_, place({0.3F, 0, -2.3F}, 1, 0.3F), {{0.75F, 0.16F, 0.1F}}},
        {&floor_, glm::mat4(1), kTiles}};
    const Span<const Prop> casters(props, std::size(casters_));
    const Camera camera = cameraFor(kOrbit, frame.view, panelOf(frame, 0, 2));

    const glm::mat4 toSunClip = glm::ortho(-4.F, 4.F, -4.F, 4.F, -6.F, 6.F) * glm::lookAt({}, -kToSun, kUp);
    drawMap(commands, toSunClip, casters);

    commands.beginPass(pass_.withStencilInto(asSrgb(frame.target)));
    commands.setViewport(panelOf(frame, 0, 2));
    drawWithMap(commands, camera, toSunClip, props);
    daylight_.drawSky(commands, camera);
    commands.setViewport(panelOf(frame, 1, 2));
    drawWithVolumes(commands, camera, casters, props);
    daylight_.drawSky(commands, camera);
    dividePanels(commands, frame, 2);
    commands.endPass();
  }

  void drawMap(CommandBuffer& commands, const glm::mat4& toSunClip, Span<const Prop> casters) {
    commands.beginPass({.depth = {map_}});
    commands.setPipeline(mapping_);
    for (const Prop& prop : casters) {
      commands.setUniforms(toSunClip * prop.toWorld);
      prop.mesh->draw(commands);
    }
    commands.endPass();
  }

  void drawWithMap(CommandBuffer& commands, const Camera& camera, const glm::mat4& toSunClip, Span<const Prop> props) {
    const glm::mat4 clipToTexture = glm::scale(place(glm::vec3(0.5F)), {0.5F, -0.5F, 0.5F});
    commands.setPipeline(mapped_);
    commands.setTextures({{mapTexture_, kSmoothSampler}});
    for (const Prop& prop : props) {
      commands.setUniforms(
          MappedUniforms{daylightUniforms(camera, prop), clipToTexture * toSunClip, 1 / real(kMapSize)});
      prop.mesh->draw(commands);
    }
  }

  void drawWithVolumes(CommandBuffer& commands, const Camera& camera, Span<const Prop> casters,
                       Span<const Prop> props) {
    daylight_.drawProps(commands, camera, props);

    volumes_.clear();
    for (std::size_t i = 0; i < casters.size(); ++i) casters_[i].appendVolume(casters[i].toWorld, kToSun, volumes_);
    commands.setPipeline(counting_);
    commands.setUniforms(camera.toClip());
    commands.setAttributes({{asBytes(volumes_), 4}});
    commands.draw({static_cast<std::uint32_t>(volumes_.size())});

    commands.setPipeline(inShadow_);
    for (const Prop& prop : props) {
      DaylightUniforms uniforms = daylightUniforms(camera, prop);
      uniforms.sunlight = 0;
      commands.setUniforms(uniforms);
      prop.mesh->draw(commands);
    }
  }

  Mesh knot_ = knot(240, 24);
  Mesh ball_ = sphere(48);
  Mesh block_ = box({-0.6F, 0, -0.6F}, {0.6F, 0.9F, 0.6F});
  Mesh floor_ = ground(100);
  ShadowCaster casters_[3] = {ShadowCaster(knot_), ShadowCaster(ball_), ShadowCaster(block_)};
  std::vector<glm::vec4> volumes_;

  Image mapMemory_{formats::depth32f};
  ImageView map_ = mapMemory_.sized(kMapSize, kMapSize);
  Texture mapTexture_ = Texture::view(map_).value();

  Pipeline mapping_ =
      Pipeline::create({.shader = daylight::depthOnlyShader(),
                        .raster = {.cull = CullMode::Back, .depthBias = {.constant = 1000, .slope = 3}}})
          .value();
  Pipeline mapped_ = Pipeline::create({.shader = mappedShader(), .raster = {CullMode::Back}}).value();
  Pipeline counting_ = Pipeline::create(countingDesc()).value();
  Pipeline inShadow_ = Pipeline::create({.shader = daylight::solidShader(),
                                         .raster = {CullMode::Back},
                                         .depth = {CompareOp::Equal, false},
                                         .stencil = {.front = {CompareOp::NotEqual, 0}}})
                           .value();
  Daylight daylight_;
  ScenePass pass_;
};

std::unique_ptr<Demo> make() { return std::make_unique<Shadows>(); }

}  // namespace tilerast::demos::shadows
