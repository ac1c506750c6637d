#include "outline.hpp"

#include <limits>
#include <string>
#include <vector>

#include <nlohmann/json.hpp>

#include "../budget.hpp"
#include "../node_graph.hpp"

namespace tilerast::scene::loader {
namespace {

/// Collects a few numbers from the parser's events. Of two equal keys the last counts, as in the document.
class Outline final : public nlohmann::json::json_sax_t {
 public:
  static constexpr std::uint64_t noMesh = std::numeric_limits<std::uint64_t>::max();

  std::uint64_t materials = 0;
  std::vector<std::uint64_t> primitivesOfMesh;
  std::vector<std::uint64_t> meshOfNode;
  ChildLists childrenOfNode;

  bool key(std::string& name) override {
    if (depth_ == rootDepth) beginList(name);
    if (depth_ == entryDepth) beginMember(name);
    return true;
  }
  bool start_object(std::size_t) override {
    ++depth_;
    if (depth_ == entryDepth) beginEntry();
    if (depth_ == entryDepth + 2 && member_ == Member::Primitives) ++primitivesOfMesh.back();
    return true;
  }
  bool number_unsigned(std::uint64_t index) override {
    if (depth_ == entryDepth && member_ == Member::Mesh) meshOfNode.back() = index;
    if (depth_ == entryDepth + 1 && member_ == Member::Children && index <= UINT32_MAX)
      childrenOfNode.back().push_back(static_cast<std::uint32_t>(index));
    return true;
  }
  bool start_array(std::size_t) override {
    ++depth_;
    return true;
  }
  bool end_object() override { return leave(); }
  bool end_array() override { return leave(); }

  bool null() override { return true; }
  bool boolean(bool) override { return true; }
  bool number_integer(std::int64_t) override { return true; }
  bool number_float(double, const std::string&) override { return true; }
  bool string(std::string&) override { return true; }
  bool binary(binary_t&) override { return true; }
  bool parse_error(std::size_t, const std::string&, const nlohmann::json::exception&) override { return false; }

 private:
  enum class List { Other, Materials, Meshes, Nodes };
  enum class Member { Other, Primitives, Mesh, Children };
  static constexpr int rootDepth = 1;
  static constexpr int entryDepth = 3;  // An object in one of the root's arrays.

  void beginList(const std::string& name) {
    list_ = List::Other;
    if (name == "materials") {
      list_ = List::Materials;
      materials = 0;
    } else if (name == "meshes") {
      list_ = List::Meshes;
      primitivesOfMesh.clear();
    } else if (name == "nodes") {
      list_ = List::Nodes;
      meshOfNode.clear();
      childrenOfNode.clear();
    }
  }

  void beginEntry() {
    if (list_ == List::Materials) ++materials;
    if (list_ == List::Meshes) primitivesOfMesh.push_back(0);
    if (list_ == List::Nodes) {
      meshOfNode.push_back(noMesh);
      childrenOfNode.emplace_back();
    }
  }

  void beginMember(const std::string& name) {
    member_ = Member::Other;
    if (list_ == List::Meshes && name == "primitives") {
      member_ = Member::Primitives;
      primitivesOfMesh.back() = 0;
    } else if (list_ == List::Nodes && name == "mesh") {
      member_ = Member::Mesh;
      meshOfNode.back() = noMesh;
    } else if (list_ == List::Nodes && name == "children") {
      member_ = Member::Children;
      childrenOfNode.back().clear();
    }
  }

  bool leave() {
    if (depth_-- == entryDepth) member_ = Member::Other;
    return true;
  }

  int depth_ = 0;
  List list_ = List::Other;
  Member member_ = Member::Other;
};

}  // namespace

void checkOutline(std::string_view json, const LoadLimits& limits) {
  Outline outline;
  if (!nlohmann::json::sax_parse(json, &outline, nlohmann::json::input_format_t::json, /*strict=*/false)) return;
  Budget(limits.materials, "materials", "materials").charge(outline.materials);

  Budget instances(limits.instances, "instances of primitives", "instances");
  for (const std::uint64_t mesh : outline.meshOfNode) {
    if (mesh < outline.primitivesOfMesh.size()) instances.charge(outline.primitivesOfMesh[mesh]);
  }

  const std::size_t nodes = outline.childrenOfNode.size();
  for (auto& children : outline.childrenOfNode)
    std::erase_if(children, [&](std::uint32_t child) { return child >= nodes; });
  findRoots(outline.childrenOfNode, limits.nodeDepth);
}

}  // namespace tilerast::scene::loader
