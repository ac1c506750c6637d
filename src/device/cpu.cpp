// Which instruction sets this CPU runs.
#include "device/kernels.hpp"

#if defined(__x86_64__)
#include <cpuid.h>
#endif

namespace tilerast {
namespace {

bool cpuRuns(Isa isa) {
#if defined(__x86_64__)
  __builtin_cpu_init();
  unsigned eax = 0, ebx = 0, ecx = 0, edx = 0;
  const bool f16c = __get_cpuid(1, &eax, &ebx, &ecx, &edx) != 0 && (ecx & bit_F16C) != 0;
  // The built-ins also check that the operating system saves the wide registers.
  const bool sse4 = __builtin_cpu_supports("sse4.2") && __builtin_cpu_supports("popcnt");
  const bool avx2 = sse4 && f16c && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
                    __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2");
  const bool avx512 = avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
                      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw");
  return (isa == Isa::Sse4 && sse4) || (isa == Isa::Avx2 && avx2) || (isa == Isa::Avx512 && avx512);
#else
  return isa == Isa::Neon;
#endif
}

}  // namespace

const detail::Kernels* detail::usableKernels(Isa isa) {
  for (const Isa candidate : {Isa::Avx512, Isa::Avx2, Isa::Sse4, Isa::Neon}) {
    if ((isa == candidate || isa == Isa::Best) && builtKernels(candidate) != nullptr && cpuRuns(candidate))
      return builtKernels(candidate);
  }
  return nullptr;
}

bool isSupported(Isa isa) { return detail::usableKernels(isa) != nullptr; }

const char* isaName(Isa isa) {
  switch (isa) {
    case Isa::Best: return "best";
    case Isa::Sse4: return "sse4";
    case Isa::Avx2: return "avx2";
    case Isa::Avx512: return "avx512";
    case Isa::Neon: return "neon";
  }
  return "unknown";
}

}  // namespace tilerast
