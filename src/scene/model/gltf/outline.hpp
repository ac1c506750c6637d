// Checks the limits that a long JSON text can pass, without building its document.
#pragma once

#include <string_view>

#include <tilerast/scene/load.hpp>

namespace tilerast::scene::loader {

/// Refuses too many materials or instances, and nodes that do not form trees within the depth limit. It refuses
/// nothing that would load, and leaves all other faults to later steps.
void checkOutline(std::string_view json, const LoadLimits& limits);

}  // namespace tilerast::scene::loader
