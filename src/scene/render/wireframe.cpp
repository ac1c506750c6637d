// Records a wireframe: the surfaces' depths, then the edges that those do not hide.
#include "technique.hpp"
#include "utility_shaders.hpp"

namespace tilerast::scene {
namespace {

class Wireframe : public Technique {
 public:
  Status record(Recorder& recorder) override {
    const glm::vec4 background = backgroundOf(recorder.frame());
    const bool onLight = background.r + background.g + background.b > 1.5F;
    const glm::vec4 ink(glm::vec3(onLight ? 0.0F : 1.0F), 1);

    const std::vector<DrawItem>& items = recorder.beginPicture(ColorValues::Linear);
    for (const DrawItem& item : items) {
      if (item.primitive->geometry.topology == Topology::Triangles && item.material->alphaMode != AlphaMode::Blend)
        recorder.drawDepth(item, DrawStyle::Occluder);
    }
    for (const DrawItem& item : items) {
      recorder.commands().setUniforms(InkUniforms{item.toClip, ink});
      recorder.commands().setAttributes({item.positions()});
      recorder.draw(item, inkShader, DrawStyle::Edges);
    }
    recorder.endPicture();
    return {};
  }
};

}  // namespace

Result<std::unique_ptr<Technique>> makeWireframeTechnique() { return {std::make_unique<Wireframe>()}; }

}  // namespace tilerast::scene
