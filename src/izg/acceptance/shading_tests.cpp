// Tests 56 to 61: the model shaders, one call at a time.
#include "model_rig.hpp"
#include "topics.hpp"

namespace tilerast::izg::acceptance {
namespace {

constexpr std::uint32_t kDraw = 3;

void vertexShader() {
  const ModelRig rig;
  rig.uniform(MODEL_MATRIX, kDraw).m4 = placement({2, 2, 2}, {1, 0, 0});
  rig.uniform(INVERSE_TRANSPOSE_MODEL_MATRIX, kDraw).m4 = placement({3, 4, 5}, {9, 9, 9});
  rig.uniform(PROJECTION_VIEW_MATRIX).m4 = placement({1, 1, -1}, {0, 5, 0});
  rig.uniform(USE_SHADOW_MAP_MATRIX).m4 = placement({0.5F, 0.5F, 0.5F}, {0, 0, 1});
  InVertex in;
  in.attributes[0].v3 = {1, 2, 3};
  in.attributes[1].v3 = {1, 0, -1};
  in.attributes[2].v2 = {0.25F, 0.75F};
  OutVertex out;
  student_drawModel_vertexShader(out, in, {rig.memory.uniforms, rig.memory.textures, kDraw});
  require(out.attributes[0].v3 == glm::vec3(3, 4, 6), "attribute 0 is the world position");
  require(out.attributes[1].v3 == glm::vec3(3, 0, -5), "attribute 1 is the world normal, which does not move");
  require(out.attributes[2].v2 == glm::vec2(0.25F, 0.75F), "attribute 2 is the uv");
  require(out.attributes[3].v4 == glm::vec4(1.5F, 2, 4, 1), "attribute 3 is the position for the light");
  require(out.gl_Position == glm::vec4(3, 9, -6, 1), "gl_Position is the position for the camera");
}

/// A point at (1, 1, 1) that faces up, under the camera, and lit at a cosine of 0.6.
struct Surface : ModelRig {
  Surface(float ambient, float light) {
    in.attributes[1].v3 = {0, 10, 0};
    uniform(LIGHT_POSITION).v3 = {5, 4, 1};
    uniform(CAMERA_POSITION).v3 = {1, 9, 1};
    uniform(SHADOWMAP_ID).i1 = -1;
    uniform(AMBIENT_LIGHT_COLOR).v3 = glm::vec3(ambient);
    uniform(LIGHT_COLOR).v3 = glm::vec3(light);
    uniform(DIFFUSE_COLOR, kDraw).v4 = {1, 0.5F, 0.2F, 0.8F};
    uniform(TEXTURE_ID, kDraw).i1 = -1;
    uniform(DOUBLE_SIDED, kDraw).v1 = 0;
  }

  [[nodiscard]] OutFragment shade() const {
    OutFragment out;
    student_drawModel_fragmentShader(out, in, {memory.uniforms, memory.textures, kDraw});
    return out;
  }
  [[nodiscard]] bool shows(const glm::vec4& expected) const {
    return !shade().discard && glm::distance(shade().gl_FragColor, expected) < 1e-5F;
  }

  InFragment in;
};

void diffuseColor() {
  Surface surface(1, 0);
  require(surface.shows({1, 0.5F, 0.2F, 0.8F}), "the diffuse colour shows");
  std::vector<Rgba> texels{{255, 0, 0, 255}, {0, 51, 0, 153}, {0, 0, 255, 127}};
  surface.memory.textures[2] = {3, 1, imageOf(texels, 3, Image::U8, 4)};
  surface.uniform(TEXTURE_ID, kDraw).i1 = 2;
  surface.in.attributes[2].v2 = {-1.7F, 0};
  require(surface.shows({0, 0.2F, 0, 0.6F}), "a repeating texture replaces it");
  surface.in.attributes[2].v2 = {0.8F, 0};
  require(surface.shade().discard, "an alpha below a half is discarded");
}

void ambientLight() {
  const Surface surface(0, 0);
  surface.uniform(AMBIENT_LIGHT_COLOR).v3 = {2, 0.4F, 0.5F};
  require(surface.shows({2, 0.2F, 0.1F, 0.8F}), "the ambient light multiplies each channel, unclamped");
}

void diffuseLight() {
  const Surface surface(0.1F, 0.5F);
  require(surface.shows({0.4F, 0.2F, 0.08F, 0.8F}), "the light is weighted by the cosine");
  surface.uniform(LIGHT_POSITION).v3 = {5, -4, 1};
  require(surface.shows({0.1F, 0.05F, 0.02F, 0.8F}), "a light behind the surface adds nothing");
}

void doubleSided() {
  Surface surface(0, 1);
  surface.in.attributes[1].v3 = {0, -1, 0};
  require(surface.shows({0, 0, 0, 0.8F}), "a single-sided surface keeps its normal");
  surface.uniform(DOUBLE_SIDED, kDraw).v1 = 1;
  require(surface.shows({0.6F, 0.3F, 0.12F, 0.8F}), "a double-sided normal turns to the camera");
  surface.uniform(CAMERA_POSITION).v3 = {1, -9, 1};
  require(surface.shows({0, 0, 0, 0.8F}), "it does not turn to the light");
}

void shadows() {
  Surface surface(0.4F, 1);
  std::vector<float> depths{10, 20};
  surface.memory.textures[1] = {2, 1, imageOf(depths, 2, Image::F32, 1)};
  surface.uniform(SHADOWMAP_ID).i1 = 1;
  const auto showsAt = [&](const glm::vec4& inShadowMap, float light) {
    surface.in.attributes[3].v4 = inShadowMap;
    return surface.shows({light, light / 2, light / 5, 0.8F});
  };
  require(showsAt({0.2F, 0.5F, 15, 1}, 0.4F), "a point deeper than its texel gets ambient light only");
  require(showsAt({0.8F, 0.5F, 15, 1}, 1), "a nearer point is lit");
  require(showsAt({0.8F, 1, 30, 2}, 0.4F) && showsAt({0.8F, 1, 18, 2}, 1), "the position is divided by w");
  require(showsAt({1.2F, 0.5F, 99, 1}, 1) && showsAt({0.2F, -0.1F, 99, 1}, 1), "a point outside the map is lit");
}

}  // namespace

std::vector<Test> shadingTests() {
  return {
      {56, "the model's vertex shader", vertexShader},
      {57, "diffuse colour and texture", diffuseColor},
      {58, "ambient light", ambientLight},
      {59, "diffuse light", diffuseLight},
      {60, "double-sided surfaces", doubleSided},
      {61, "shadows", shadows},
  };
}

}  // namespace tilerast::izg::acceptance
