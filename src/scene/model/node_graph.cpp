#include "node_graph.hpp"

#include <algorithm>
#include <limits>
#include <set>

namespace tilerast::scene::loader {
namespace {

constexpr std::uint32_t noNode = std::numeric_limits<std::uint32_t>::max();

std::vector<std::uint32_t> findParents(const ChildLists& children) {
  std::vector<std::uint32_t> parents(children.size(), noNode);
  for (std::uint32_t parent = 0; parent < children.size(); ++parent) {
    for (const std::uint32_t child : children[parent]) {
      if (parents[child] != noNode) {
        malformed("node ", child, " is a child of node ", parents[child], " and again of node ", parent,
                  "; nodes must form trees, with no cycle and no shared child");
      }
      parents[child] = parent;
    }
  }
  return parents;
}

void keepEachTreeOnce(Scene& scene, std::size_t index, const std::vector<std::uint32_t>& roots, Warnings& warnings) {
  const std::set<std::uint32_t> listed(scene.roots.begin(), scene.roots.end());
  std::set<std::uint32_t> seen;
  std::vector<std::uint32_t> kept;
  for (const std::uint32_t node : scene.roots) {
    if (!listed.contains(roots[node])) malformed("scene ", index, " lists node ", node, ", which is not a root");
    if (roots[node] == node && seen.insert(node).second) {
      kept.push_back(node);
    } else {
      warnings.add("scene ", index, " holds node ", node, " twice; it is drawn once");
    }
  }
  scene.roots = std::move(kept);
}

/// How many joints a skin must have for the mesh, or 0 if a primitive has none.
std::size_t jointsNeeded(const Mesh& mesh) {
  std::uint16_t highest = 0;
  for (const Primitive& primitive : mesh.primitives) {
    if (primitive.jointSets.empty()) return 0;
    for (const JointSet& set : primitive.jointSets) {
      for (const glm::u16vec4& joints : set.joints)
        highest = std::max({highest, joints.x, joints.y, joints.z, joints.w});
    }
  }
  return std::size_t{highest} + 1;
}

}  // namespace

std::vector<std::uint32_t> findRoots(const ChildLists& children, std::uint32_t depthLimit) {
  const std::vector<std::uint32_t> parents = findParents(children);
  std::vector<std::uint32_t> roots(children.size(), noNode);
  std::vector<std::uint32_t> level;
  for (std::uint32_t node = 0; node < children.size(); ++node) {
    if (parents[node] == noNode) level.push_back(node);
  }
  Budget depth(depthLimit, "levels of nodes", "nodeDepth");
  while (!level.empty()) {
    depth.charge(1);
    std::vector<std::uint32_t> below;
    for (const std::uint32_t node : level) {
      roots[node] = parents[node] == noNode ? node : roots[parents[node]];
      below.insert(below.end(), children[node].begin(), children[node].end());
    }
    level = std::move(below);
  }
  // With one parent each, only a cycle can hide a node from every root.
  if (const auto hidden = std::find(roots.begin(), roots.end(), noNode); hidden != roots.end()) {
    fail(ErrorCode::Cycle, "the ancestors of node ", hidden - roots.begin(), " form a cycle");
  }
  return roots;
}

void checkNodeGraph(Model& model, LoadContext& context) {
  ChildLists children;
  children.reserve(model.nodes.size());
  for (const Node& node : model.nodes) children.push_back(node.children);
  const std::vector<std::uint32_t> roots = findRoots(children, context.options.limits.nodeDepth);
  for (std::size_t i = 0; i < model.scenes.size(); ++i) keepEachTreeOnce(model.scenes[i], i, roots, context.warnings);
  if (!model.scenes.empty()) return;
  Scene& scene = model.scenes.emplace_back();
  for (std::uint32_t node = 0; node < roots.size(); ++node) {
    if (roots[node] == node) scene.roots.push_back(node);
  }
}

void checkSkins(Model& model, Warnings& warnings) {
  std::vector<std::size_t> needed(model.meshes.size());
  std::transform(model.meshes.begin(), model.meshes.end(), needed.begin(), jointsNeeded);
  for (std::size_t index = 0; index < model.nodes.size(); ++index) {
    Node& node = model.nodes[index];
    if (!node.skin) continue;
    if (!node.mesh || needed[*node.mesh] == 0) {
      warnings.add("node ", index, " has a skin but no mesh with joints and weights throughout; the skin is left out");
      node.skin.reset();
    } else if (const std::size_t joints = model.skins[*node.skin].joints.size(); joints < needed[*node.mesh]) {
      malformed("mesh ", *node.mesh, " uses joint ", needed[*node.mesh] - 1, ", but skin ", *node.skin, " has only ",
                joints);
    } else if (!node.instances.empty()) {
      warnings.add("node ", index, " has both a skin and instances; it is drawn once");
      node.instances.clear();
    }
  }
}

}  // namespace tilerast::scene::loader
