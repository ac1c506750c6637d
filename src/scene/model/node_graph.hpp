// Makes sure that the nodes form trees, and that scenes and skins fit them.
#pragma once

#include "load_context.hpp"

namespace tilerast::scene::loader {

/// Refuses cycles, shared children and trees past the depth limit. Drops repeated roots from the scenes, and adds a
/// scene if there is none. The indices must be in range.
void checkNodeGraph(Model& model, LoadContext& context);

/// Refuses a mesh that uses a joint that its skin lacks. Takes the skin from a mesh that has no joints.
void checkSkins(Model& model, Warnings& warnings);

}  // namespace tilerast::scene::loader
