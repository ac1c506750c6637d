// Records the depth and id maps. They have a pass of their own, since a mean of samples would be no depth or id.
#include <limits>

#include "technique.hpp"
#include "transforms.hpp"
#include "utility_shaders.hpp"

namespace tilerast::scene {

void recordMaps(Recorder& recorder) {
  constexpr float kBlendedCutoff = 0.5F;
  const FrameDesc& frame = recorder.frame();
  CommandBuffer& commands = recorder.commands();
  PassDesc pass;
  pass.colors[0] = {frame.depth, glm::dvec4(std::numeric_limits<double>::infinity())};
  pass.colors[1] = {frame.ids};
  for (const DrawItem& item : recorder.beginCameraPass(pass)) {
    const Material& material = *item.material;
    commands.setUniforms(MapUniforms{item.toClip, -glm::transpose(frame.view.worldToEye * item.instance->world)[2],
                                     uvTransformOf(material.baseColorTexture), material.baseColorFactor.a,
                                     material.alphaMode == AlphaMode::Blend ? kBlendedCutoff : material.alphaCutoff,
                                     item.instance->node + 1});
    commands.setAttributes({item.positions(), item.uvs(material.baseColorTexture), item.colors()});
    commands.setTextures({&recorder.texturesOf(item)[kBaseColorSlot], 1});
    recorder.draw(item, material.alphaMode == AlphaMode::Opaque ? opaqueMapShader : maskedMapShader, DrawStyle::Solid);
  }
  commands.endPass();
}

}  // namespace tilerast::scene
