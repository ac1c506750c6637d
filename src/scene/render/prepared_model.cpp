#include "prepared_model.hpp"

#include "parallel_tasks.hpp"

namespace tilerast::scene {

PreparedModel::PreparedModel(const Model& model, const RendererDesc& desc)
    : meshes(model.meshes.size()), materials(model.materials), lights(model.lights) {
  std::vector<std::pair<const Primitive*, PreparedPrimitive*>> tasks;
  for (std::size_t mesh = 0; mesh < meshes.size(); ++mesh) {
    const std::vector<Primitive>& primitives = model.meshes[mesh].primitives;
    meshes[mesh].resize(primitives.size());
    for (std::size_t i = 0; i < primitives.size(); ++i) tasks.emplace_back(&primitives[i], &meshes[mesh][i]);
  }
  runInParallel(tasks.size(), desc.threads, [&](std::size_t task) {
    const auto [primitive, prepared] = tasks[task];
    const AlphaMode alphaMode = materials[primitive->material].alphaMode;
    *prepared = {makeClusters(*primitive, alphaMode)};
    if (desc.detailError > 0) prepared->coarser = makeDetailLevels(*primitive, alphaMode);
  });
}

}  // namespace tilerast::scene
