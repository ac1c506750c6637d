#pragma once

namespace tilerast::bench {

/// Adds the group pbr.
void addPbr();

}  // namespace tilerast::bench
