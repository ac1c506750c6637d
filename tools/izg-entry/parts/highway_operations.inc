// Highway's operations for one instruction set. Its own includes nest conditionally, which pasting once cannot follow.
#include <hwy/ops/shared-inl.h>
#if HWY_ARCH_X86
#include <hwy/ops/x86_128-inl.h>
#if HWY_TARGET <= HWY_AVX2
#include <hwy/ops/x86_256-inl.h>
#endif
#if HWY_TARGET <= HWY_AVX3
#include <hwy/ops/x86_512-inl.h>
#endif
#else
#include <hwy/ops/arm_neon-inl.h>
#endif
#include <hwy/ops/generic_ops-inl.h>
