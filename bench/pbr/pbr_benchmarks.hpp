#pragma once

namespace tilerast::bench {

/// Adds the groups pbr and file-to-png.
void addPbr();

}  // namespace tilerast::bench
