// A shape as the file stores it: quantized, ordered for the vertex cache, and compressed with meshoptimizer.
#pragma once

#include <cstddef>
#include <string>

#include "shapes.hpp"

namespace scenegen {

/// The stored integers are this many for one unit of length.
inline constexpr float positionSteps = 256;
/// The stored UVs, which run from -1 to 1, are to be multiplied by this.
inline constexpr float uvRange = 64;

struct Stream {
  std::string compressed;
  std::size_t count = 0;
  std::size_t stride = 0;
};

struct PackedShape {
  Stream indices;    ///< 16 bits.
  Stream positions;  ///< Three signed 16-bit integers.
  Stream normals;    ///< Signed bytes, behind the octahedral filter.
  Stream uvs;        ///< Two signed, normalized 16-bit numbers.
  Stream colors;     ///< Four bytes.
  glm::ivec3 lowest{0};
  glm::ivec3 highest{0};
};

PackedShape pack(const Shape& shape);

}  // namespace scenegen
