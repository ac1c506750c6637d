// Takes the place of viewer.cpp in a build without SDL2.
#include <stdexcept>

#include "viewer.hpp"

namespace tilerast::cli {

void runViewer(Job& /*job*/, Device& /*device*/, const Options& /*options*/) {
  throw std::runtime_error("this build has no viewer; install SDL2 and configure with -DTILERAST_BUILD_VIEWER=ON");
}

}  // namespace tilerast::cli
