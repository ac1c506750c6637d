#include <algorithm>
#include <numeric>

#include "draco.hpp"
#include "primitive_lists.hpp"
#include "schema_rules.hpp"
#include "sections.hpp"
#include "values.hpp"

namespace tilerast::scene::loader {
namespace {

using AttributeMap = std::map<std::string, int>;

/// Reads one primitive that has positions.
class PrimitiveReader {
 public:
  PrimitiveReader(const GltfSource& source, const tinygltf::Primitive& from)
      : source_(source), from_(from), vertexCount_(source.accessors.count(from.attributes.at("POSITION"))) {
    if (const auto* extension = findExtension(from.extensions, "KHR_draco_mesh_compression")) decompress(*extension);
  }

  Primitive read() {
    Primitive primitive;
    primitive.positions = attribute<glm::vec3>("POSITION");
    primitive.normals = attribute<glm::vec3>("NORMAL");
    primitive.tangents = attribute<glm::vec4>("TANGENT");
    primitive.colors = attribute<glm::vec4>("COLOR_0", 3);
    readUvSets(primitive);
    readJointSets(primitive);
    for (const AttributeMap& target : from_.targets) {
      primitive.morphTargets.push_back({plain<glm::vec3>(target, "POSITION", 3), plain<glm::vec3>(target, "NORMAL", 3),
                                        plain<glm::vec3>(target, "TANGENT", 3)});
    }
    const bool dracoTriangles = draco_ && !draco_->indices().empty();
    setIndexList(primitive, dracoTriangles ? TINYGLTF_MODE_TRIANGLES : from_.mode, readIndices());
    return primitive;
  }

 private:
  void decompress(const tinygltf::Value& extension) {
    const std::size_t declaredCorners = from_.indices >= 0 ? source_.accessors.count(from_.indices) : 0;
    draco_.emplace(source_.buffers.view(integerOr(extension, "bufferView", 0)), vertexCount_ + declaredCorners);
    if (extension.Has("attributes")) dracoIds_ = extension.Get("attributes");
    // Encoders split vertices, so the true counts may pass the declared ones that were charged.
    const auto excess = [](std::size_t real, std::size_t declared) { return real - std::min(real, declared); };
    source_.context.geometryBytes.charge(
        excess(draco_->vertexCount(), vertexCount_) + excess(draco_->indices().size(), declaredCorners),
        (from_.attributes.size() + 1) * sizeof(glm::vec4));
    vertexCount_ = draco_->vertexCount();
  }

  /// Empty if the attribute is absent.
  template <class Element>
  std::vector<Element> plain(const AttributeMap& attributes, const std::string& name, std::size_t fewest) {
    const auto accessor = attributes.find(name);
    if (accessor == attributes.end()) return {};
    if (const std::size_t count = source_.accessors.count(accessor->second); count != vertexCount_) {
      malformed("accessor ", accessor->second, " has ", count, " values of ", name, " for ", vertexCount_, " vertices");
    }
    return source_.accessors.read<Element>(accessor->second, name, fewest);
  }

  template <class Element>
  std::vector<Element> attribute(const std::string& name, std::size_t fewest = Element::length()) {
    if (!dracoIds_.Has(name) || !from_.attributes.contains(name)) return plain<Element>(from_.attributes, name, fewest);
    const int accessor = from_.attributes.at(name);
    source_.accessors.requireComponents(accessor, name, fewest, Element::length());
    std::vector<Element> elements(vertexCount_, Element(1.0F));
    draco_->readAttribute(integerOr(dracoIds_, name, 0), source_.gltf.accessors[accessor],
                          reinterpret_cast<float*>(elements.data()), Element::length());
    return elements;
  }

  void readUvSets(Primitive& primitive) {
    for (std::uint32_t set = 0; set < schema::uvSetCount; ++set) {
      std::vector<glm::vec2> uvs = attribute<glm::vec2>(concat("TEXCOORD_", set));
      if (uvs.empty()) continue;
      primitive.uvSets.resize(set);
      primitive.uvSets.push_back(std::move(uvs));
    }
  }

  void readJointSets(Primitive& primitive) {
    for (std::size_t set = 0;; ++set) {
      const std::vector<glm::vec4> joints = attribute<glm::vec4>(concat("JOINTS_", set));
      std::vector<glm::vec4> weights = attribute<glm::vec4>(concat("WEIGHTS_", set));
      if (joints.empty() || weights.empty()) return;
      const auto fits = [](float joint) { return joint >= 0 && joint <= 65535; };
      for (const glm::vec4& four : joints) {
        if (!fits(four.x) || !fits(four.y) || !fits(four.z) || !fits(four.w)) {
          malformed("JOINTS_", set, " holds a joint that is not between 0 and 65535");
        }
      }
      primitive.jointSets.push_back({std::vector<glm::u16vec4>(joints.begin(), joints.end()), std::move(weights)});
    }
  }

  std::vector<std::uint32_t> readIndices() {
    std::vector<std::uint32_t> indices;
    if (draco_ && !draco_->indices().empty()) {
      indices = draco_->indices();
    } else if (from_.indices >= 0 && !draco_) {
      indices = source_.accessors.readIndices(from_.indices);
    } else {
      indices.resize(vertexCount_);
      std::iota(indices.begin(), indices.end(), 0U);
    }
    for (const std::uint32_t index : indices) {
      if (index >= vertexCount_) malformed("it has the index ", index, ", but only ", vertexCount_, " vertices");
    }
    return indices;
  }

  const GltfSource& source_;
  const tinygltf::Primitive& from_;
  std::size_t vertexCount_;
  std::optional<DracoGeometry> draco_;
  tinygltf::Value dracoIds_;
};

/// The default material goes after those of the file.
std::uint32_t materialOf(const GltfSource& source, const tinygltf::Primitive& primitive, Model& model) {
  if (primitive.material >= 0) return primitive.material;
  model.materials.resize(source.gltf.materials.size() + 1);
  return static_cast<std::uint32_t>(source.gltf.materials.size());
}

Mesh readMesh(const GltfSource& source, std::size_t index, Model& model) {
  const tinygltf::Mesh& from = source.gltf.meshes[index];
  Mesh mesh{printable(from.name), {}, std::vector<float>(from.weights.begin(), from.weights.end())};
  mesh.morphWeights.resize(morphTargetCount(from));
  for (std::size_t i = 0; i < from.primitives.size(); ++i) {
    if (!from.primitives[i].attributes.contains("POSITION")) {
      source.context.warnings.add("mesh ", index, ", primitive ", i, " is left out: it has no positions");
      continue;
    }
    try {
      mesh.primitives.push_back(PrimitiveReader(source, from.primitives[i]).read());
    } catch (const LoadError& error) {
      fail(error.code(), "mesh ", index, ", primitive ", i, ": ", error.what());
    }
    mesh.primitives.back().material = materialOf(source, from.primitives[i], model);
    mesh.primitives.back().morphTargets.resize(mesh.morphWeights.size());
  }
  return mesh;
}

}  // namespace

std::size_t morphTargetCount(const tinygltf::Mesh& mesh) {
  std::size_t count = 0;
  for (const tinygltf::Primitive& primitive : mesh.primitives) count = std::max(count, primitive.targets.size());
  return count;
}

void readMeshes(const GltfSource& source, Model& model) {
  for (std::size_t i = 0; i < source.gltf.meshes.size(); ++i) model.meshes.push_back(readMesh(source, i, model));
}

}  // namespace tilerast::scene::loader
