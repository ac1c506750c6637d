// Records the frames that use the material shaders: lit ones, and those that show a property of the surface.
#include "../technique.hpp"
#include "frame_lights.hpp"
#include "material_draw.hpp"

namespace tilerast::scene {
namespace {

void recordItem(Recorder& recorder, const DrawItem& item, const MaterialDraw& draw,
                Span<const TextureBinding> textures) {
  recorder.commands().setUniforms(draw.uniforms);
  recorder.commands().setAttributes(draw.attributes);
  recorder.commands().setTextures(textures);
  recorder.draw(item, draw.shader, DrawStyle::AsMaterial);
}

class PbrFrame : public Technique {
 public:
  explicit PbrFrame(Environment environment) : environment_(std::move(environment)) {}

  Status prepare() {
    const Result<Texture> reflections = createReflectionMap(environment_);
    if (!reflections.ok()) return reflections.status();
    const Result<Texture> shadow = Texture::view(shadowMap_.resize(kShadowMapSize, kShadowMapSize, formats::depth32f));
    if (!shadow.ok()) return shadow.status();
    textures_[kReflectionSlot] = {reflections.value()};
    textures_[kShadowSlot] = {shadow.value(),
                              {Filter::Linear, Filter::Linear, MipFilter::None, Wrap::ClampToEdge, Wrap::ClampToEdge}};
    return {};
  }

  Status record(Recorder& recorder) override {
    if (Status status = lights_.place(environment_, recorder.model().lights, recorder.pose(), recorder.frame());
        !status.ok()) {
      return status;
    }
    if (lights_.shadowView) recorder.recordShadowMap(shadowMap_.view(), *lights_.shadowView, DrawStyle::SoftShadow);

    // The sky follows the opaque items, so that it is shaded only between them.
    const std::vector<DrawItem>& items = recorder.beginPicture(ColorValues::Linear);
    auto item = items.begin();
    for (; item != items.end() && item->material->alphaMode == AlphaMode::Opaque; ++item) recordLit(recorder, *item);
    if (!recorder.frame().background) recordSky(recorder);
    for (; item != items.end(); ++item) recordLit(recorder, *item);
    recorder.endPicture();
    return {};
  }

 private:
  void recordLit(Recorder& recorder, const DrawItem& item) {
    std::copy_n(recorder.texturesOf(item).begin(), kMaterialSlots, textures_.begin());
    recordItem(recorder, item, planMaterialDraw(item, MaterialOutput::Lit, &lights_.lighting, lights_.worldToScene),
               textures_);
  }

  void recordSky(Recorder& recorder) const {
    recorder.commands().setUniforms(lights_.sky);
    recorder.commands().setTextures({&textures_[kReflectionSlot], 1});
    recorder.drawBackdrop(skyShader);
  }

  Environment environment_;
  FrameLights lights_;
  ScratchImage shadowMap_;
  std::array<TextureBinding, kAllSlots> textures_;
};

class SurfaceFrame : public Technique {
 public:
  explicit SurfaceFrame(MaterialOutput output) : output_(output) {}

  Status record(Recorder& recorder) override {
    const ColorValues values = output_ == MaterialOutput::Normal ? ColorValues::Stored : ColorValues::Linear;
    for (const DrawItem& item : recorder.beginPicture(values))
      recordItem(recorder, item, planMaterialDraw(item, output_), recorder.texturesOf(item));
    recorder.endPicture();
    return {};
  }

 private:
  MaterialOutput output_;
};

}  // namespace

Result<std::unique_ptr<Technique>> makePbrTechnique(const RendererDesc& desc) {
  Result<Environment> environment = prepareEnvironment(desc);
  if (!environment.ok()) return environment.status();
  auto frame = std::make_unique<PbrFrame>(std::move(environment).value());
  if (Status status = frame->prepare(); !status.ok()) return status;
  return {std::move(frame)};
}

Result<std::unique_ptr<Technique>> makeSurfaceTechnique(Shading shading) {
  return {
      std::make_unique<SurfaceFrame>(shading == Shading::Normals ? MaterialOutput::Normal : MaterialOutput::BaseColor)};
}

}  // namespace tilerast::scene
