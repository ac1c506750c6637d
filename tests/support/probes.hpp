// Shaders that hand a value of the shader library back to the test.
#pragma once

#include <vector>

#include <glm/glm.hpp>

#include <tilerast/tilerast.hpp>

namespace tilerast::test {

/// probe_shaders.cpp shows which arguments each takes.
enum class Function : std::uint8_t {
  // Of a.x, b.x and c.x:
  Sin,
  Cos,
  Tan,
  Asin,
  Acos,
  Atan,
  Atan2,
  Sinh,
  Cosh,
  Tanh,
  Exp,
  Exp2,
  Log,
  Log2,
  Pow,
  Sqrt,
  InverseSqrt,
  LinearToSrgb,
  SrgbToLinear,
  Mod,
  Mix,
  Smoothstep,
  Fma,
  // Several results at once:
  Roundings,
  SignsAndSteps,
  Limits,
  Angles,
  Comparisons,
  Integers,
  Measures,
  Cross,
  Normalize,
  Reflect,
  Refract,
  FaceForward,
  Matrices,
  MatrixAlgebra,
  Quotients,
  Unsigned,
  IntegerVectors,
  Gather,
  MaskedLoop,
  LaneByLane,
  // Of texture slot 0, at a.xy or a.xyz:
  Lod2,
  Lod3,
  Grad2,
  Grad3,
  BiasedGrad2,
  Compare2,
  Compare3,
  Fetch2,
  Fetch3,
  Size,
};

struct Arguments {
  glm::vec4 a{0}, b{0}, c{0};
};

struct FunctionUniforms {
  Function function = Function::Sin;
  float width = 1;
  std::array<glm::mat4, 3> matrices{};
  Span<const glm::vec3> table;
};

/// Evaluates the function in a vertex shader, for up to limits::imageSize sets of arguments.
std::vector<glm::vec4> evaluate(Device& device, FunctionUniforms uniforms, const std::vector<Arguments>& arguments,
                                Span<const TextureBinding> textures = {});

/// Draws vertex i as a point on pixel i, with the function's value as its colour.
Shader functionShader();

/// Takes a position and a vec4 whose halves are two texture coordinates, `first` and `second`. The outputs are
/// fragCoord; dFdx and dFdy of first; fwidth of first and of second; slot 0 at first; slot 0 at second; slot 1 at
/// first; slot 0 at first by textureGrad; and slot 0 at first with a bias of 1.
Shader fragmentProbeShader();

/// Takes positions. Each primitive emits up to 128 points along row primitiveId + instanceId * 64, as many as the z
/// of its corner 0 says. Their colours are (the point's number, primitiveId, x of corner 1, x of corner 2).
/// The uniforms are the size of the target, as glm::vec2.
Shader pointEmittingShader();
/// Takes no attributes, and has 64 varyings. Point i emits `40 << i / 16` triangles over the viewport, up to 128.
/// Each has the colour (1, 1, 1, 1).
Shader growingShader();
/// Takes positions, and emits a primitive's three edges as white lines.
Shader lineEmittingShader();

}  // namespace tilerast::test
