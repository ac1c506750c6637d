// Reads accessors of any component type, interleaved or sparse, as floats or as indices.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "buffers.hpp"

namespace tilerast::scene::loader {

/// Elements in memory, with one of glTF's component types.
struct Elements {
  const std::byte* data = nullptr;
  std::size_t count = 0;
  std::size_t stride = 0;
  std::size_t components = 0;
  int componentType = 0;
  bool normalized = false;
};

/// Writes the components of element i from `destination[i * destinationStride]` on.
void convertToFloats(const Elements& elements, float* destination, std::size_t destinationStride);

/// In each call, `use` says what the accessor is for, for errors.
class Accessors {
 public:
  Accessors(const tinygltf::Model& gltf, Buffers& buffers) : gltf_(gltf), buffers_(buffers) {}

  /// Element is float, or a glm vector or matrix of them. If `fewest` is given, the accessor may have as few components
  /// as that, and the others are 1.
  template <class Element>
  std::vector<Element> read(int index, std::string_view use, std::size_t fewest = widthOf<Element>) {
    requireComponents(index, use, fewest, widthOf<Element>);
    std::vector<Element> elements(checkedCount(index), Element(1.0F));
    readFloats(index, reinterpret_cast<float*>(elements.data()), widthOf<Element>);
    return elements;
  }

  /// All components in one array. Refuses numbers that are not finite.
  std::vector<float> readFinite(int index, std::string_view use, std::size_t components);
  std::vector<std::uint32_t> readIndices(int index);

  [[nodiscard]] std::size_t count(int index) const { return gltf_.accessors[index].count; }
  void requireComponents(int index, std::string_view use, std::size_t fewest, std::size_t most) const;

 private:
  template <class Element>
  static constexpr std::size_t widthOf = sizeof(Element) / sizeof(float);

  /// The count, once the data is known to be there, so that a false one takes no memory.
  std::size_t checkedCount(int index);
  Elements locateValues(int index);
  void readFloats(int index, float* destination, std::size_t width);
  template <class Number>
  void readInto(int index, Number* destination, std::size_t width);
  Elements locate(int accessor, int view, std::uint64_t offset, Elements layout);

  const tinygltf::Model& gltf_;
  Buffers& buffers_;
};

}  // namespace tilerast::scene::loader
