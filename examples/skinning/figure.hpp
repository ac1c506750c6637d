// A walking figure: a skeleton, and a skin whose vertices each follow two of its bones.
#pragma once

#include <array>

#include "common/mesh.hpp"

namespace tilerast::demos::skinning {

inline constexpr std::size_t kBoneCount = 10;

struct Figure {
  Figure();

  Mesh mesh;                                       ///< Standing at the origin, facing +z.
  std::vector<std::array<std::uint8_t, 2>> bones;  ///< For each vertex.
  std::vector<float> blends;                       ///< For each vertex, the weight of its second bone.
};

/// For each bone, the transform from the standing figure to the world. `strides` counts pairs of steps.
std::array<glm::mat4, kBoneCount> walkingPose(const glm::mat4& toWorld, float strides);

}  // namespace tilerast::demos::skinning
