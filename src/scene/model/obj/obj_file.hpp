// The geometry statements of an OBJ file, parsed.
//
// tinyobjloader is not used for these: it reads a malformed number as 0, passes on indices that are out of range, and
// leaves holes in concave faces.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "../load_context.hpp"

namespace tilerast::scene::loader {

/// Indices into the arrays of ObjFile.
struct ObjCorner {
  static constexpr std::uint32_t absent = 0xFFFFFFFF;
  std::uint32_t position = 0;
  std::uint32_t uv = absent;
  std::uint32_t normal = absent;  ///< A triangle's corner always has one.

  bool operator==(const ObjCorner&) const = default;
};

/// All the points, lines or triangles of one object that have one material.
struct ObjPart {
  std::uint32_t object = 0;
  std::uint32_t material = 0;
  Topology topology = Topology::Triangles;
  std::vector<ObjCorner> corners;
};

struct ObjFile {
  std::vector<glm::vec3> positions;
  std::vector<glm::vec3> colors;  ///< Empty, or one for each position.
  std::vector<glm::vec2> uvs;     ///< With v pointing down, as in glTF.
  std::vector<glm::vec3> normals;
  std::vector<std::string> objectNames;
  std::vector<std::string> materialNames;  ///< The empty name stands for no material.
  std::vector<std::string> libraries;
  std::vector<ObjPart> parts;
};

ObjFile parseObj(std::string_view text, LoadContext& context);

}  // namespace tilerast::scene::loader
