#include "obj_reader.hpp"

#include <algorithm>
#include <unordered_map>

#include "../geometry.hpp"
#include "../node_graph.hpp"
#include "obj_file.hpp"
#include "obj_materials.hpp"

namespace tilerast::scene::loader {
namespace {

struct CornerHash {
  std::size_t operator()(const ObjCorner& corner) const {
    return corner.position + std::size_t{corner.uv} * 1000003 + std::size_t{corner.normal} * 998244353;
  }
};

/// OBJ indexes each attribute by itself, so each distinct corner becomes a vertex.
Primitive toPrimitive(const ObjFile& file, const ObjPart& part) {
  const auto hasUv = [](const ObjCorner& corner) { return corner.uv != ObjCorner::absent; };
  const auto hasNormal = [](const ObjCorner& corner) { return corner.normal != ObjCorner::absent; };
  const bool withNormals = std::all_of(part.corners.begin(), part.corners.end(), hasNormal);

  Primitive primitive{part.topology, part.material};
  primitive.uvSets.resize(std::any_of(part.corners.begin(), part.corners.end(), hasUv) ? 1 : 0);
  primitive.indices.reserve(part.corners.size());
  std::unordered_map<ObjCorner, std::uint32_t, CornerHash> vertices;
  for (const ObjCorner& corner : part.corners) {
    const auto [entry, isNew] = vertices.try_emplace(corner, static_cast<std::uint32_t>(vertices.size()));
    primitive.indices.push_back(entry->second);
    if (!isNew) continue;
    primitive.positions.push_back(file.positions[corner.position]);
    if (withNormals) primitive.normals.push_back(file.normals[corner.normal]);
    if (!file.colors.empty()) primitive.colors.emplace_back(file.colors[corner.position], 1.0F);
    if (!primitive.uvSets.empty()) primitive.uvSets[0].push_back(hasUv(corner) ? file.uvs[corner.uv] : glm::vec2(0.0F));
  }
  return primitive;
}

/// Scanners write vertex colours from 0 to 255, and other programs from 0 to 1.
void scaleByteColors(std::vector<glm::vec3>& colors) {
  const auto isBright = [](const glm::vec3& color) { return std::max({color.r, color.g, color.b}) > 2; };
  if (std::none_of(colors.begin(), colors.end(), isBright)) return;
  for (glm::vec3& color : colors) color /= 255.0F;
}

}  // namespace

Model readObj(std::string_view text, LoadContext& context) {
  ObjFile file = parseObj(text, context);
  scaleByteColors(file.colors);
  Model model;
  readObjMaterials(file, model, context);
  for (const std::string& name : file.objectNames) {
    model.nodes.emplace_back(Node{printable(name)}).mesh = static_cast<std::uint32_t>(model.meshes.size());
    model.meshes.push_back({printable(name)});
  }
  for (const ObjPart& part : file.parts) model.meshes[part.object].primitives.push_back(toPrimitive(file, part));
  checkNodeGraph(model, context);
  completeMeshes(model, context.warnings);
  return model;
}

}  // namespace tilerast::scene::loader
