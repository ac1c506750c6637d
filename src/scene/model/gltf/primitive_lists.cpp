#include "primitive_lists.hpp"

#include <tiny_gltf.h>

namespace tilerast::scene::loader {

void setIndexList(Primitive& primitive, int mode, std::vector<std::uint32_t> indices) {
  primitive.topology = mode == TINYGLTF_MODE_POINTS     ? Topology::Points
                       : mode < TINYGLTF_MODE_TRIANGLES ? Topology::Lines
                                                        : Topology::Triangles;
  std::vector<std::uint32_t>& list = primitive.indices;
  const std::size_t count = indices.size();
  switch (mode) {
    case TINYGLTF_MODE_LINE_LOOP:
      if (count >= 2) indices.push_back(indices.front());
      [[fallthrough]];
    case TINYGLTF_MODE_LINE_STRIP:
      for (std::size_t i = 0; i + 1 < indices.size(); ++i) list.insert(list.end(), {indices[i], indices[i + 1]});
      break;
    case TINYGLTF_MODE_TRIANGLE_STRIP:
      for (std::size_t i = 0; i + 2 < count; ++i) {
        list.insert(list.end(), {indices[i], indices[i + 1 + i % 2], indices[i + 2 - i % 2]});
      }
      break;
    case TINYGLTF_MODE_TRIANGLE_FAN:
      for (std::size_t i = 0; i + 2 < count; ++i) list.insert(list.end(), {indices[i + 1], indices[i + 2], indices[0]});
      break;
    default:
      list = std::move(indices);
      list.resize(count - count % (mode == TINYGLTF_MODE_TRIANGLES ? 3 : mode == TINYGLTF_MODE_LINE ? 2 : 1));
  }
}

}  // namespace tilerast::scene::loader
