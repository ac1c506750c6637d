#pragma once

#include <cstddef>

namespace tilerast::detail {

struct UniformType {
  std::size_t size;
  std::size_t alignment;
  const char* (*signature)();  // Identifies the type without RTTI, across shared libraries too.
};

template <class Uniforms>
const char* signatureOf() {
  return __PRETTY_FUNCTION__;
}

template <class Uniforms>
inline constexpr UniformType uniformType{sizeof(Uniforms), alignof(Uniforms), &signatureOf<Uniforms>};

}  // namespace tilerast::detail
