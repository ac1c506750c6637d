#include <tilerast/scene/load.hpp>

namespace tilerast::scene {
namespace loader {

/// The content of assets/garden.glb. The build generates its definition.
Span<const std::byte> gardenBytes();

}  // namespace loader

Result<Model> builtInModel(const LoadOptions& options) { return loadModelFromMemory(loader::gardenBytes(), options); }

}  // namespace tilerast::scene
