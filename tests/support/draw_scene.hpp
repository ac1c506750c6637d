// Draws a scene with tilerast.
#pragma once

#include "support/scene.hpp"

namespace tilerast::test {

/// A device with the default settings.
Device& sharedDevice();

enum class ShaderForm : std::uint8_t { Simd, Scalar };

/// The commands of a scene, and the memory that they refer to. The scene must outlive it.
class RecordedScene {
 public:
  explicit RecordedScene(const Scene& scene, ShaderForm form = ShaderForm::Simd);
  RecordedScene(const RecordedScene&) = delete;
  RecordedScene& operator=(const RecordedScene&) = delete;

  /// Resets the commands and records them anew, with no allocation of its own.
  void record();

  Frame frame;
  CommandBuffer commands;

 private:
  struct DrawObjects {
    Pipeline pipeline;
    std::vector<TextureBinding> textures;
    std::vector<Attribute> attributes;
    std::vector<std::byte> indices;
    SceneUniforms boundUniforms;
  };

  void beginPass();
  void recordDraw(std::size_t index);

  const Scene& scene_;
  std::vector<DrawObjects> objects_;
};

Frame drawScene(const Scene& scene, Device& device = sharedDevice(), const SubmitOptions& options = {},
                ShaderForm form = ShaderForm::Simd);

}  // namespace tilerast::test
