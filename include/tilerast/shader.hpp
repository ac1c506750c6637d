// SIMD shaders: C++ that reads like GLSL and runs on 16 vertices or fragments at a time. See docs/shaders.md.
// The headers in shader/ declare the language; include them through this one.
//
// Add the source with `tilerast_add_shaders(<target> <source>)` in CMake, which compiles it once for each
// instruction set. So it holds nothing but shaders, and types that it shares with the program live in a header.
//
//   TILERAST_SHADERS_BEGIN
//   struct Gradient {
//     using Uniforms = glm::mat4;
//     struct Varyings { vec3 color; };
//     static vec4 vertex(const Uniforms& transform, Vertex<Gradient>& in, Varyings& out) {
//       out.color = in.attribute<vec3>(1);
//       return transform * in.attribute<vec4>(0);
//     }
//     static vec4 fragment(const Uniforms&, const Varyings& in, Fragment<Gradient>&) { return vec4(in.color, 1); }
//   };
//   TILERAST_SHADERS_END
//   TILERAST_EXPORT_SHADER(gradientShader, Gradient)
#pragma once

#include <tilerast/detail/shader_entries.hpp>
#include <tilerast/pipeline.hpp>
#include <tilerast/shader/arrays.hpp>
#include <tilerast/shader/matrices.hpp>
#include <tilerast/shader/where.hpp>

#define TILERAST_JOIN_TOKENS(a, b) a##_##b
#define TILERAST_JOIN(a, b) TILERAST_JOIN_TOKENS(a, b)

/// Shaders and their helper functions stand between these two, at namespace scope, after all #include lines.
#define TILERAST_SHADERS_BEGIN                              \
  TILERAST_SIMD_BEGIN                                       \
  namespace {                                               \
  namespace TILERAST_JOIN(tilerast_shaders, TILERAST_ISA) { \
    using namespace ::tilerast::TILERAST_ISA;               \
    using ::tilerast::NoUniforms;                           \
    using ::tilerast::Topology;
#define TILERAST_SHADERS_END \
  }                          \
  }                          \
  TILERAST_SIMD_END

/// Defines `tilerast::Shader name()` in the current namespace, for a shader struct or an instance of a template.
/// It stands after TILERAST_SHADERS_END. Declare the function wherever the program needs it.
#define TILERAST_EXPORT_SHADER(name, ...)                                                                           \
  ::tilerast::detail::ShaderEntries TILERAST_JOIN(name, TILERAST_ISA)();                                            \
  ::tilerast::detail::ShaderEntries TILERAST_JOIN(name, TILERAST_ISA)() {                                           \
    return ::tilerast::TILERAST_ISA::simd::entriesOf<TILERAST_JOIN(tilerast_shaders, TILERAST_ISA)::__VA_ARGS__>(); \
  }                                                                                                                 \
  TILERAST_DEFINE_SHADER(name, TILERAST_JOIN(tilerast_shaders, TILERAST_ISA)::__VA_ARGS__)

// The first compilation also defines the function, from the entries of all of them.
#if defined(TILERAST_TARGET_IS_FIRST)
#define TILERAST_DEFINE_SHADER(name, ...)                                                                       \
  ::tilerast::detail::ShaderEntries name##_sse4(), name##_avx2(), name##_avx512(), name##_neon();               \
  ::tilerast::Shader name();                                                                                    \
  ::tilerast::Shader name() {                                                                                   \
    static const ::tilerast::detail::ShaderCode code{                                                           \
        ::tilerast::TILERAST_ISA::simd::kLayout<__VA_ARGS__>, TILERAST_IF_SSE4(name##_sse4()),                  \
        TILERAST_IF_AVX2(name##_avx2()), TILERAST_IF_AVX512(name##_avx512()), TILERAST_IF_NEON(name##_neon())}; \
    return ::tilerast::Shader(code);                                                                            \
  }
#else
#define TILERAST_DEFINE_SHADER(name, ...)
#endif
