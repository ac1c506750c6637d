// A validated pass and its draws: everything that the stages read. Built by the planner, constant afterwards.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>

#include <tilerast/detail/shader_code.hpp>
#include <tilerast/pass.hpp>
#include <tilerast/pipeline.hpp>
#include <tilerast/vertex_input.hpp>

#include "state/geometry.hpp"
#include "state/surface.hpp"

namespace tilerast::detail {

/// A pixel as a tile holds it, in planes of 32-bit words: one word for all 8-bit channels, else one for each channel.
using PixelWords = std::array<std::uint32_t, 4>;

struct Attachment {
  Surface surface;
  LoadOp load = LoadOp::Clear;
  StoreOp store = StoreOp::Store;
  PixelWords clear{};
  std::uint32_t firstPlane = 0;
  std::uint32_t planeCount = 0;  // 0 if absent.
  bool averagesSamples = false;

  [[nodiscard]] bool present() const { return planeCount != 0; }
};

inline constexpr std::uint32_t kDepthAttachment = limits::colorTargets;
inline constexpr std::uint32_t kStencilAttachment = limits::colorTargets + 1;
inline constexpr std::uint32_t kAttachments = limits::colorTargets + 2;

struct Framebuffer {
  std::array<Attachment, kAttachments> attachments;
  std::uint32_t planeCount = 0;
  std::uint32_t samples = 1;
  Box pixels;  // In the frame.
  Box tiles;

  [[nodiscard]] std::uint32_t tileCount() const { return static_cast<std::uint32_t>(tiles.width() * tiles.height()); }
  [[nodiscard]] std::uint32_t tileIndex(std::int32_t column, std::int32_t row) const {
    return static_cast<std::uint32_t>((row - tiles.top) * tiles.width() + column - tiles.left);
  }
};

struct PipelineData {
  PipelineDesc desc;
  const ShaderCode* code;
};

enum class TilePath : std::uint8_t {
  TestsOnly,  // No fragment shader runs.
  Deferred,   // Visibility first; each visible pixel is shaded once, later.
  Ordered,    // Shaded and merged in the order of the triangles.
};

/// What the depth and stencil tests may change.
enum class TestEffects : std::uint8_t {
  Skip,      // They do not run.
  None,      // They only rule fragments out.
  Failures,  // The stencil operations of failed tests apply.
  All,
};

/// How a draw writes one colour attachment.
struct TargetWrite {
  std::uint8_t attachment;
  std::uint8_t channels;  // A bit for each stored channel that it may change.
  bool blends;
  bool logic;
  bool replaces;   // The old pixel does not matter.
  bool addsBytes;  // blends::add on all channels of Unorm8: the source can be rounded before it is added.
};

/// What follows from a pipeline, a framebuffer and a device together.
struct DrawRules {
  const PipelineDesc* desc;
  const ShaderLayout* shader;
  const ShaderEntries* entries;
  std::uint32_t inputCorners;   // Of a primitive, before the primitive stage.
  std::uint32_t rasterCorners;  // And after it.
  std::uint32_t vertexRecords;  // Bin records of one vertex.

  TilePath path;
  TestEffects earlyTests;
  bool lateTests;
  bool testsDepth, writesDepth, testsStencil, clampsDepth, biasesDepth, alphaToCoverage;
  bool plainDepth;          // The only test is Less, on the depth as interpolated, and it runs early.
  bool overwritesPixels;    // Nothing of an earlier colour survives where it draws.
  bool shadesEachTriangle;  // Early tests must see the results of the triangle before.
  bool frontFacesFirst;     // Only the nearest depth is kept, so a group may be drawn in any order.
  std::uint32_t targetCount;
  std::array<TargetWrite, limits::colorTargets> targets;
};

struct ViewState {
  float scaleX, scaleY, offsetX, offsetY;  // From normalized device coordinates to sub-pixels.
  float minDepth, maxDepth;
  Box scissor;  // Within the framebuffer.
  Box pixels;   // Within the viewport too.
};

struct AttributeStream {
  const std::byte* data;
  std::size_t size;
  std::size_t stride;
  std::uint32_t instanceDivisor;
  std::uint8_t location;
  std::uint8_t components;
  ComponentType type;
};

struct AttributeSet {
  Span<const AttributeStream> streams;
  std::uint64_t vertexLimit;  // Vertices that all per-vertex streams hold.
};

struct ClearValues {
  std::array<PixelWords, 3> words;
  std::array<std::uint32_t, 3> attachment;
  std::uint32_t count;
};

/// A run of elements between two primitive restarts.
struct Strip {
  std::uint32_t start;           // Its first element.
  std::uint32_t firstPrimitive;  // Right only for a shader with a primitive stage.
};

/// A draw is cut into slots, each of which holds at most one primitive of one instance.
struct DrawCall {
  const DrawRules* rules;  // Null for a clear.
  const ClearValues* clear;
  const ViewState* view;
  const AttributeSet* attributes;
  DrawInputs inputs;
  const std::byte* indices;  // At the first index; null if there are none.
  std::atomic<std::uint64_t>* samplesPassed;
  std::int64_t baseVertex;
  std::uint64_t slotsPerInstance;
  std::uint32_t elementCount;
  std::uint32_t instanceCount;
  std::uint32_t firstInstance;
  IndexType indexType;
  bool restarts;
  /// With primitive restart: for each segment, the strip that reaches into it.
  Strip* strips;
};

}  // namespace tilerast::detail
