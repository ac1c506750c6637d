// What all kinds of shading do alike while they record a frame.
#pragma once

#include <vector>

#include <tilerast/command_buffer.hpp>

#include "material_textures.hpp"
#include "pipelines.hpp"
#include "scratch_image.hpp"

namespace tilerast::scene {

/// What a pass's shaders return.
enum class ColorValues : std::uint8_t { Stored, Linear };

/// The frame's background, or the dark grey that stands in for it.
glm::vec4 backgroundOf(const FrameDesc& frame);
/// The size of the picture that the frame is a part of.
glm::uvec2 wholeSizeOf(const FrameDesc& frame);

/// Its functions throw std::bad_alloc.
class Recorder {
 public:
  Recorder(PreparedModel model, std::vector<MaterialTextures> textures, float detailError)
      : model_(std::move(model)), textures_(std::move(textures)), detailError_(detailError) {}

  /// Forgets the last frame. The pose must live until this one is recorded.
  Status start(const Pose& pose, const FrameDesc& frame);

  [[nodiscard]] const PreparedModel& model() const { return model_; }
  [[nodiscard]] const Pose& pose() const { return *pose_; }
  [[nodiscard]] const FrameDesc& frame() const { return frame_; }
  [[nodiscard]] CommandBuffer& commands() { return commands_; }
  [[nodiscard]] const MaterialTextures& texturesOf(const DrawItem& item) const {
    return textures_[item.primitive->geometry.material];
  }

  /// A whole pass that draws the depths of all that casts a shadow.
  void recordShadowMap(const ImageView& map, const View& light, DrawStyle style);

  /// Begins a pass over the frame's part of the picture, with a depth image added. Returns what the camera sees.
  const std::vector<DrawItem>& beginCameraPass(PassDesc pass);
  /// The same into the frame's colour image, cleared to the background.
  const std::vector<DrawItem>& beginPicture(ColorValues values);
  void endPicture();

  /// Draws with the uniforms, attributes and textures that are set.
  void draw(const DrawItem& item, ShaderSource shader, DrawStyle style);
  void drawDepth(const DrawItem& item, DrawStyle style);
  void drawBackdrop(ShaderSource shader);

 private:
  [[nodiscard]] Box estimateBounds() const;
  void straightenAlpha();

  PreparedModel model_;
  std::vector<MaterialTextures> textures_;
  float detailError_;
  const Pose* pose_ = nullptr;
  FrameDesc frame_;
  Deformations deformations_;
  GeometryChoice choice_;
  DrawList list_;
  Pipelines pipelines_;
  CommandBuffer commands_;
  ImageView picture_;           // The frame's colour image, in the format that the pass needs.
  ScratchImage depths_;         // Never touched unless a pass takes several rounds.
  ScratchImage premultiplied_;  // The picture over a background that is not opaque.
  Texture premultipliedTexture_;
};

}  // namespace tilerast::scene
