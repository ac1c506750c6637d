#pragma once

namespace tilerast::bench {

/// Adds the groups triangles, pixels, draws, floor, growth and memory.
void addMicroBenchmarks();

}  // namespace tilerast::bench
