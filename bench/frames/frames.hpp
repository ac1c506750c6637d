#pragma once

namespace tilerast::bench {

/// Adds the groups suite, other, threads and samples.
void addFrames();

}  // namespace tilerast::bench
