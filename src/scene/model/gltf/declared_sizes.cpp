// A small file can use one large accessor many times, or declare one with no data behind it. So all uses are added up
// before any is read.
#include <algorithm>
#include <limits>

#include "sections.hpp"
#include "values.hpp"

namespace tilerast::scene::loader {
namespace {

constexpr std::uint64_t attributeBytes = sizeof(glm::vec4);

void chargeAccessor(const tinygltf::Model& gltf, int index, Budget& bytes) {
  if (index < 0) return;
  const tinygltf::Accessor& accessor = gltf.accessors[index];
  bytes.charge(accessor.count, sizeof(float) * tinygltf::GetNumComponentsInType(accessor.type));
}

/// What each node that shows a mesh costs.
struct MeshCost {
  std::uint64_t vertices = 0;
  std::uint64_t corners = 0;
  std::uint64_t morphTargets = 0;
};

void chargePrimitive(const tinygltf::Model& gltf, const tinygltf::Primitive& primitive, Budget& bytes, MeshCost& cost) {
  const auto positions = primitive.attributes.find("POSITION");
  if (positions == primitive.attributes.end()) return;
  std::uint64_t vertices = gltf.accessors[positions->second].count;
  std::uint64_t corners = primitive.indices >= 0 ? gltf.accessors[primitive.indices].count : vertices;

  const bool isList = primitive.mode == TINYGLTF_MODE_POINTS || primitive.mode == TINYGLTF_MODE_LINE ||
                      primitive.mode == TINYGLTF_MODE_TRIANGLES;
  const std::uint64_t expansion = isList ? 1 : 3;
  bytes.charge(corners, expansion * sizeof(std::uint32_t));
  corners *= expansion;

  std::uint64_t arrays = primitive.attributes.size();
  for (const auto& target : primitive.targets) arrays += target.size();
  if (primitive.mode >= TINYGLTF_MODE_TRIANGLES && !primitive.attributes.contains("NORMAL")) {
    // Flat normals give each corner its own vertex.
    vertices = std::max(vertices, corners);
    arrays += 1 + primitive.targets.size();
  }
  bytes.charge(vertices, arrays * attributeBytes);

  // Tangents may double the vertices, and their indices have 32 bits.
  if (constexpr std::uint64_t most = std::numeric_limits<std::int32_t>::max(); vertices > most) {
    fail(ErrorCode::LimitExceeded, "a primitive passes the limit of ", most, " vertices");
  }
  cost.vertices += vertices;
  cost.corners += corners;
}

std::uint64_t instanceCount(const tinygltf::Model& gltf, const tinygltf::Node& node) {
  const tinygltf::Value* instancing = findExtension(node.extensions, "EXT_mesh_gpu_instancing");
  std::uint64_t count = 1;
  if (instancing == nullptr || !instancing->Has("attributes")) return count;
  for (const auto& [name, accessor] : instancing->Get("attributes").Get<tinygltf::Value::Object>()) {
    count = std::max<std::uint64_t>(count, gltf.accessors[accessor.GetNumberAsInt()].count);
  }
  return count;
}

void chargeInstances(const tinygltf::Model& gltf, const std::vector<MeshCost>& costs, LoadContext& context) {
  constexpr std::uint64_t posedVertexBytes = 2 * sizeof(glm::vec3) + sizeof(glm::vec4);
  Budget instances(context.options.limits.instances, "instances of primitives, joints and morph weights", "instances");
  for (const tinygltf::Node& node : gltf.nodes) {
    if (node.mesh < 0) continue;
    const std::uint64_t count = instanceCount(gltf, node);
    instances.charge(count, std::max<std::size_t>(gltf.meshes[node.mesh].primitives.size(), 1));
    const MeshCost& cost = costs[node.mesh];
    instances.charge(cost.morphTargets);
    if (node.skin >= 0) instances.charge(gltf.skins[node.skin].joints.size());
    context.geometryBytes.charge(count, sizeof(glm::mat4));
    if (node.skin >= 0 || cost.morphTargets != 0) context.geometryBytes.charge(cost.vertices, posedVertexBytes);
    context.drawnCorners.charge(cost.corners, count * (1 + cost.morphTargets));
  }
}

}  // namespace

void checkDeclaredSizes(const tinygltf::Model& gltf, LoadContext& context) {
  Budget& bytes = context.geometryBytes;
  for (const tinygltf::BufferView& view : gltf.bufferViews) {
    if (const tinygltf::Value* meshopt = findExtension(view.extensions, "EXT_meshopt_compression")) {
      bytes.charge(integerOr(*meshopt, "count", 0), integerOr(*meshopt, "byteStride", 0));
    }
  }
  std::vector<MeshCost> costs;
  for (const tinygltf::Mesh& mesh : gltf.meshes) {
    MeshCost& cost = costs.emplace_back(MeshCost{.morphTargets = morphTargetCount(mesh)});
    bytes.charge(mesh.primitives.size(), cost.morphTargets * sizeof(MorphTarget));
    for (const tinygltf::Primitive& primitive : mesh.primitives) chargePrimitive(gltf, primitive, bytes, cost);
  }
  for (const tinygltf::Skin& skin : gltf.skins) chargeAccessor(gltf, skin.inverseBindMatrices, bytes);
  for (const tinygltf::Animation& animation : gltf.animations) {
    for (const tinygltf::AnimationChannel& channel : animation.channels) {
      if (static_cast<std::size_t>(channel.sampler) >= animation.samplers.size()) continue;  // Refused when it is read.
      chargeAccessor(gltf, animation.samplers[channel.sampler].input, bytes);
      chargeAccessor(gltf, animation.samplers[channel.sampler].output, bytes);
    }
  }
  chargeInstances(gltf, costs, context);
}

}  // namespace tilerast::scene::loader
