// Records the Lambert frame: a shadow pass, then a lit pass.
#include "lambert_light.hpp"
#include "technique.hpp"

namespace tilerast::scene {
namespace {

ShaderSource shaderOf(const DrawItem& item) {
  const bool colored = !item.primitive->geometry.colors.empty();
  if (item.material->alphaMode == AlphaMode::Mask) return colored ? maskedColoredLambertShader : maskedLambertShader;
  if (item.material->baseColorTexture) return colored ? texturedColoredLambertShader : texturedLambertShader;
  return colored ? coloredLambertShader : plainLambertShader;
}

class LambertFrame : public Technique {
 public:
  Status prepare() {
    const Result<Texture> shadow =
        Texture::view(shadowMap_.resize(kLambertShadowSize, kLambertShadowSize, formats::depth32f));
    if (!shadow.ok()) return shadow.status();
    shadowTexture_ = {shadow.value(),
                      {Filter::Nearest, Filter::Nearest, MipFilter::None, Wrap::ClampToEdge, Wrap::ClampToEdge}};
    return {};
  }

  Status record(Recorder& recorder) override {
    const Result<LambertLight> light = placeLambertLight(recorder.frame());
    if (!light.ok()) return light.status();
    recorder.recordShadowMap(shadowMap_.view(), light.value().shadowView, DrawStyle::Solid);

    CommandBuffer& commands = recorder.commands();
    for (const DrawItem& item : recorder.beginPicture(ColorValues::Stored)) {
      commands.setUniforms(lambertUniformsOf(item, light.value()));
      commands.setAttributes(
          {item.positions(), item.normals(), item.uvs(item.material->baseColorTexture), item.colors()});
      commands.setTextures({recorder.texturesOf(item)[kBaseColorSlot], shadowTexture_});
      recorder.draw(item, shaderOf(item), DrawStyle::AsMaterial);
    }
    recorder.endPicture();
    return {};
  }

 private:
  ScratchImage shadowMap_;
  TextureBinding shadowTexture_;
};

}  // namespace

Result<std::unique_ptr<Technique>> makeLambertTechnique() {
  auto frame = std::make_unique<LambertFrame>();
  if (Status status = frame->prepare(); !status.ok()) return status;
  return {std::move(frame)};
}

}  // namespace tilerast::scene
