// The course's shaders: plain functions of one vertex or one fragment.
#pragma once

#include <cstdint>

#include <glm/glm.hpp>

#include <tilerast/izg/images.hpp>

namespace tilerast::izg {

inline constexpr std::uint32_t maxAttribs = 4;

/// The low three bits count the components; 8 marks integers.
enum class AttribType : std::uint8_t { EMPTY, FLOAT, VEC2, VEC3, VEC4, UINT = 9, UVEC2, UVEC3, UVEC4 };

/// Components that nothing sets hold 1.0F.
union Attrib {
  Attrib() : v4(1.0F) {}

  float v1;
  glm::vec2 v2;
  glm::vec3 v3;
  glm::vec4 v4;
  std::uint32_t u1;
  glm::uvec2 u2;
  glm::uvec3 u3;
  glm::uvec4 u4;
};

union Uniform {
  Uniform() : m4(1.0F) {}

  float v1;
  glm::vec2 v2;
  glm::vec3 v3;
  glm::vec4 v4;
  std::uint32_t u1;
  glm::uvec2 u2;
  glm::uvec3 u3;
  glm::uvec4 u4;
  std::int32_t i1;
  glm::ivec2 i2;
  glm::ivec3 i3;
  glm::ivec4 i4;
  glm::mat4 m4;
};

struct InVertex {
  Attrib attributes[maxAttribs];
  std::uint32_t gl_VertexID = 0;
};

struct OutVertex {
  Attrib attributes[maxAttribs];
  glm::vec4 gl_Position{0, 0, 0, 1};
};

struct InFragment {
  Attrib attributes[maxAttribs];
  glm::vec4 gl_FragCoord{1.0F};  ///< The pixel's centre with y upwards, z / w, and 1.
};

struct OutFragment {
  glm::vec4 gl_FragColor{0.0F};
  bool discard = false;
};

struct ShaderInterface {
  const Uniform* uniforms = nullptr;
  const Texture* textures = nullptr;
  std::uint32_t gl_DrawID = 0;
};

using VertexShader = void (*)(OutVertex&, const InVertex&, const ShaderInterface&);
using FragmentShader = void (*)(OutFragment&, const InFragment&, const ShaderInterface&);

struct Program {
  VertexShader vertexShader = nullptr;      ///< Without one, nothing is drawn.
  FragmentShader fragmentShader = nullptr;  ///< Without one, fragments have the colour (0, 0, 0, 0).
  /// What reaches the fragment shader. Floats are interpolated; integers come from a triangle's first vertex.
  AttribType vs2fs[maxAttribs] = {};
};

}  // namespace tilerast::izg
