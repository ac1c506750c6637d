// Samples a texture at a varying for a whole batch of fragments.
#pragma once

#include <tilerast/shader/fragment.hpp>
#include <tilerast/texture.hpp>

#include "tiles/texels_under.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

/// Marks the key of requests that have no gradients.
inline constexpr std::uint32_t kWithoutGradients = 1U << 31;

inline bool needsGradients(const BoundTexture& texture) {
  if (texture.sampler == nullptr) return false;
  const Sampler& sampler = *texture.sampler;
  return (texture.levels > 1 && sampler.mipFilter != MipFilter::None) || sampler.minFilter != sampler.magFilter ||
         sampler.maxAnisotropy > 1;
}

inline void fillWithoutGradients(const FragmentBatch& batch, std::uint32_t key, std::uint32_t firstVector,
                                 Span<SampleRequest> requests) {
  const std::uint32_t inputRows = batch.inputRows;
  const Row* coord = batch.inputs + firstVector * inputRows + kFirstVaryingRow + (key >> 2);
  for (SampleRequest& request : requests) {
    storeRows(request.coord, loadRows<vec2>(coord));
    if ((key & 3) == 3) store(request.coord[2], load(coord[2]));
    store(request.lod, Float(0));
    request.dimensions = key & 3;
    request.source = LevelSource::Explicit;
    request.compare = false;
    coord += inputRows;
  }
}

template <std::uint32_t dimensions>
void fillRequests(const FragmentBatch& batch, std::uint32_t varying, std::uint32_t firstVector,
                  Span<SampleRequest> requests) {
  const TrianglePlanes& planes = *batch.triangles;
  const std::uint32_t inputRows = batch.inputRows;
  const Row* inputs = batch.inputs + firstVector * inputRows;
  for (SampleRequest& request : requests) {
    const WeightChange across(planes, inputs, &TrianglePlanes::Slope::x);
    const WeightChange down(planes, inputs, &TrianglePlanes::Slope::y);
    TILERAST_UNROLL
    for (std::uint32_t i = 0; i < dimensions; ++i) {
      const Float ddx = across.of(planes.varyings[varying + i]);
      const Float ddy = down.of(planes.varyings[varying + i]);
      store(request.coord[i], load(inputs[kFirstVaryingRow + varying + i]));
      store(request.ddx[i], ddx);
      store(request.ddy[i], ddy);
    }
    request.dimensions = dimensions;
    request.source = LevelSource::Gradients;
    request.compare = false;
    inputs += inputRows;
  }
}

inline void fillFetches(const FragmentBatch& batch, std::uint32_t firstVector, Span<SampleRequest> requests) {
  const auto& texels = static_cast<const BatchTexels&>(*batch.texels);
  const Row* inputs = batch.inputs + firstVector * batch.inputRows;
  for (SampleRequest& request : requests) {
    store(request.coord[0], Int(load(inputs[kXRow])) - texels.originX);
    store(request.coord[1], Int(load(inputs[kYRow])) - texels.originY);
    store(request.lod, Int(0));
    request.dimensions = 2;
    request.source = LevelSource::Fetch;
    request.compare = false;
    inputs += batch.inputRows;
  }
}

inline void fillRequests(const FragmentBatch& batch, std::uint32_t key, std::uint32_t firstVector,
                         Span<SampleRequest> requests) {
  if (key == VaryingTexels::kUnderFragment) return fillFetches(batch, firstVector, requests);
  (key & 3) == 2 ? fillRequests<2>(batch, key >> 2, firstVector, requests)
                 : fillRequests<3>(batch, key >> 2, firstVector, requests);
}

/// Shaders run their vectors in order, so those before `vector` are never asked for.
inline const Row* readTexels(const FragmentBatch& batch, std::uint32_t slot, std::uint32_t key, std::uint32_t vector) {
  auto& texels = static_cast<BatchTexels&>(*batch.texels);
  const BoundTexture& texture = batch.draw->texture(slot);
  if (slot >= limits::textures || texels.rgbaKeys[slot] != 0) {
    SampleRequest request;
    fillRequests(batch, key, vector, {&request, 1});
    texture.sample(texture, {&request, 1}, texels.spare);
    return texels.spare;
  }
  texels.rgbaKeys[slot] = key;
  if (key == VaryingTexels::kUnderFragment && texture.layout != nullptr &&
      readBlocksUnder(texels, *texture.layout, slot))
    return texels.rgba[slot] + 4 * vector;
  const Span<SampleRequest> requests(texels.requests + vector, vectorsFor(batch.count) - vector);
  if (texels.requestKey != key && (key == VaryingTexels::kUnderFragment || needsGradients(texture))) {
    fillRequests(batch, key, vector, requests);
    texels.requestKey = key;
  } else if ((texels.requestKey & ~kWithoutGradients) != key) {
    fillWithoutGradients(batch, key, vector, requests);
    texels.requestKey = key | kWithoutGradients;
  }
  texture.sample(texture, requests, texels.rgba[slot] + 4 * vector);
  return texels.rgba[slot] + 4 * vector;
}

inline void forgetTexels(const Tile& tile, Span<const Stamp> stamps) {
  BatchTexels& texels = tile.scratch.texels;
  texels.stamps = stamps;
  texels.originX = tile.framebuffer.pixels.left;
  texels.originY = tile.framebuffer.pixels.top;
  texels.tileX = tile.x - texels.originX;
  texels.tileY = tile.y - texels.originY;
  store(texels.rgbaKeys, UInt(0));
  static_assert(limits::textures == kLanes);
  texels.requestKey = 0;
  texels.read = readTexels;
}

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
