#include "geometry.hpp"

#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>

#include "textures.hpp"

namespace tilerast::scene::loader {
namespace {

template <class Visitor>
void forEachFloatArray(Primitive& primitive, Visitor visit) {
  visit(primitive.positions);
  visit(primitive.normals);
  visit(primitive.tangents);
  visit(primitive.colors);
  for (auto& uvs : primitive.uvSets) visit(uvs);
  for (JointSet& set : primitive.jointSets) visit(set.weights);
  for (MorphTarget& target : primitive.morphTargets) {
    visit(target.positions);
    visit(target.normals);
    visit(target.tangents);
  }
}

template <class Vector>
bool isFinite(const Vector& vector) {
  bool finite = true;
  for (int i = 0; i < Vector::length(); ++i) finite &= std::isfinite(vector[i]);
  return finite;
}

void dropElementsWithoutPosition(Primitive& primitive) {
  const int corners = primitive.topology == Topology::Triangles ? 3 : primitive.topology == Topology::Lines ? 2 : 1;
  const auto hasPosition = [&](std::uint32_t index) { return isFinite(primitive.positions[index]); };
  std::vector<std::uint32_t> kept;
  for (auto first = primitive.indices.begin(); first != primitive.indices.end(); first += corners) {
    if (std::all_of(first, first + corners, hasPosition)) kept.insert(kept.end(), first, first + corners);
  }
  primitive.indices = std::move(kept);
}

/// Returns whether there was anything to repair.
bool repairNonFinite(Primitive& primitive) {
  if (!std::all_of(primitive.positions.begin(), primitive.positions.end(), isFinite<glm::vec3>)) {
    dropElementsWithoutPosition(primitive);
  }
  bool repaired = false;
  forEachFloatArray(primitive, [&]<class Vector>(std::vector<Vector>& array) {
    for (Vector& value : array) {
      if (isFinite(value)) continue;
      value = Vector(0.0F);
      repaired = true;
    }
  });
  return repaired;
}

void normalizeJointWeights(Primitive& primitive) {
  if (primitive.jointSets.empty()) return;
  for (std::size_t vertex = 0; vertex < primitive.positions.size(); ++vertex) {
    double sum = 0;
    for (JointSet& set : primitive.jointSets) {
      for (int i = 0; i < 4; ++i) {
        // Exporters leave any joint number beside a weight of zero.
        if (set.weights[vertex][i] <= 0) {
          set.weights[vertex][i] = 0;
          set.joints[vertex][i] = 0;
        }
        sum += set.weights[vertex][i];
      }
    }
    if (sum == 0) {
      primitive.jointSets.front().weights[vertex].x = 1;
      continue;
    }
    for (JointSet& set : primitive.jointSets) set.weights[vertex] = glm::dvec4(set.weights[vertex]) / sum;
  }
}

void addMissingUvSets(Primitive& primitive, const Material& material) {
  forEachTextureSlot(material, [&](const std::optional<TextureRef>& slot) {
    if (slot && slot->uvSet >= primitive.uvSets.size()) primitive.uvSets.resize(slot->uvSet + 1);
  });
  for (auto& uvs : primitive.uvSets) uvs.resize(primitive.positions.size(), glm::vec2(0.0F));
}

void completeShadingFrame(Primitive& triangles, const Material& material) {
  if (triangles.normals.empty()) {
    generateFlatNormals(triangles);
  } else {
    repairZeroNormals(triangles);
  }
  if (material.normalTexture && triangles.tangents.empty()) generateTangents(triangles, material.normalTexture->uvSet);
}

}  // namespace

void completeMeshes(Model& model, Warnings& warnings) {
  for (std::size_t index = 0; index < model.meshes.size(); ++index) {
    std::vector<Primitive>& primitives = model.meshes[index].primitives;
    for (Primitive& primitive : primitives) {
      if (repairNonFinite(primitive)) {
        warnings.add("mesh ", index,
                     " holds numbers that are not finite; such positions are left out, and other values read as 0");
      }
      if (primitive.indices.empty()) continue;
      const Material& material = model.materials[primitive.material];
      normalizeJointWeights(primitive);
      addMissingUvSets(primitive, material);
      if (primitive.topology == Topology::Triangles) completeShadingFrame(primitive, material);
    }
    std::erase_if(primitives, [](const Primitive& primitive) { return primitive.indices.empty(); });
  }
}

void gatherVertices(Primitive& primitive, const std::vector<std::uint32_t>& sources) {
  const auto gather = [&]<class Vector>(std::vector<Vector>& array) {
    if (array.empty()) return;
    std::vector<Vector> gathered(sources.size());
    for (std::size_t i = 0; i < sources.size(); ++i) gathered[i] = array[sources[i]];
    array = std::move(gathered);
  };
  forEachFloatArray(primitive, gather);
  for (JointSet& set : primitive.jointSets) gather(set.joints);
}

glm::vec3 unitOr(const glm::dvec3& vector, const glm::vec3& fallback) {
  const double length = glm::length(vector);
  return length > 0 && std::isfinite(length) ? glm::vec3(vector / length) : fallback;
}

}  // namespace tilerast::scene::loader
