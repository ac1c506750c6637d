// The picture of main.cpp as a demo, with the shader in SIMD form.
#pragma once

#include "demos.hpp"

namespace tilerast::demos::triangle {

Shader gradientShader();

std::unique_ptr<Demo> make();

}  // namespace tilerast::demos::triangle
