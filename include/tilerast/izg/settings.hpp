// The course's fixed-function settings.
#pragma once

#include <cstdint>

namespace tilerast::izg {

/// The test is `stored OP refValue`, the reverse of OpenGL's.
enum class StencilFunc { NEVER, LESS, LEQUAL, GREATER, GEQUAL, EQUAL, NOTEQUAL, ALWAYS };
enum class StencilOp { KEEP, ZERO, REPLACE, INCR, INCR_WRAP, DECR, DECR_WRAP, INVERT };

struct StencilOps {
  StencilOp sfail = StencilOp::KEEP;   ///< The stencil test failed.
  StencilOp dpfail = StencilOp::KEEP;  ///< The depth test failed.
  StencilOp dppass = StencilOp::KEEP;  ///< Both passed, and the shader kept the fragment.
};

struct StencilSettings {
  bool enabled = false;
  StencilFunc func = StencilFunc::ALWAYS;
  std::uint32_t refValue = 0;
  StencilOps frontOps;
  StencilOps backOps;
};

enum class BlendFunc {
  ZERO,
  ONE,
  SRC_COLOR,
  ONE_MINUS_SRC_COLOR,
  DST_COLOR,
  ONE_MINUS_DST_COLOR,
  SRC_ALPHA,
  ONE_MINUS_SRC_ALPHA,
  DST_ALPHA,
  ONE_MINUS_DST_ALPHA
};
enum class BlendEquation { ADD, SUBTRACT, REVERSE_SUBTRACT, MIN, MAX };

/// From the 2026 edition. That of 2025 always blends as {true, SRC_ALPHA, ONE_MINUS_SRC_ALPHA} does.
struct BlendingSettings {
  bool enabled = false;
  BlendFunc sFactor = BlendFunc::ONE;
  BlendFunc dFactor = BlendFunc::ZERO;
  BlendEquation equation = BlendEquation::ADD;
};

/// Which buffers draws must leave alone. Clears ignore it.
struct BlockWrites {
  bool color = false;
  bool depth = false;
  bool stencil = false;
};

struct BackfaceCulling {
  bool enabled = false;
  bool frontFaceIsCounterClockWise = true;
};

}  // namespace tilerast::izg
