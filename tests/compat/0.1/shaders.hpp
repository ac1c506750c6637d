// The SIMD shaders.
#pragma once

#include <glm/glm.hpp>

#include <tilerast/pipeline.hpp>

struct LanguageUniforms {
  float half = 0.5F;
  float table[3] = {10, 20, 30};
};

/// Each of its four outputs is the line in shaders.cpp of a rule that does not hold, or else 1.
tilerast::Shader languageShader();

// These three have scalar twins.
tilerast::Shader surfaceShader();
tilerast::Shader pointShader();
tilerast::Shader depthOnlyShader();

tilerast::Shader quadShader();
tilerast::Shader emitTriangleShader();
tilerast::Shader emitLineShader();
tilerast::Shader emitPointShader();
