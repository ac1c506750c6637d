#pragma once

#include <tilerast/pipeline.hpp>

/// Red is the uniform; green rises from left to right.
tilerast::Shader rampShader();
