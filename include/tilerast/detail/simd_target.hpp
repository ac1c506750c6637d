// Selects the instruction set that tilerast_add_shaders named for this compilation, and includes Highway for it.
#pragma once

// Included before any target pragma, so that their inline functions stay at the baseline instruction set.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <type_traits>

#include <glm/glm.hpp>

#include <tilerast/detail/shader_code.hpp>

#if defined(TILERAST_TARGET_AVX512)
#define TILERAST_ISA avx512
#define TILERAST_ISA_ENUMERATOR Avx512
#define TILERAST_HIGHWAY_TARGET HWY_AVX3
#elif defined(TILERAST_TARGET_AVX2)
#define TILERAST_ISA avx2
#define TILERAST_ISA_ENUMERATOR Avx2
#define TILERAST_HIGHWAY_TARGET HWY_AVX2
#elif defined(TILERAST_TARGET_SSE4)
#define TILERAST_ISA sse4
#define TILERAST_ISA_ENUMERATOR Sse4
#define TILERAST_HIGHWAY_TARGET HWY_SSE4
#elif defined(TILERAST_TARGET_NEON)
#define TILERAST_ISA neon
#define TILERAST_ISA_ENUMERATOR Neon
#define TILERAST_HIGHWAY_TARGET HWY_NEON
#else
#error "Add this source with tilerast_add_shaders(<target> <source>) in CMake, or use tilerast/scalar_shader.hpp"
#endif

#define HWY_BASELINE_TARGETS TILERAST_HIGHWAY_TARGET
#define HWY_COMPILE_ONLY_STATIC
#define HWY_DISABLE_PCLMUL_AES  // Unused, and missing from the first SSE4.2 CPUs.
#include <hwy/highway.h>

// Code between these two may use the selected instruction set.
#if !defined(HWY_TARGET_STR)
#define TILERAST_SIMD_BEGIN
#define TILERAST_SIMD_END
#else
#define TILERAST_SIMD_BEGIN HWY_PUSH_ATTRIBUTES(HWY_TARGET_STR)
#define TILERAST_SIMD_END HWY_POP_ATTRIBUTES
#endif

// With a sanitizer's checks on every temporary, a fully inlined kernel takes minutes to compile.
#if defined(__OPTIMIZE__) && !HWY_IS_ASAN && !HWY_IS_MSAN && !HWY_IS_TSAN
#define TILERAST_INLINE inline __attribute__((always_inline))
#define TILERAST_FLATTEN __attribute__((flatten))
#define TILERAST_UNROLL _Pragma("GCC unroll 16")
#else
#define TILERAST_INLINE inline
#define TILERAST_FLATTEN
#define TILERAST_UNROLL
#endif
