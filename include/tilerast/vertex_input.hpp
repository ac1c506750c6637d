// Where a draw finds its vertices. The memory is the caller's, at any alignment, and is read during Device::submit.
#pragma once

#include <cstddef>
#include <cstdint>

#include <tilerast/span.hpp>

namespace tilerast {

enum class ComponentType : std::uint8_t {
  // Read as float or vecN:
  Float32,
  Float16,
  Unorm8,
  Snorm8,
  Unorm16,
  Snorm16,
  // Read as Int, UInt, ivecN or uvecN:
  Uint8,
  Sint8,
  Uint16,
  Sint16,
  Uint32,
  Sint32,
};

/// One stream of values. Components that are not stored read as (0, 0, 0, 1).
struct Attribute {
  Span<const std::byte> memory;  ///< Empty leaves the location unused.
  std::uint32_t components = 4;  ///< 1 to 4.
  ComponentType type = ComponentType::Float32;
  std::size_t stride = 0;  ///< Bytes from a value to the next; 0 for tightly packed.
  std::size_t offset = 0;  ///< Bytes before the first value.
  /// 0 gives a value to each vertex; n gives one to every n instances.
  std::uint32_t instanceDivisor = 0;
};

enum class IndexType : std::uint8_t { Uint8, Uint16, Uint32 };

/// The fields are in the order of vkCmdDraw. A vertex or instance past the end of an attribute is an error.
struct Draw {
  std::uint32_t vertexCount = 0;
  std::uint32_t instanceCount = 1;
  std::uint32_t firstVertex = 0;
  /// Added to the instance id, and to the element that per-instance attributes read.
  std::uint32_t firstInstance = 0;
};

/// The fields are in the order of vkCmdDrawIndexed. A primitive is dropped if one of its indices, plus baseVertex, is
/// negative or past the end of an attribute that is set, whether or not the shader reads it.
struct DrawIndexed {
  std::uint32_t indexCount = 0;
  std::uint32_t instanceCount = 1;
  std::uint32_t firstIndex = 0;
  std::int32_t baseVertex = 0;
  std::uint32_t firstInstance = 0;
};

}  // namespace tilerast
