// The interface of the one family of shaders that scenes are drawn with. It is written three times: for SIMD in
// scene_shaders.cpp, in plain C++ in scene_shading.hpp, and in GLSL for the differential test.
#pragma once

#include <array>
#include <cstdint>

#include <glm/glm.hpp>

#include <tilerast/pipeline.hpp>

namespace tilerast::test {

enum class ShaderKind : std::uint8_t {
  Plain,
  DepthOnly,             ///< No fragment stage.
  Discarding,            ///< Drops a quarter of the pixels.
  DiscardingAfterTests,  ///< The same, with testsBeforeDiscard.
  DepthWriting,
  Clipping,  ///< Eight clip distances, the point size from coord.z, and the point coordinate.
  Quads,     ///< Shows derivatives of its colour.
  Emitting,  ///< A primitive stage that makes 0, 1 or 2 triangles of each.
  Wide,      ///< 16 attributes, 64 varyings and 8 outputs.
};

/// How slot 0 replaces the colour. Varying and InVertex read at the coord attribute, the others at a coordinate that
/// is linear in the pixel's position.
enum class TextureUse : std::uint8_t { None, Varying, Level, Gradients, Fetch, Compare, InVertex };

enum Location : std::uint8_t { kPosition, kColor, kCoord, kTag, kShift, kFirstExtra };
inline constexpr int kExtraAttributes = limits::attributes - kFirstExtra;
inline constexpr int kExtraVaryings = 13;

struct SceneUniforms {
  glm::vec4 tint{1};
  /// A clip distance is dot(plane, (x, y, w, 1)).
  std::array<glm::vec4, limits::clipDistances> planes{};
  glm::vec2 copyShift{0};  ///< Of the second emitted triangle, in normalized device coordinates.
  bool flatShaded = false;
  bool marksBackFaces = false;
  bool showsPointCoord = false;
  bool discards = true;              ///< Lets the discarding kinds keep everything.
  std::uint32_t integerOutputs = 0;  ///< Bit i makes output i integers that identify the fragment.

  TextureUse textureUse = TextureUse::None;
  glm::vec3 coordAt0{0}, coordPerX{0}, coordPerY{0};
  float level = 0;  ///< Or the bias, where derivatives choose the level.
  float reference = 0;
};

Shader simdSceneShader(ShaderKind kind);
/// Not for Quads or Emitting. Of the texture uses, it has Level, InVertex, and Varying without a bias.
Shader scalarSceneShader(ShaderKind kind);

}  // namespace tilerast::test
