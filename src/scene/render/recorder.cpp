#include "recorder.hpp"

#include <glm/gtc/matrix_transform.hpp>

#include "lambert_light.hpp"
#include "srgb.hpp"
#include "utility_shaders.hpp"

namespace tilerast::scene {
namespace {

/// Maps the frame's part of clip space onto the whole, with a margin for points and lines that reach into the part.
glm::mat4 cropOf(const FrameDesc& frame) {
  constexpr float kMarginPixels = 2;
  const glm::vec2 whole(wholeSizeOf(frame));
  const glm::vec2 origin(frame.origin);
  const glm::vec2 first = glm::max(origin - kMarginPixels, 0.0F) / whole;
  const glm::vec2 last =
      glm::min(origin + glm::vec2(frame.color.width, frame.color.height) + kMarginPixels, whole) / whole;
  const glm::vec2 centre = first + last - 1.0F;
  return glm::translate(glm::scale(glm::mat4(1), {1.0F / (last - first), 1}), {-centre.x, centre.y, 0});
}

}  // namespace

glm::vec4 backgroundOf(const FrameDesc& frame) {
  return frame.background.value_or(glm::vec4(glm::vec3(kLambertBackground), 1));
}

glm::uvec2 wholeSizeOf(const FrameDesc& frame) {
  return frame.wholeSize == glm::uvec2(0) ? glm::uvec2(frame.color.width, frame.color.height) : frame.wholeSize;
}

Status Recorder::start(const Pose& pose, const FrameDesc& frame) {
  pose_ = &pose;
  frame_ = frame;
  choice_ = {&deformations_, frame.view, wholeSizeOf(frame).y, detailError_};
  commands_.reset();
  Status status = deformations_.update(model_, pose);
  if (status.ok() && frame.bounds.min == glm::vec3(0) && frame.bounds.max == glm::vec3(0))
    frame_.bounds = estimateBounds();
  return status;
}

Box Recorder::estimateBounds() const {
  std::optional<Box> all;
  for (std::size_t index = 0; index < pose_->instances.size(); ++index) {
    const MeshInstance& instance = pose_->instances[index];
    const DeformedVertices* deformed = deformations_.of(index);
    for (const PreparedPrimitive& primitive : model_.meshes[instance.mesh]) {
      const Box& own = deformed != nullptr ? deformed++->bounds : primitive.bounds;
      for (int corner = 0; corner < 8; ++corner) {
        const glm::bvec3 isHigh(corner & 1, corner & 2, corner & 4);
        const glm::vec3 place(instance.world * glm::vec4(glm::mix(own.min, own.max, isHigh), 1));
        all = all ? Box{glm::min(all->min, place), glm::max(all->max, place)} : Box{place, place};
      }
    }
  }
  return all.value_or(Box{});
}

void Recorder::recordShadowMap(const ImageView& map, const View& light, DrawStyle style) {
  PassDesc pass;
  pass.depth.image = map;
  commands_.beginPass(pass);
  list_.build(model_, *pose_, light, BlendedItems::Skip, choice_);
  for (const DrawItem& item : list_.items()) {
    // Points and lines have no area, and would throw shadows a texel wide.
    if (style != DrawStyle::SoftShadow || item.primitive->geometry.topology == Topology::Triangles)
      drawDepth(item, style);
  }
  commands_.endPass();
}

const std::vector<DrawItem>& Recorder::beginCameraPass(PassDesc pass) {
  const FrameDesc& frame = frame_;
  pass.depth = {depths_.resize(frame.color.width, frame.color.height, formats::depth32f), 1, LoadOp::Clear,
                StoreOp::Discard};
  pass.origin = frame.origin;
  commands_.beginPass(pass);
  const glm::vec2 whole(wholeSizeOf(frame));
  commands_.setViewport({0, 0, whole.x, whole.y});
  list_.build(model_, *pose_, frame.view, BlendedItems::Include, choice_, cropOf(frame));
  return list_.items();
}

const std::vector<DrawItem>& Recorder::beginPicture(ColorValues values) {
  picture_ = frame_.color;
  ChannelType& type = picture_.format.type;
  if (type == ChannelType::Unorm8 || type == ChannelType::Srgb8)
    type = values == ColorValues::Linear ? ChannelType::Srgb8 : ChannelType::Unorm8;

  glm::vec4 clear = backgroundOf(frame_);
  for (int i = 0; i < 3; ++i) clear[i] = (values == ColorValues::Linear ? decodeSrgb(clear[i]) : clear[i]) * clear.a;
  PassDesc pass;
  pass.colors[0] = {picture_, clear};
  pass.samples = frame_.samples;
  if (clear.a < 1) {
    const ImageView& last = premultiplied_.view();
    if (premultipliedTexture_.empty() || last.width != picture_.width || last.height != picture_.height) {
      premultipliedTexture_ = {};
      const Result<Texture> texture =
          Texture::view(premultiplied_.resize(picture_.width, picture_.height, formats::rgba16f));
      if (!texture.ok()) throw std::bad_alloc();
      premultipliedTexture_ = texture.value();
    }
    pass.colors[0].image = premultiplied_.view();
  }
  return beginCameraPass(pass);
}

void Recorder::endPicture() {
  commands_.endPass();
  if (backgroundOf(frame_).a < 1) straightenAlpha();
}

/// Blending and resolving leave colours multiplied by their alpha, but files want them straight.
void Recorder::straightenAlpha() {
  PassDesc pass;
  pass.colors[0].image = picture_;
  commands_.beginPass(pass);
  commands_.setTextures({{premultipliedTexture_}});
  drawBackdrop(straightAlphaShader);
  commands_.endPass();
}

void Recorder::draw(const DrawItem& item, ShaderSource shader, DrawStyle style) {
  commands_.setPipeline(pipelines_.forItem(shader, item, style));
  commands_.setIndices(item.primitive->indices, item.primitive->indexType);
  for (const IndexRun& run : list_.runsOf(item))
    commands_.drawIndexed({.indexCount = run.count, .firstIndex = run.first});
}

void Recorder::drawDepth(const DrawItem& item, DrawStyle style) {
  const bool masked = item.material->alphaMode == AlphaMode::Mask;
  commands_.setUniforms(shadowUniformsOf(item));
  if (masked) {
    commands_.setAttributes({item.positions(), {}, item.uvs(item.material->baseColorTexture), item.colors()});
    commands_.setTextures({&texturesOf(item)[kBaseColorSlot], 1});
  } else {
    commands_.setAttributes({item.positions()});
  }
  draw(item, masked ? maskedShadowShader : opaqueShadowShader, style);
}

void Recorder::drawBackdrop(ShaderSource shader) {
  static constexpr float kCorners[] = {-1, -1, 3, -1, -1, 3};
  commands_.setPipeline(pipelines_.forBackdrop(shader));
  commands_.setAttributes({{asBytes(kCorners), 2}});
  commands_.draw({3});
}

}  // namespace tilerast::scene
