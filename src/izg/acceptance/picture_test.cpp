// Test 62: a whole frame with a shadow pass, against a picture worked out from the scene's geometry.
// Seen straight from above, a translucent red square floats over a chequered floor and casts a slanted shadow.
#include <cmath>

#include "model_rig.hpp"
#include "topics.hpp"

namespace tilerast::izg::acceptance {
namespace {

constexpr std::uint32_t kSize = 500;
constexpr std::uint32_t kShadowSize = 1024;
constexpr float kHalfSide = 0.24F;
constexpr float kHeight = 0.5F;
constexpr glm::vec2 kSlant(0.48F, 0.24F);  // How far a shadow moves for each unit of height.
constexpr glm::vec3 kLight(2, 1, 4);
constexpr glm::vec4 kSquareColor(1, 0.2F, 0.1F, 0.75F);
constexpr float kAmbient = 0.25F;
constexpr float kDirect = 0.7F;
constexpr Rgba kTiles[2] = {{240, 240, 200, 255}, {40, 120, 250, 255}};

glm::dvec3 expectedColor(const glm::dvec2& at) {
  const auto isOnSquare = [](const glm::dvec2& p) { return std::abs(p.x) < kHalfSide && std::abs(p.y) < kHalfSide; };
  const auto lightAt = [&](double z) {
    return kAmbient + kDirect * glm::normalize(glm::dvec3(kLight) - glm::dvec3(at, z)).z;
  };
  const bool shadowed = isOnSquare(at + glm::dvec2(kSlant * kHeight));
  const glm::dvec3 ground =
      glm::floor(glm::dvec3(kTiles[(at.x > 0) != (at.y > 0) ? 1 : 0]) * (shadowed ? kAmbient : lightAt(0)));
  if (!isOnSquare(at)) return ground;
  return glm::floor(glm::mix(ground, glm::dvec3(kSquareColor) * lightAt(kHeight) * 255.0, double{kSquareColor.w}));
}

void castShadow(OutVertex& out, const InVertex& in, const ShaderInterface& shared) {
  out.gl_Position = shared.uniforms[getUniformLocation(shared.gl_DrawID, CREATE_SHADOW_MAP_MATRIX)].m4 *
                    shared.uniforms[getUniformLocation(shared.gl_DrawID, MODEL_MATRIX)].m4 *
                    glm::vec4(in.attributes[0].v3, 1);
}

void setUniforms(const ModelRig& rig, std::int32_t shadowMap) {
  const glm::mat4 camera = placement({1, 1, -1}, {0, 0, 0});
  glm::mat4 light = camera;
  light[2] = {-kSlant, -1, 0};
  rig.uniform(PROJECTION_VIEW_MATRIX).m4 = camera;
  rig.uniform(CREATE_SHADOW_MAP_MATRIX).m4 = placement({1, 1, 1}, {0, 0, 0.01F}) * light;
  rig.uniform(USE_SHADOW_MAP_MATRIX).m4 = placement({0.5F, 0.5F, 1}, {0.5F, 0.5F, 0}) * light;
  rig.uniform(SHADOWMAP_ID).i1 = shadowMap;
  rig.uniform(LIGHT_POSITION).v3 = kLight;
  rig.uniform(CAMERA_POSITION).v3 = {0, 0, 10};
  rig.uniform(AMBIENT_LIGHT_COLOR).v3 = glm::vec3(kAmbient);
  rig.uniform(LIGHT_COLOR).v3 = glm::vec3(kDirect);
}

void drawScene(ModelRig& rig) {
  const std::vector<float> vertices{-1, -1, 0, 0, 0, 1, 0, 0, 1, -1, 0, 0, 0, 1, 1, 0,
                                    -1, 1,  0, 0, 0, 1, 0, 1, 1, 1,  0, 0, 0, 1, 1, 1};
  const std::vector<std::uint8_t> indices{0, 1, 2, 2, 1, 3};
  std::vector<Rgba> texels{kTiles[0], kTiles[1], kTiles[1], kTiles[0]};
  std::vector<float> shadowDepths(kShadowSize * kShadowSize);
  const Image shadowMap = imageOf(shadowDepths, kShadowSize, Image::F32, 1);
  rig.buffers = {bufferOf(vertices), bufferOf(indices)};
  rig.textures = {{2, 2, imageOf(texels, 2, Image::U8, 4)}, {kShadowSize, kShadowSize, shadowMap}};
  rig.meshes[0] = rig.meshes[1] = {
      1, 0, IndexType::U8, {0, 32, 0, AttribType::VEC3}, {0, 32, 12, AttribType::VEC3}, {0, 32, 24, AttribType::VEC2},
      6};
  rig.meshes[0].diffuseTexture = 0;
  rig.meshes[1].diffuseColor = kSquareColor;
  const auto model = std::make_unique<CommandBuffer>();
  rig.prepare({rig.node(0, {rig.node(1, {}, placement({kHalfSide, kHalfSide, 1}, {0, 0, kHeight}))})}, *model);
  setUniforms(rig, 1);

  rig.memory.framebuffers[1] = {kShadowSize, kShadowSize, false, {}, shadowMap};
  rig.memory.programs[1] = {castShadow};
  rig.memory.programs[0] = {drawModel_vertexShader,
                            drawModel_fragmentShader,
                            {AttribType::VEC3, AttribType::VEC3, AttribType::VEC2, AttribType::VEC4}};
  pushSetBlendingCommand(rig.commands, {true, BlendFunc::SRC_ALPHA, BlendFunc::ONE_MINUS_SRC_ALPHA});
  for (const std::uint32_t pass : {1U, 0U}) {
    pushBindFramebufferCommand(rig.commands, pass);
    pushBindProgramCommand(rig.commands, pass);
    pushClearDepthCommand(rig.commands);
    pushSetDrawIdCommand(rig.commands, 0);
    pushSubCommand(rig.commands, model.get());
  }
  rig.run();
}

void finalPicture() {
  ModelRig rig({kSize, kSize});
  drawScene(rig);
  for (std::uint32_t y = 0; y < kSize; ++y) {
    for (std::uint32_t x = 0; x < kSize; ++x) {
      const glm::dvec3 expected = expectedColor((glm::dvec2(x, y) + 0.5) * (2.0 / kSize) - 1.0);
      const glm::dvec3 error = glm::abs(glm::dvec3(rig.color[y * kSize + x]) - expected);
      requireAt(error.x <= 1 && error.y <= 1 && error.z <= 1, "the colour is within 1 of the exact one", x, y);
    }
  }
}

}  // namespace

std::vector<Test> pictureTests() { return {{62, "the final picture", finalPicture}}; }

}  // namespace tilerast::izg::acceptance
