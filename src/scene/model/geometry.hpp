// Completes the primitives that a reader made, so that they keep the promises of Primitive.
#pragma once

#include <cstdint>
#include <vector>

#include <tilerast/scene/model.hpp>

#include "warnings.hpp"

namespace tilerast::scene::loader {

/// Drops what cannot be drawn, repairs numbers that are not finite, and adds the normals, tangents and UV sets that the
/// materials need. The indices must be in range.
void completeMeshes(Model& model, Warnings& warnings);

/// Rebuilds every attribute array so that vertex i is the former vertex `sources[i]`. Leaves the indices alone.
void gatherVertices(Primitive& primitive, const std::vector<std::uint32_t>& sources);

/// Gives each triangle its own vertices and normal, in the morph targets too.
void generateFlatNormals(Primitive& triangles);

/// Gives a vertex whose normal is zero that of a triangle around it.
void repairZeroNormals(Primitive& triangles);

/// Derives tangents from a UV set. Splits the vertices at which the mapping is mirrored.
void generateTangents(Primitive& triangles, std::uint32_t uvSet);

/// The vector at length 1, or `fallback` if it has no direction.
glm::vec3 unitOr(const glm::dvec3& vector, const glm::vec3& fallback);

}  // namespace tilerast::scene::loader
