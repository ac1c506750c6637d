#pragma once

namespace tilerast::bench {

/// Every demo at 1920x1080, three of them beside llvmpipe, and fur from 1 to 40 layers.
void addDemos();

}  // namespace tilerast::bench
