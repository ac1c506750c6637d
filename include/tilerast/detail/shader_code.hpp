// The calls between the library and compiled shaders: plain structs of rows, one row for 16 lanes of one value.
// Nothing here depends on the instruction set or on templates, so a shader translator could target it.
#pragma once

#include <cstddef>
#include <cstdint>

#include <tilerast/detail/uniform_type.hpp>
#include <tilerast/limits.hpp>
#include <tilerast/span.hpp>

namespace tilerast {
struct Sampler;
}

namespace tilerast::detail {

inline constexpr std::uint32_t kLanes = 16;

/// One 32-bit value for each lane. Integers are stored as their bits.
struct alignas(64) Row {
  float lane[kLanes];
};

constexpr std::uint32_t vectorsFor(std::uint32_t lanes) { return (lanes + kLanes - 1) / kLanes; }

// Textures.

enum class LevelSource : std::uint8_t {
  Gradients,        // ddx and ddy
  BiasedGradients,  // ddx, ddy and lod as a bias
  Explicit,         // lod
  Fetch,            // coord and lod hold integers; no filtering or wrapping
};

/// Only the rows that the other fields call for are set.
struct SampleRequest {
  Row coord[3], ddx[3], ddy[3], lod, reference;
  std::uint8_t dimensions;  // Coordinates given: 2 or 3.
  LevelSource source;
  bool compare;
};

struct TextureLayout;
struct BoundTexture;
/// Serves up to kBatchVectors requests of one kind, with four rows of results for each.
using SampleFunction = void (*)(const BoundTexture&, Span<const SampleRequest>, Row* rgba);

struct BoundTexture {
  SampleFunction sample;
  const TextureLayout* layout;
  const Sampler* sampler;
  std::int32_t size[3];
  std::int32_t levels;
};

/// What every stage of a draw can read.
struct DrawInputs {
  const std::byte* uniforms;
  const BoundTexture* textures;  // textureCount entries, then one that stands for an empty slot.
  std::uint32_t textureCount;
  std::uint32_t drawId;

  [[nodiscard]] const BoundTexture& texture(std::uint32_t slot) const {
    return textures[slot < textureCount ? slot : textureCount];
  }
};

// Stages. Lanes past `count` repeat a live lane, so that they are safe to run.

/// The rows of a shaded vertex are: position (4), varyings, point size (0 or 1), clip distances.
inline constexpr std::uint32_t kPositionRows = 4;

struct VertexBatch {
  const DrawInputs* draw;
  const Row* attributes[limits::attributes];  // For each location, 4 rows a vector.
  const std::uint32_t* vertexIds;
  std::uint32_t instanceId;
  std::uint32_t count;
  Row* shaded;  // ShaderLayout::vertexRows() a vector.
};

/// One vector of input primitives.
struct PrimitiveBatch {
  const DrawInputs* draw;
  const Row* corners;  // Three shaded vertices; those that the primitive lacks repeat its last.
  const std::uint32_t* primitiveIds;
  std::uint32_t instanceId;
  Row* emitted;                 // ShaderLayout::emittedCorners shaded vertices for each emission.
  std::uint16_t* emittedLanes;  // For each emission, a bit for each lane that made it.
  std::uint32_t emissions;
};

/// Interpolation data of up to 16 triangles, one a lane. Planes are relative to vertex 0, in pixels.
struct TrianglePlanes {
  struct Slope {
    Row x, y;
  };
  struct Varying {
    Row at0, to1, to2;  // The value at vertex 0, and its differences to vertices 1 and 2.
  };
  Row originX, originY;
  Slope weight1, weight2;  // Barycentric weights divided by w; both are 0 at vertex 0.
  Slope inverseW, depth;
  Row inverseWAt0, depthAt0;
  Row backFacing;                          // An integer, 0 or 1.
  Varying varyings[limits::varyings + 4];  // Then the point coordinate, rounded up to four.
};

/// The first rows of a vector of fragments. Its interpolated varyings follow.
enum FragmentInput : std::uint32_t { kTriangleRow, kXRow, kYRow, kWeight1Row, kWeight2Row, kWRow, kFirstVaryingRow };

/// A batch has at most this many vectors of fragments.
inline constexpr std::uint32_t kBatchVectors = 16;
/// Each result is contiguous over the batch, with a spare row, so that it can be read from any fragment on.
inline constexpr std::uint32_t kOutputStride = kBatchVectors + 1;
/// Where the results start. Each colour has four of them.
enum FragmentOutput : std::uint32_t { kKeepRow, kDepthRow = kOutputStride, kFirstColorRow = 2 * kOutputStride };

struct FragmentBatch;

/// A texture read at a varying does not depend on the shader, so the first one samples for the whole batch. That lets
/// the cache misses of all its vectors overlap.
struct VaryingTexels {
  static constexpr std::uint32_t keyOf(std::size_t varying, std::size_t dimensions) {
    return static_cast<std::uint32_t>(varying << 2 | dimensions);
  }

