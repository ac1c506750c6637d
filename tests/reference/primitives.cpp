#include "reference/primitives.hpp"

#include <algorithm>
#include <cstring>

namespace tilerast::test::reference {
namespace {

using VertexIds = std::vector<std::int64_t>;

struct VertexInputs {
  const SceneDraw& draw;
  std::uint32_t vertex, instance;

  template <class T>
  [[nodiscard]] T attribute(std::uint32_t location) const {
    const Stream& stream = draw.streams[location];
    const std::uint32_t divisor = stream.instanceDivisor;
    const glm::uvec4 words = stream.read(divisor == 0 ? vertex : draw.range.firstInstance + instance / divisor);
    if constexpr (std::is_same_v<T, glm::uvec4>) {
      return words;
    } else {
      return T(glm::uintBitsToFloat(words));
    }
  }
  [[nodiscard]] std::uint32_t vertexId() const { return vertex; }
  [[nodiscard]] std::uint32_t instanceId() const { return draw.range.firstInstance + instance; }
  [[nodiscard]] std::uint32_t drawId() const { return draw.drawId; }
};

std::vector<VertexIds> splitAtRestarts(const SceneDraw& draw) {
  std::vector<VertexIds> strips(1);
  for (std::uint32_t i = draw.range.firstIndex; i < draw.range.firstIndex + draw.range.indexCount; ++i) {
    if (!draw.indexType) {
      strips.back().push_back(i);
    } else if (draw.pipeline.primitiveRestart && draw.indices[i] == UINT32_MAX) {
      strips.emplace_back();
    } else {
      strips.back().push_back(std::int64_t{draw.indices[i]} + draw.range.baseVertex);
    }
  }
  return strips;
}

void assemble(const PipelineDesc& pipeline, const VertexIds& v, std::vector<VertexIds>& primitives) {
  const bool first = pipeline.raster.provokingVertex == ProvokingVertex::First;
  const Topology topology = pipeline.topology;
  for (std::size_t i = 0; i < v.size(); ++i) {
    const std::size_t left = v.size() - i;
    const std::size_t odd = i % 2;
    if (topology == Topology::Points) primitives.push_back({v[i]});
    if (topology == Topology::Lines && odd == 0 && left >= 2) primitives.push_back({v[i], v[i + 1]});
    if (topology == Topology::LineStrip && left >= 2) primitives.push_back({v[i], v[i + 1]});
    if (topology == Topology::LineLoop && v.size() >= 2) primitives.push_back({v[i], v[(i + 1) % v.size()]});
    if (left < 3) continue;
    if (topology == Topology::Triangles && i % 3 == 0) primitives.push_back({v[i], v[i + 1], v[i + 2]});
    if (topology == Topology::TriangleStrip) {
      primitives.push_back(first ? VertexIds{v[i], v[i + 1 + odd], v[i + 2 - odd]}
                                 : VertexIds{v[i + odd], v[i + 1 - odd], v[i + 2]});
    }
    if (topology == Topology::TriangleFan)
      primitives.push_back(first ? VertexIds{v[i + 1], v[i + 2], v[0]} : VertexIds{v[0], v[i + 1], v[i + 2]});
  }
}

bool hasAttributes(const SceneDraw& draw, std::int64_t vertex) {
  return vertex >= 0 && std::all_of(draw.streams.begin(), draw.streams.end(), [&](const Stream& stream) {
           return stream.instanceDivisor != 0 || stream.bytes.empty() ||
                  static_cast<std::size_t>(vertex) < stream.size();
         });
}

void emit(const SceneUniforms& u, const Corners& corners, std::uint32_t id, std::vector<Corners>& primitives) {
  if ((id & 2) == 0) primitives.push_back(corners);
  if ((id & 1) != 0) return;
  for (ShadedVertex& corner : primitives.emplace_back(corners.rbegin(), corners.rend())) {
    corner.position += glm::vec4(u.copyShift * corner.position.w, 0, 0);
    ++corner.varyings.flat.tag;
  }
}

}  // namespace

std::vector<Corners> primitivesOf(const SceneDraw& draw) {
  std::vector<VertexIds> assembled;
  for (const VertexIds& strip : splitAtRestarts(draw)) assemble(draw.pipeline, strip, assembled);

  std::vector<Corners> primitives;
  for (std::uint32_t instance = 0; instance < draw.range.instanceCount; ++instance) {
    for (std::uint32_t id = 0; id < assembled.size(); ++id) {
      const VertexIds& vertices = assembled[id];
      if (!std::all_of(vertices.begin(), vertices.end(), [&](std::int64_t v) { return hasAttributes(draw, v); }))
        continue;
      Corners corners(vertices.size());
      for (std::size_t i = 0; i < corners.size(); ++i) {
        const VertexInputs inputs{draw, static_cast<std::uint32_t>(vertices[i]), instance};
        corners[i].position = shadeVertex(draw.shader, draw.uniforms, inputs, corners[i].varyings);
      }
      if (draw.shader == ShaderKind::Emitting) {
        emit(draw.uniforms, corners, id + draw.range.firstInstance + instance, primitives);
      } else {
        primitives.push_back(corners);
      }
    }
  }
  return primitives;
}

}  // namespace tilerast::test::reference
