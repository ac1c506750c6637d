#include "deferred/deferred.hpp"

#include "common/images.hpp"

namespace tilerast::demos::deferred {

/// The far side of a volume is there even with the eye inside it. Surfaces behind that side are out of reach.
PipelineDesc lightDesc() {
  PipelineDesc desc{.shader = lightShader(), .raster = {CullMode::Front}, .depth = {CompareOp::GreaterEqual, false}};
  desc.stencil.back = {CompareOp::Equal, 1};
  desc.targets[0].blend = blends::add;
  return desc;
}

class Deferred final : public Demo {
 public:
  explicit Deferred(Path path) : path_(path) {}

 private:
  void record(const Frame& frame, CommandBuffer& commands) override {
    const Camera camera = cameraFor(kOrbit, frame);
    lights_ = lightsAt(secondsOf(frame));
    if (path_ == Path::Deferred) {
      drawDeferred(frame, camera, commands);
    } else {
      drawForward(frame, camera, commands);
    }
  }

  void drawDeferred(const Frame& frame, const Camera& camera, CommandBuffer& commands) {
    PassDesc geometry{.depth = {depth_.sizedLike(frame.target)}, .stencil = {stencil_.sizedLike(frame.target)}};
    geometry.colors[0] = {frame.target, kNightColor};
    TextureBinding gBuffer[3];
    for (std::size_t i = 0; i < 3; ++i) {
      const ImageView image = gBuffer_[i].sizedLike(frame.target);
      geometry.colors[i + 1] = {.image = image, .load = LoadOp::DontCare};
      gBuffer[i] = {Texture::view(image).value(), kSharpSampler};
    }
    commands.beginPass(geometry);
    commands.setPipeline(geometry_);
    for (const Prop& prop : scene_.props) {
      commands.setUniforms(daylightUniforms(camera, prop));
      prop.mesh->draw(commands);
    }
    commands.endPass();

    PassDesc lighting{.depth = {geometry.depth.image, 1, LoadOp::Load, StoreOp::Discard},
                      .stencil = {geometry.stencil.image, 0, LoadOp::Load, StoreOp::Discard}};
    lighting.colors[0] = {.image = frame.target, .load = LoadOp::Load};
    commands.beginPass(lighting);
    commands.setTextures(gBuffer);
    commands.setUniforms(lightUniforms(camera, sizeOf(frame)));
    drawEachLight(light_, commands);
    drawEachLight(bulb_, commands);
    commands.endPass();
  }

  void drawForward(const Frame& frame, const Camera& camera, CommandBuffer& commands) {
    PassDesc pass{.depth = {depth_.sizedLike(frame.target)}};
    pass.colors[0] = {frame.target, kNightColor};
    commands.beginPass(pass);
    commands.setPipeline(forward_);
    for (const Prop& prop : scene_.props) {
      commands.setUniforms(ForwardUniforms{daylightUniforms(camera, prop), &lights_});
      prop.mesh->draw(commands);
    }
    commands.setUniforms(lightUniforms(camera, sizeOf(frame)));
    drawEachLight(bulb_, commands);
    commands.endPass();
  }

  void drawEachLight(const Pipeline& pipeline, CommandBuffer& commands) const {
    const auto perInstance = [this](std::size_t offset) {
      return Attribute{asBytes(lights_), 3, ComponentType::Float32, sizeof(Light), offset, 1};
    };
    commands.setPipeline(pipeline);
    scene_.volume.draw(commands, kLightCount,
                       {perInstance(offsetof(Light, position)), perInstance(offsetof(Light, color))});
  }

  Path path_;
  Scene scene_;
  Lights lights_{};
  Image gBuffer_[3] = {Image(formats::rgba8), Image(formats::rgba8), Image(formats::r32f)};
  Image depth_{formats::depth32f};
  Image stencil_{formats::stencil8};
  Pipeline geometry_ = Pipeline::create({.shader = geometryShader(),
                                         .raster = {CullMode::Back},
                                         .stencil = {.front = {CompareOp::Always, 1, StencilOp::Replace}}})
                           .value();
  Pipeline light_ = Pipeline::create(lightDesc()).value();
  Pipeline bulb_ = Pipeline::create({.shader = bulbShader(), .raster = {CullMode::Back}}).value();
  Pipeline forward_ = Pipeline::create({.shader = forwardShader(), .raster = {CullMode::Back}}).value();
};

std::unique_ptr<Demo> make(Path path) { return std::make_unique<Deferred>(path); }

}  // namespace tilerast::demos::deferred
