#include "packed_shape.hpp"

#include <limits>
#include <stdexcept>

#include <meshoptimizer.h>

namespace scenegen {
namespace {

/// Has no padding, since meshoptimizer compares vertices by their bytes.
struct PackedVertex {
  glm::i16vec4 position;
  glm::i8vec4 normal;
  glm::i16vec2 uv;
  glm::u8vec4 color;
};

PackedVertex quantize(const Vertex& vertex) {
  constexpr float colorStep = 5;  // Unseen under the textures, and it compresses far better than 1.
  PackedVertex packed{glm::vec4(glm::round(vertex.position * positionSteps), 0),
                      {},
                      glm::round(vertex.uv / uvRange * 32767.0F),
                      glm::vec4(glm::round(vertex.color * 255.0F / colorStep) * colorStep, 255)};
  const glm::vec4 normal(vertex.normal, 0);
  meshopt_encodeFilterOct(&packed.normal, 1, sizeof packed.normal, 7, &normal.x);
  return packed;
}

unsigned char* bytesOf(std::string& text) { return reinterpret_cast<unsigned char*>(text.data()); }

template <class Attribute>
Stream compress(const std::vector<PackedVertex>& vertices, Attribute PackedVertex::*member) {
  std::vector<Attribute> values;
  values.reserve(vertices.size());
  for (const PackedVertex& vertex : vertices) values.push_back(vertex.*member);
  std::string data(meshopt_encodeVertexBufferBound(values.size(), sizeof(Attribute)), '\0');
  data.resize(meshopt_encodeVertexBuffer(bytesOf(data), data.size(), values.data(), values.size(), sizeof(Attribute)));
  return {data, values.size(), sizeof(Attribute)};
}

Stream compress(const std::vector<std::uint32_t>& indices, std::size_t vertexCount) {
  std::string data(meshopt_encodeIndexBufferBound(indices.size(), vertexCount), '\0');
  data.resize(meshopt_encodeIndexBuffer(bytesOf(data), data.size(), indices.data(), indices.size()));
  return {data, indices.size(), sizeof(std::uint16_t)};
}

}  // namespace

PackedShape pack(const Shape& shape) {
  std::vector<PackedVertex> vertices;
  vertices.reserve(shape.vertices.size());
  for (const Vertex& vertex : shape.vertices) vertices.push_back(quantize(vertex));

  std::vector<std::uint32_t> indices(shape.indices.size());
  constexpr std::size_t size = sizeof(PackedVertex);
  meshopt_generateShadowIndexBuffer(indices.data(), shape.indices.data(), indices.size(), vertices.data(),
                                    vertices.size(), size, size);
  meshopt_optimizeVertexCacheStrip(indices.data(), indices.data(), indices.size(), vertices.size());
  vertices.resize(meshopt_optimizeVertexFetch(vertices.data(), indices.data(), indices.size(), vertices.data(),
                                              vertices.size(), size));
  if (vertices.size() > std::numeric_limits<std::uint16_t>::max())
    throw std::length_error("a shape is too large for 16-bit indices");

  // The versions of the codecs that EXT_meshopt_compression specifies.
  meshopt_encodeVertexVersion(0);
  meshopt_encodeIndexVersion(1);
  PackedShape packed{compress(indices, vertices.size()),
                     compress(vertices, &PackedVertex::position),
                     compress(vertices, &PackedVertex::normal),
                     compress(vertices, &PackedVertex::uv),
                     compress(vertices, &PackedVertex::color),
                     vertices.front().position,
                     vertices.front().position};
  for (const PackedVertex& vertex : vertices) {
    packed.lowest = glm::min(packed.lowest, glm::ivec3(vertex.position));
    packed.highest = glm::max(packed.highest, glm::ivec3(vertex.position));
  }
  return packed;
}

}  // namespace scenegen
