#pragma once

#include <tilerast/shader.hpp>

namespace tilerast::izg::detail {
TILERAST_SHADERS_BEGIN

/// The course fills the components that an attribute lacks with 1.
TILERAST_INLINE vec4 padWithOnes(const vec4& value, std::uint32_t components) {
  return {components > 0 ? value.x : Float(1), components > 1 ? value.y : Float(1), components > 2 ? value.z : Float(1),
          components > 3 ? value.w : Float(1)};
}

TILERAST_SHADERS_END
}  // namespace tilerast::izg::detail
