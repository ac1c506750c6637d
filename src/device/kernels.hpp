// The stages, as compiled for one instruction set.
#pragma once

#include <tilerast/device.hpp>

#include "frontend/chunk.hpp"
#include "shading/texture_layout.hpp"
#include "tiles/tile_scratch.hpp"

namespace tilerast::detail {

struct Kernels {
  Isa isa;
  ShaderEntries ShaderCode::*entries;
  void (*runSegment)(const Segment&, const Framebuffer&, FrontEndScratch&, Meter*);
  void (*runTiles)(const TileRound&, const Box& tiles, TileScratch&, Meter*);
  SampleFunction (*chooseSampleFunction)(const TextureLayout&, const Sampler&);
};

/// Null if the build lacks the instruction set. It does not ask the CPU.
const Kernels* builtKernels(Isa isa);

/// Null if the build or the CPU lacks the instruction set.
const Kernels* usableKernels(Isa isa);

}  // namespace tilerast::detail