  static constexpr std::uint32_t kUnderFragment = 1;  // The key of a fetch at each fragment's own pixel.

  Row rgba[limits::textures][4 * kBatchVectors];
  SampleRequest requests[kBatchVectors];
  std::uint32_t rgbaKeys[limits::textures];  // 0 while a slot has not been read.
  std::uint32_t requestKey;
  Row spare[4];  // For a slot that is read at a second varying.
  /// Returns the four rows of one vector.
  const Row* (*read)(const FragmentBatch&, std::uint32_t slot, std::uint32_t key, std::uint32_t vector);
};

struct FragmentBatch {
  const DrawInputs* draw;
  const TrianglePlanes* triangles;
  const Row* inputs;
  Row* outputs;
  VaryingTexels* texels;
  std::uint32_t inputRows;  // For each vector.
  std::uint32_t count;

  [[nodiscard]] const Row* textureAt(std::uint32_t slot, std::uint32_t key, std::uint32_t vector) const {
    const bool known = slot < limits::textures && texels->rgbaKeys[slot] == key;
    return __builtin_expect(known, true) ? texels->rgba[slot] + 4 * vector : texels->read(*this, slot, key, vector);
  }
};

/// What a shader declares.
struct ShaderLayout {
  const UniformType* uniforms;  // Null if it needs none.
  std::uint32_t varyings;       // Components.
  std::uint32_t firstFlat, flatCount;
  std::uint32_t clipDistances;
  std::uint32_t colorOutputs;
  std::uint32_t maxEmissions;    // 0 without a primitive stage.
  std::uint32_t emittedCorners;  // 1, 2 or 3.
  bool hasFragmentStage, writesPointSize, usesPointCoord, usesQuads, mayDiscard, writesDepth, testsBeforeDiscard;

  [[nodiscard]] constexpr std::uint32_t pointSizeRow() const { return kPositionRows + varyings; }
  [[nodiscard]] constexpr std::uint32_t firstClipRow() const { return pointSizeRow() + (writesPointSize ? 1 : 0); }
  [[nodiscard]] constexpr std::uint32_t vertexRows() const { return firstClipRow() + clipDistances; }
  [[nodiscard]] constexpr std::uint32_t interpolated() const { return varyings + (usesPointCoord ? 2 : 0); }
  [[nodiscard]] constexpr std::uint32_t inputRows() const { return kFirstVaryingRow + interpolated(); }
  [[nodiscard]] constexpr bool isFlat(std::uint32_t varying) const { return varying - firstFlat < flatCount; }
};

struct ShaderEntries {
  void (*vertex)(const VertexBatch&) = nullptr;
  void (*primitive)(PrimitiveBatch&) = nullptr;
  void (*fragment)(const FragmentBatch&) = nullptr;
};

struct ShaderCode {
  ShaderLayout layout;
  ShaderEntries sse4, avx2, avx512, neon;  // Empty where it was not compiled.
};

}  // namespace tilerast::detail
