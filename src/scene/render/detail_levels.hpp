// Simplified copies of a primitive, and how far one may err in a picture.
#pragma once

#include <vector>

#include <tilerast/scene/view.hpp>

#include "clusters.hpp"

namespace tilerast::scene {

struct DetailLevel {
  ClusteredPrimitive primitive;
  float error;  // How far it strays from the full surface, in the mesh's units.
};

/// Each has about half the triangles of the one before. Points, lines and meshes that deform get none.
std::vector<DetailLevel> makeDetailLevels(const Primitive& primitive, AlphaMode alphaMode);

/// The error, in a mesh's units, that stays below `pixels` everywhere in its box, in a picture `height` pixels high.
float tolerableError(const Box& box, const glm::mat4& meshToWorld, const View& view, std::uint32_t height,
                     float pixels);

}  // namespace tilerast::scene
