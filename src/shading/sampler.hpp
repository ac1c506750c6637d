#pragma once

#include "shading/texture_layout.hpp"
#include "simd/kernel.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

/// The fastest function that serves every request to this texture with this sampler.
SampleFunction chooseSampleFunction(const TextureLayout& layout, const Sampler& sampler);

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
