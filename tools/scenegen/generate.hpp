// The generator of the built-in scene.
#pragma once

#include <string>

namespace scenegen {

/// The bytes of assets/garden.glb.
std::string generateGarden();

}  // namespace scenegen
