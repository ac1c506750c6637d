// What the steps of one load share.
#pragma once

#include <tilerast/scene/load.hpp>

#include "asset_folder.hpp"
#include "budget.hpp"
#include "warnings.hpp"

namespace tilerast::scene::loader {

struct LoadContext {
  const LoadOptions& options;
  AssetFolder& files;
  Budget geometryBytes{options.limits.geometryBytes, "bytes of decoded geometry", "geometryBytes"};
  Budget imageBytes{options.limits.imageBytes, "bytes of decoded images", "imageBytes"};
  Budget drawnCorners{options.limits.drawnCorners, "corners after instancing and morphing", "drawnCorners"};
  Warnings warnings{};
};

}  // namespace tilerast::scene::loader
