#include <algorithm>

#include <glm/gtc/type_ptr.hpp>

#include "../transform_matrix.hpp"
#include "sections.hpp"
#include "values.hpp"

namespace tilerast::scene::loader {
namespace {

/// From glTF's order x, y, z, w. Files round their quaternions, and a rotation needs one of length 1.
glm::quat toRotation(const glm::dvec4& q) { return glm::normalize(glm::dquat(q.w, q.x, q.y, q.z)); }

std::vector<glm::mat4> readInstances(const GltfSource& source, const tinygltf::Value& extension, std::size_t node) {
  if (!extension.Has("attributes")) return {};
  const tinygltf::Value& attributes = extension.Get("attributes");
  const std::size_t count = source.accessors.count(integerOr(attributes, attributes.Keys().front(), 0));
  const auto read = [&](const std::string& name, std::size_t components) {
    const int accessor = integerOr(attributes, name, -1);
    if (accessor < 0) return std::vector<float>();
    if (source.accessors.count(accessor) != count)
      malformed("the instance attributes of node ", node, " differ in length");
    return source.accessors.readFinite(accessor, "instance transforms", components);
  };
  const std::vector<float> translations = read("TRANSLATION", 3);
  const std::vector<float> rotations = read("ROTATION", 4);
  const std::vector<float> scales = read("SCALE", 3);
  if (count == 0) malformed("the instance attributes of node ", node, " are empty");

  std::vector<glm::mat4> matrices(count);
  for (std::size_t i = 0; i < count; ++i) {
    Transform transform;
    if (!translations.empty()) transform.translation = glm::make_vec3(&translations[3 * i]);
    if (!rotations.empty()) transform.rotation = toRotation(glm::make_vec4(&rotations[4 * i]));
    if (!scales.empty()) transform.scale = glm::make_vec3(&scales[3 * i]);
    matrices[i] = toMatrix(transform);
  }
  return matrices;
}

void readNode(const GltfSource& source, std::size_t index, Model& model) {
  const tinygltf::Node& from = source.gltf.nodes[index];
  Node& node = model.nodes[index];
  node.name = printable(from.name);
  node.transform = {vectorOr(from.translation, glm::vec3(0.0F)),
                    toRotation(vectorOr(from.rotation, glm::vec4(0, 0, 0, 1))), vectorOr(from.scale, glm::vec3(1.0F))};
  // Some exporters write an identity matrix on nodes that they then animate.
  if (!from.matrix.empty() && glm::make_mat4(from.matrix.data()) != glm::dmat4(1)) {
    node.matrix = glm::mat4(glm::make_mat4(from.matrix.data()));
  }
  node.mesh = optionalIndex(from.mesh);
  node.skin = optionalIndex(from.skin);
  node.camera = optionalIndex(from.camera);
  if (const auto* lights = findExtension(from.extensions, "KHR_lights_punctual"))
    node.light = integerOr(*lights, "light", 0);
  if (!node.mesh) return;

  node.morphWeights = model.meshes[*node.mesh].morphWeights;
  for (std::size_t i = 0; i < std::min(from.weights.size(), node.morphWeights.size()); ++i) {
    node.morphWeights[i] = static_cast<float>(from.weights[i]);
  }
  if (const auto* instancing = findExtension(from.extensions, "EXT_mesh_gpu_instancing")) {
    node.instances = readInstances(source, *instancing, index);
  }
}

}  // namespace

void readNodeGraph(const GltfSource& source, Model& model) {
  model.nodes.reserve(source.gltf.nodes.size());
  for (const tinygltf::Node& node : source.gltf.nodes)
    model.nodes.emplace_back().children.assign(node.children.begin(), node.children.end());
  for (const tinygltf::Scene& scene : source.gltf.scenes) {
    model.scenes.push_back({printable(scene.name), {scene.nodes.begin(), scene.nodes.end()}});
  }
  model.defaultScene = optionalIndex(source.gltf.defaultScene).value_or(0);
}

void readNodes(const GltfSource& source, Model& model) {
  for (std::size_t i = 0; i < model.nodes.size(); ++i) readNode(source, i, model);
}

void readSkins(const GltfSource& source, Model& model) {
  for (const tinygltf::Skin& from : source.gltf.skins) {
    Skin skin{printable(from.name), {from.joints.begin(), from.joints.end()}, {from.joints.size(), glm::mat4(1.0F)}};
    if (from.inverseBindMatrices >= 0) {
      const std::vector<float> numbers =
          source.accessors.readFinite(from.inverseBindMatrices, "inverse bind matrices", 16);
      if (numbers.size() / 16 < skin.joints.size()) {
        malformed("skin ", model.skins.size(), " has ", skin.joints.size(), " joints, but only ", numbers.size() / 16,
                  " inverse bind matrices");
      }
      for (std::size_t i = 0; i < skin.joints.size(); ++i)
        skin.inverseBindMatrices[i] = glm::make_mat4(&numbers[16 * i]);
    }
    model.skins.push_back(std::move(skin));
  }
}

}  // namespace tilerast::scene::loader
