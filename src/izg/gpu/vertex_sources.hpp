// The course's vertex array as the library's attributes and indices.
#pragma once

#include <array>

#include <tilerast/command_buffer.hpp>
#include <tilerast/izg.hpp>

namespace tilerast::izg::detail {

/// How many components each attribute has; 0 if it is unused.
using ComponentCounts = std::array<std::uint8_t, maxAttribs>;

inline std::uint8_t componentsOf(AttribType type) { return static_cast<std::uint8_t>(type) & 7; }
inline bool isInteger(AttribType type) { return type >= AttribType::UINT; }
inline bool isKnown(AttribType type) {
  return type <= AttribType::VEC4 || (isInteger(type) && type <= AttribType::UVEC4);
}

struct VertexSources {
  std::array<Attribute, maxAttribs> attributes{};
  ComponentCounts components{};
  Span<const std::byte> indices;  ///< Empty for a draw without them.
  tilerast::IndexType indexType = tilerast::IndexType::Uint32;
  std::uint32_t vertices = 0;
};

/// Of the active vertex array. Fails unless every byte that the draw reads lies within its buffer.
Result<VertexSources> vertexSourcesOf(const GPUMemory& memory, std::uint32_t vertices);

void recordDraw(const VertexSources& sources, tilerast::CommandBuffer& commands);

}  // namespace tilerast::izg::detail
