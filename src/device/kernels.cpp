#include "device/kernels.hpp"

#include "frontend/front_end.hpp"
#include "shading/sampler.hpp"
#include "tiles/tile_worker.hpp"

namespace tilerast::TILERAST_ISA {
extern const detail::Kernels kernels;
const detail::Kernels kernels{Isa::TILERAST_ISA_ENUMERATOR, &detail::ShaderCode::TILERAST_ISA, kernel::runSegment,
                              kernel::runTiles, kernel::chooseSampleFunction};
}  // namespace tilerast::TILERAST_ISA

#if defined(TILERAST_TARGET_IS_FIRST)
// clang-format off
namespace tilerast::sse4 { extern const detail::Kernels kernels; }
namespace tilerast::avx2 { extern const detail::Kernels kernels; }
namespace tilerast::avx512 { extern const detail::Kernels kernels; }
namespace tilerast::neon { extern const detail::Kernels kernels; }
// clang-format on

const tilerast::detail::Kernels* tilerast::detail::builtKernels(Isa isa) {
  const Kernels* const built[] = {TILERAST_IF_SSE4(&sse4::kernels), TILERAST_IF_AVX2(&avx2::kernels),
                                  TILERAST_IF_AVX512(&avx512::kernels), TILERAST_IF_NEON(&neon::kernels)};
  for (const Kernels* kernels : built) {
    if (kernels != nullptr && kernels->isa == isa) return kernels;
  }
  return nullptr;
}
#endif
