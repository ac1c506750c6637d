#include "accessors.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <limits>

namespace tilerast::scene::loader {
namespace {

static_assert(std::endian::native == std::endian::little, "glTF buffers are read in place");

/// Calls `visit` with a value of the C++ type of a glTF component type. Returns false if there is none.
template <class Visitor>
bool visitComponentType(int componentType, Visitor visit) {
  switch (componentType) {
    case TINYGLTF_COMPONENT_TYPE_BYTE: visit(std::int8_t{}); return true;
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE: visit(std::uint8_t{}); return true;
    case TINYGLTF_COMPONENT_TYPE_SHORT: visit(std::int16_t{}); return true;
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT: visit(std::uint16_t{}); return true;
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT: visit(std::uint32_t{}); return true;
    case TINYGLTF_COMPONENT_TYPE_FLOAT: visit(float{}); return true;
    default: return false;
  }
}

template <class Number, class Component>
Number convertComponent(Component component, bool normalized) {
  if constexpr (std::is_floating_point_v<Number> && std::is_integral_v<Component>) {
    constexpr auto largest = static_cast<float>(std::numeric_limits<Component>::max());
    if (normalized) return std::max(static_cast<float>(component) / largest, -1.0F);
  }
  return static_cast<Number>(component);
}

template <class Number>
void convert(const Elements& elements, Number* destination, std::size_t destinationStride) {
  visitComponentType(elements.componentType, [&]<class Component>(Component component) {
    for (std::size_t i = 0; i < elements.count; ++i) {
      for (std::size_t c = 0; c < elements.components; ++c) {
        std::memcpy(&component, elements.data + i * elements.stride + c * sizeof component, sizeof component);
        destination[i * destinationStride + c] = convertComponent<Number>(component, elements.normalized);
      }
    }
  });
}

void requireUnsigned(int accessor, int componentType) {
  if (componentType != TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE &&
      componentType != TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT &&
      componentType != TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT) {
    malformed("the indices of accessor ", accessor, " have component type ", componentType,
              ", not an unsigned integer");
  }
}

std::size_t componentsOf(const tinygltf::Accessor& accessor) { return tinygltf::GetNumComponentsInType(accessor.type); }

}  // namespace

void convertToFloats(const Elements& elements, float* destination, std::size_t destinationStride) {
  convert(elements, destination, destinationStride);
}

void Accessors::requireComponents(int index, std::string_view use, std::size_t fewest, std::size_t most) const {
  const tinygltf::Accessor& accessor = gltf_.accessors[index];
  if (accessor.type == TINYGLTF_TYPE_MAT2) malformed("accessor ", index, " is a MAT2, which does not fit ", use);
  if (const std::size_t components = componentsOf(accessor); components < fewest || components > most) {
    malformed("accessor ", index, " has ", components, " components, but needs ", most, " for ", use);
  }
}

/// Completes a layout with the place of its data. A stride of 0 means tightly packed.
Elements Accessors::locate(int accessor, int view, std::uint64_t offset, Elements layout) {
  std::size_t size = 0;
  if (!visitComponentType(layout.componentType, [&](auto component) { size = layout.components * sizeof component; })) {
    malformed("accessor ", accessor, " has the unknown component type ", layout.componentType);
  }
  if (layout.stride == 0) layout.stride = size;
  if (layout.stride < size) {
    malformed("accessor ", accessor, " has elements of ", size, " bytes, but a byteStride of only ", layout.stride);
  }
  if (layout.count == 0) return layout;
  const Bytes bytes = buffers_.view(view);
  if (offset > bytes.size() || size > bytes.size() - offset ||
      layout.count - 1 > (bytes.size() - offset - size) / layout.stride) {
    malformed("accessor ", accessor, " reaches past the ", bytes.size(), " bytes of buffer view ", view);
  }
  layout.data = bytes.data() + offset;
  return layout;
}

/// The accessor must have a buffer view.
Elements Accessors::locateValues(int index) {
  const tinygltf::Accessor& accessor = gltf_.accessors[index];
  return locate(index, accessor.bufferView, accessor.byteOffset,
                {nullptr, accessor.count, gltf_.bufferViews[accessor.bufferView].byteStride, componentsOf(accessor),
                 accessor.componentType, accessor.normalized});
}

std::size_t Accessors::checkedCount(int index) {
  return gltf_.accessors[index].bufferView >= 0 ? locateValues(index).count : count(index);
}

template <class Number>
void Accessors::readInto(int index, Number* destination, std::size_t width) {
  const tinygltf::Accessor& accessor = gltf_.accessors[index];
  const Elements packed{
      nullptr, accessor.count, 0, componentsOf(accessor), accessor.componentType, accessor.normalized};
  if (accessor.bufferView >= 0) {
    convert(locateValues(index), destination, width);
  } else {
    for (std::size_t i = 0; i < packed.count; ++i) std::fill_n(destination + i * width, packed.components, Number{0});
  }
  if (!accessor.sparse.isSparse) return;

  const auto& sparse = accessor.sparse;
  Elements values = packed;
  values.count = sparse.count;
  if (values.count > accessor.count) malformed("accessor ", index, " has more sparse values than elements");
  values = locate(index, sparse.values.bufferView, sparse.values.byteOffset, values);
  requireUnsigned(index, sparse.indices.componentType);
  std::vector<std::uint32_t> places(values.count);
  const Elements placeLayout{nullptr, values.count, 0, 1, sparse.indices.componentType};
  convert(locate(index, sparse.indices.bufferView, sparse.indices.byteOffset, placeLayout), places.data(), 1);

  values.count = 1;
  for (const std::uint32_t place : places) {
    if (place >= accessor.count) {
      malformed("accessor ", index, " has the sparse index ", place, ", but only ", accessor.count, " elements");
    }
    convert(values, destination + place * width, width);
    values.data += values.stride;
  }
}

void Accessors::readFloats(int index, float* destination, std::size_t width) { readInto(index, destination, width); }

std::vector<float> Accessors::readFinite(int index, std::string_view use, std::size_t components) {
  requireComponents(index, use, components, components);
  std::vector<float> numbers(checkedCount(index) * components);
  readInto(index, numbers.data(), components);
  if (!std::all_of(numbers.begin(), numbers.end(), [](float number) { return std::isfinite(number); })) {
    malformed("accessor ", index, " holds a number that is not finite among its ", use);
  }
  return numbers;
}

std::vector<std::uint32_t> Accessors::readIndices(int index) {
  requireComponents(index, "indices", 1, 1);
  requireUnsigned(index, gltf_.accessors[index].componentType);
  std::vector<std::uint32_t> indices(checkedCount(index));
  readInto(index, indices.data(), 1);
  return indices;
}

}  // namespace tilerast::scene::loader
