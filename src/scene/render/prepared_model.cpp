#include "prepared_model.hpp"

#include "parallel_tasks.hpp"

namespace tilerast::scene {

PreparedModel::PreparedModel(const Model& model) : meshes(model.meshes.size()), materials(model.materials) {
  std::vector<std::pair<const Primitive*, ClusteredPrimitive*>> tasks;
  for (std::size_t mesh = 0; mesh < meshes.size(); ++mesh) {
    const std::vector<Primitive>& primitives = model.meshes[mesh].primitives;
    meshes[mesh].resize(primitives.size());
    for (std::size_t i = 0; i < primitives.size(); ++i) tasks.emplace_back(&primitives[i], &meshes[mesh][i]);
  }
  runInParallel(tasks.size(), [&](std::size_t task) {
    const auto [primitive, prepared] = tasks[task];
    *prepared = makeClusters(*primitive, materials[primitive->material].alphaMode);
  });
}

}  // namespace tilerast::scene
