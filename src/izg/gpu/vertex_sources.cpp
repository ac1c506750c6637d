#include "gpu/vertex_sources.hpp"

#include <algorithm>
#include <cstring>
#include <limits>

#include "report.hpp"

namespace tilerast::izg::detail {
namespace {

/// The buffer from `offset` on, which must hold at least `needed` bytes.
Result<Span<const std::byte>> bytesFrom(const GPUMemory& memory, std::int32_t id, std::uint64_t offset,
                                        std::uint64_t needed) {
  if (Status status = checkId(memory.buffers, memory.maxBuffers, id, "buffers"); !status.ok()) return status;
  const Buffer& buffer = memory.buffers[id];
  if (buffer.data == nullptr) return refusal(ErrorCode::InvalidHandle, "buffers[", id, "].data is null");
  if (offset > buffer.size || buffer.size - offset < needed) {
    return refusal(ErrorCode::OutOfRange, "buffers[", id, "] has ", buffer.size, " bytes, too few for ", needed,
                   " at offset ", offset);
  }
  return Span<const std::byte>(static_cast<const std::byte*>(buffer.data) + offset, buffer.size - offset);
}

/// Lowers `lastVertex` to the last one that the attribute has a value for.
Status addAttribute(const GPUMemory& memory, const VertexAttrib& attrib, Attribute& result, std::uint64_t& lastVertex) {
  if (!isKnown(attrib.type))
    return refusal(ErrorCode::InvalidFormat, "its type is ", attrib.type, ", which is not an AttribType");
  if (attrib.stride > limits::attributeStride) {
    return refusal(ErrorCode::LimitExceeded, "its stride is ", attrib.stride, ", above the limit of ",
                   limits::attributeStride);
  }
  const std::size_t valueBytes = sizeof(float) * componentsOf(attrib.type);
  const Result<Span<const std::byte>> bytes = bytesFrom(memory, attrib.bufferID, attrib.offset, valueBytes);
  if (!bytes.ok()) return bytes.status();
  // Float32 moves bits unchanged, so it carries integers too.
  result = {bytes.value(), componentsOf(attrib.type), ComponentType::Float32, attrib.stride};
  if (attrib.stride == 0) {
    result.instanceDivisor = 1;  // One value for all vertices.
  } else {
    lastVertex = std::min<std::uint64_t>(lastVertex, (bytes.value().size() - valueBytes) / attrib.stride);
  }
  return {};
}

template <class Index>
bool anyIndexAbove(Span<const std::byte> indices, std::uint64_t lastVertex) {
  if (lastVertex >= std::numeric_limits<Index>::max()) return false;
  const auto last = static_cast<Index>(lastVertex);
  Index found = 0;  // No early exit, so that the loop is vectorized.
  for (std::size_t i = 0; i < indices.size() / sizeof(Index); ++i) {
    Index index;
    std::memcpy(&index, indices.data() + i * sizeof index, sizeof index);
    found |= static_cast<Index>(index > last);
  }
  return found != 0;
}

template <class Index>
Status addIndices(const GPUMemory& memory, const VertexArray& array, tilerast::IndexType type, std::uint64_t lastVertex,
                  VertexSources& sources) {
  const std::size_t size = sizeof(Index) * sources.vertices;
  const Result<Span<const std::byte>> bytes = bytesFrom(memory, array.indexBufferID, array.indexOffset, size);
  if (!bytes.ok()) return refusal(bytes.status().code(), "the indices: ", bytes.status().message());
  sources.indices = {bytes.value().data(), size};
  sources.indexType = type;
  if (!anyIndexAbove<Index>(sources.indices, lastVertex)) return {};
  return refusal(ErrorCode::OutOfRange, "an index is past the ", lastVertex + 1, " vertices that the buffers hold");
}

Status addOrder(const GPUMemory& memory, const VertexArray& array, std::uint64_t lastVertex, VertexSources& sources) {
  if (array.indexBufferID < 0) {
    if (sources.vertices - 1 <= lastVertex) return {};
    return refusal(ErrorCode::OutOfRange, "it draws ", sources.vertices, " vertices, but the buffers hold ",
                   lastVertex + 1);
  }
  switch (array.indexType) {
    case IndexType::U8: return addIndices<std::uint8_t>(memory, array, tilerast::IndexType::Uint8, lastVertex, sources);
    case IndexType::U16:
      return addIndices<std::uint16_t>(memory, array, tilerast::IndexType::Uint16, lastVertex, sources);
    case IndexType::U32:
      return addIndices<std::uint32_t>(memory, array, tilerast::IndexType::Uint32, lastVertex, sources);
  }
  return refusal(ErrorCode::InvalidFormat, "indexType is ", array.indexType, ", which is not an IndexType");
}

}  // namespace

Result<VertexSources> vertexSourcesOf(const GPUMemory& memory, std::uint32_t vertices) {
  Status status = checkId(memory.vertexArrays, memory.maxVertexArrays, memory.activatedVertexArray, "vertexArrays");
  if (!status.ok()) return status;
  const VertexArray& array = memory.vertexArrays[memory.activatedVertexArray];

  VertexSources sources;
  sources.vertices = vertices;
  std::uint64_t lastVertex = UINT32_MAX;
  for (std::uint32_t i = 0; i < maxAttribs; ++i) {
    const VertexAttrib& attrib = array.vertexAttrib[i];
    if (attrib.type == AttribType::EMPTY || attrib.bufferID < 0) continue;
    status = addAttribute(memory, attrib, sources.attributes[i], lastVertex);
    if (!status.ok()) return refusal(status.code(), "vertexAttrib[", i, "]: ", status.message());
    sources.components[i] = componentsOf(attrib.type);
  }
  status = addOrder(memory, array, lastVertex, sources);
  if (!status.ok()) return status;
  return sources;
}

void recordDraw(const VertexSources& sources, tilerast::CommandBuffer& commands) {
  commands.setAttributes(sources.attributes);
  if (sources.indices.empty()) return commands.draw({sources.vertices});
  commands.setIndices(sources.indices, sources.indexType);
  commands.drawIndexed({sources.vertices});
}

}  // namespace tilerast::izg::detail
