// Makes sure that the nodes form trees, and that scenes and skins fit them.
#pragma once

#include <cstdint>
#include <vector>

#include "load_context.hpp"

namespace tilerast::scene::loader {

using ChildLists = std::vector<std::vector<std::uint32_t>>;

/// For each node, the root of its tree. Refuses cycles, shared children and trees past the depth limit.
std::vector<std::uint32_t> findRoots(const ChildLists& children, std::uint32_t depthLimit);

/// Refuses what findRoots does. Drops repeated roots from the scenes, and adds a scene if there is none.
/// The indices must be in range.
void checkNodeGraph(Model& model, LoadContext& context);

/// Refuses a mesh that uses a joint that its skin lacks. Takes the skin from a mesh that has no joints.
void checkSkins(Model& model, Warnings& warnings);

}  // namespace tilerast::scene::loader
