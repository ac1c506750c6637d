// Which features a scene puts to the test.
#pragma once

#include <map>
#include <string>

#include "reference/rasterizer.hpp"

namespace tilerast::test {

/// Names every feature, with whether the scene reaches it. State counts only if it acts on samples and the attachment
/// that shows its effect is kept.
std::map<std::string, bool> featuresOf(const Scene& scene, const reference::Drawing& drawing);

}  // namespace tilerast::test
