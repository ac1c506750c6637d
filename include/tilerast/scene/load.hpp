// Loads models. Any number of threads may call these at once. See docs/models.md.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>

#include <tilerast/scene/model.hpp>
#include <tilerast/span.hpp>
#include <tilerast/status.hpp>

namespace tilerast::scene {

/// Which images to decode. Materials go without the textures that are skipped.
enum class TextureSelection : std::uint8_t { All, BaseColor, None };

/// The most that a file may ask for. Passing one gives ErrorCode::LimitExceeded. Later releases may raise the
/// defaults.
struct LoadLimits {
  std::uint64_t fileBytes = std::uint64_t{2} << 30;      ///< The model and the files it names, together.
  std::uint64_t geometryBytes = std::uint64_t{4} << 30;  ///< Vertices, posed ones too; indices; instances; keyframes.
  std::uint64_t imageBytes = std::uint64_t{4} << 30;     ///< Decoded pixels of all images.
  std::uint32_t jsonDepth = 64;  ///< Nested JSON arrays and objects. Each level takes stack space.
  std::uint32_t jsonObjects = 1 << 21;
  std::uint32_t jsonValues = 1 << 24;
  std::uint32_t materials = 1 << 17;
  std::uint32_t polygonCorners = 1 << 12;  ///< Of one OBJ face.
  std::uint32_t nodeDepth = 1024;          ///< Nodes on a path from a root to a leaf.
  std::uint32_t instances = 1 << 22;       ///< Primitives, joint matrices and morph weights of all nodes and instances.
  /// Corners of all nodes and instances, each once more for every morph target. It bounds the vertex work of a frame.
  std::uint64_t drawnCorners = std::uint64_t{1} << 32;
};

struct LoadOptions {
  /// References may not leave the model's own folder, unless they lead into this one.
  std::filesystem::path assetRoot;
  std::uint32_t threads = 0;  ///< For decoding images; 0 for one on each core.
  TextureSelection textures = TextureSelection::All;
  LoadLimits limits{};
};

/// Loads a glTF, GLB or Wavefront OBJ file. The content decides between glTF and GLB; OBJ needs its extension.
Result<Model> loadModel(const std::filesystem::path& file, const LoadOptions& options = {});

/// Loads a file's content, in any of those formats. References start from `options.assetRoot`; if that is empty, no
/// file is opened. The bytes need not outlive the call.
Result<Model> loadModelFromMemory(Span<const std::byte> bytes, const LoadOptions& options = {});

/// The scene that is compiled into the library: a garden on a floating island.
Result<Model> builtInModel(const LoadOptions& options = {});

}  // namespace tilerast::scene
