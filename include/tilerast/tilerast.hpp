// Everything that a program needs to draw. Shader sources include shader.hpp or scalar_shader.hpp.
#pragma once

#include <tilerast/command_buffer.hpp>
#include <tilerast/device.hpp>
#include <tilerast/image.hpp>
#include <tilerast/limits.hpp>
#include <tilerast/pass.hpp>
#include <tilerast/pipeline.hpp>
#include <tilerast/texture.hpp>
#include <tilerast/vertex_input.hpp>
