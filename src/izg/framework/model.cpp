#include <tilerast/izg/model.hpp>

#include <utility>
#include <vector>

namespace tilerast::izg {

void free(Model& model) {
  std::vector<std::pair<Node*, std::size_t>> arrays{{model.roots, model.nofRoots}};
  while (!arrays.empty()) {
    const auto [nodes, count] = arrays.back();
    arrays.pop_back();
    for (std::size_t i = 0; nodes != nullptr && i < count; ++i)
      arrays.emplace_back(nodes[i].children, nodes[i].nofChildren);
    delete[] nodes;
  }
  delete[] model.buffers;
  delete[] model.meshes;
  delete[] model.textures;
  model = {};
}

}  // namespace tilerast::izg
