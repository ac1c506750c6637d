// Four ways to draw less of 49 furnished rooms. A map in the corner shows what is left.
#pragma once

#include "culling/rooms.hpp"

namespace tilerast::demos::culling {

inline constexpr Orbit kOrbit{{0, 1.35F, 16}, 2.4F, 0.2F, 0.06F, 1.0F};

struct Settings {
  // These two change no pixel.
  bool frustum = true;  ///< Skip what is outside the picture.
  bool portals = true;  ///< Skip what no chain of doors shows.
  // These two change few.
  bool detail = true;          ///< Skip what is about a pixel wide.
  bool levelsOfDetail = true;  ///< Use coarser meshes for what is small.

  bool map = true;
};

std::unique_ptr<Demo> make(const Settings& settings = {});

}  // namespace tilerast::demos::culling
