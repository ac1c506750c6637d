#pragma once

#include "frontend/chunk.hpp"
#include "simd/kernel.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

/// Takes one segment from indices to bin entries, through `scratch.writer`.
void runSegment(const Segment& segment, const Framebuffer& framebuffer, FrontEndScratch& scratch, Meter* meter);

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
