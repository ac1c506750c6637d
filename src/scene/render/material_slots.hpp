#pragma once

#include <cstdint>

namespace tilerast::scene {

/// Where a material's textures are bound. The surface is metalness and roughness, or specular colour and glossiness.
enum MaterialSlot : std::uint32_t {
  kBaseColorSlot,
  kSurfaceSlot,
  kNormalSlot,
  kOcclusionSlot,
  kEmissiveSlot,
  kMaterialSlots
};

}  // namespace tilerast::scene
