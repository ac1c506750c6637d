// KHR_draco_mesh_compression.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include <tiny_gltf.h>

#include "../load_error.hpp"

namespace draco {
class PointCloud;
}

namespace tilerast::scene::loader {

/// The decompressed data of one primitive.
class DracoGeometry {
 public:
  /// `declaredElements` is the accessors' count of vertices and indices. Throws LoadError if the data is broken.
  DracoGeometry(Bytes compressed, std::uint64_t declaredElements);
  ~DracoGeometry();

  [[nodiscard]] std::size_t vertexCount() const;
  /// A list of triangles. Empty for a point cloud.
  [[nodiscard]] const std::vector<std::uint32_t>& indices() const { return indices_; }

  /// Writes the value of vertex i from `destination[i * width]` on. The accessor says how many components it has, and
  /// whether they are normalized.
  void readAttribute(int id, const tinygltf::Accessor& accessor, float* destination, std::size_t width) const;

 private:
  std::unique_ptr<draco::PointCloud> points_;
  std::vector<std::uint32_t> indices_;
};

}  // namespace tilerast::scene::loader
