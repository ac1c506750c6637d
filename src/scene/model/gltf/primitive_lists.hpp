// Turns glTF's seven primitive modes into lists of points, lines or triangles.
#pragma once

#include <cstdint>
#include <vector>

#include <tilerast/scene/model.hpp>

namespace tilerast::scene::loader {

/// Sets the topology and the indices. Indices left over after the last whole line or triangle are dropped.
void setIndexList(Primitive& primitive, int mode, std::vector<std::uint32_t> indices);

}  // namespace tilerast::scene::loader
