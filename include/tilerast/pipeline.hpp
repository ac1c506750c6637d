// A pipeline is a shader with all fixed-function state. Fields mean what they mean in Vulkan and OpenGL.
#pragma once

#include <array>
#include <cstdint>
#include <memory>

#include <glm/vec4.hpp>

#include <tilerast/compare_op.hpp>
#include <tilerast/detail/glm_layout.hpp>
#include <tilerast/limits.hpp>
#include <tilerast/status.hpp>

namespace tilerast {
namespace detail {
struct ShaderCode;
struct PipelineData;
struct Access;
}  // namespace detail

/// The `Uniforms` of a shader that needs none.
struct NoUniforms {};

/// Names compiled shader code, which lives as long as the program.
/// It comes from TILERAST_EXPORT_SHADER (shader.hpp) or scalarShader (scalar_shader.hpp).
class Shader {
 public:
  /// An empty handle.
  Shader() = default;
  explicit Shader(const detail::ShaderCode& code) : code_(&code) {}

  [[nodiscard]] bool empty() const { return code_ == nullptr; }

 private:
  friend struct detail::Access;
  const detail::ShaderCode* code_ = nullptr;
};

enum class Topology : std::uint8_t { Triangles, TriangleStrip, TriangleFan, Lines, LineStrip, LineLoop, Points };
enum class CullMode : std::uint8_t { None, Back, Front, FrontAndBack };
/// The winding of a front face as it appears in the image.
enum class FrontFace : std::uint8_t { CounterClockwise, Clockwise };
enum class PolygonMode : std::uint8_t { Fill, Line, Point };
/// The vertex of a primitive that gives the flat varyings: first as in Vulkan, or last as in OpenGL.
enum class ProvokingVertex : std::uint8_t { First, Last };
/// The range of z / w between the near and far planes: OpenGL's (and glm's default), or Vulkan's.
enum class ClipRange : std::uint8_t { MinusOneToOne, ZeroToOne };
enum class DepthClip : std::uint8_t {
  NearAndFar,
  NearOnly,  ///< Depths beyond the far plane are drawn as they are.
  Clamp,     ///< Neither plane clips; depths are clamped to the viewport's range.
};

/// Adds `constant` steps of float precision and `slope` times the depth change per pixel to a triangle's depth.
struct DepthBias {
  float constant = 0;
  float slope = 0;
  float clamp = 0;  ///< The largest bias if positive, the smallest if negative.
};

struct RasterState {
  CullMode cull = CullMode::None;
  FrontFace frontFace = FrontFace::CounterClockwise;
  PolygonMode polygonMode = PolygonMode::Fill;
  ProvokingVertex provokingVertex = ProvokingVertex::First;
  ClipRange clipRange = ClipRange::MinusOneToOne;
  DepthClip depthClip = DepthClip::NearAndFar;
  DepthBias depthBias{};
  float lineWidth = 1;  ///< Pixels.
  float pointSize = 1;  ///< Pixels, unless the shader writes its own.
  /// In a multisampled pass, the alpha of output 0 selects that share of the samples.
  bool alphaToCoverage = false;
};

/// Applies if the pass has a depth attachment. {CompareOp::Always, false} turns it off.
struct DepthState {
  CompareOp compare = CompareOp::Less;
  bool write = true;
};

enum class StencilOp : std::uint8_t {
  Keep,
  Zero,
  Replace,
  IncrementClamp,
  DecrementClamp,
  Invert,
  IncrementWrap,
  DecrementWrap
};

/// The test is `(reference & compareMask) OP (stored & compareMask)`. The default does nothing.
struct StencilFace {
  CompareOp compare = CompareOp::Always;
  std::uint8_t reference = 0;
  StencilOp onPass = StencilOp::Keep;
  StencilOp onFail = StencilOp::Keep;
  StencilOp onDepthFail = StencilOp::Keep;
  std::uint8_t compareMask = 0xFF;
  std::uint8_t writeMask = 0xFF;
};

/// Applies if the pass has a stencil attachment. Points and lines are front-facing.
struct StencilState {
  StencilFace front{};
  StencilFace back{};
};

enum class BlendFactor : std::uint8_t {
  Zero,
  One,
  SrcColor,
  OneMinusSrcColor,
  DstColor,
  OneMinusDstColor,
  SrcAlpha,
  OneMinusSrcAlpha,
  DstAlpha,
  OneMinusDstAlpha,
  ConstantColor,
  OneMinusConstantColor,
  ConstantAlpha,
  OneMinusConstantAlpha,
  SrcAlphaSaturate
};
/// Min and Max ignore the factors.
enum class BlendOp : std::uint8_t { Add, Subtract, ReverseSubtract, Min, Max };

/// `source * src OP destination * dst`. The default replaces the destination.
struct BlendEquation {
  BlendFactor src = BlendFactor::One;
  BlendFactor dst = BlendFactor::Zero;
  BlendOp op = BlendOp::Add;
};

struct Blend {
  BlendEquation color{};
  BlendEquation alpha{};
};

namespace blends {
/// Source over destination, for colours that are not premultiplied.
inline constexpr Blend over{{BlendFactor::SrcAlpha, BlendFactor::OneMinusSrcAlpha},
                            {BlendFactor::One, BlendFactor::OneMinusSrcAlpha}};
inline constexpr Blend add{{BlendFactor::One, BlendFactor::One}, {BlendFactor::One, BlendFactor::One}};
}  // namespace blends

/// Which channels a draw may change.
struct WriteMask {
  bool red = true;
  bool green = true;
  bool blue = true;
  bool alpha = true;
};

struct TargetState {
  Blend blend{};
  WriteMask writeMask{};
};

/// Bitwise combination of source and destination, in OpenGL's order.
enum class LogicOp : std::uint8_t {
  Clear,
  And,
  AndReverse,
  Copy,
  AndInverted,
  NoOp,
  Xor,
  Or,
  Nor,
  Equivalent,
  Invert,
  OrReverse,
  CopyInverted,
  OrInverted,
  Nand,
  Set
};

/// How colours become the values of an 8-bit target.
enum class Rounding : std::uint8_t {
  Nearest,
  Dither,  ///< Down or up by a 4x4 ordered pattern, so that the mean is kept.
  Down,
  /// Like Down, but a blended value outside 0..1 is not clamped: it is cut to an integer and keeps its low 8 bits.
  /// On sRGB channels it is the same as Down.
  Wrap,
};

struct PipelineDesc {
  Shader shader;
  Topology topology = Topology::Triangles;
  /// The largest value of the index type ends a strip, fan or loop, or drops an unfinished primitive of a list.
  bool primitiveRestart = false;
  RasterState raster{};
  DepthState depth{};
  StencilState stencil{};
  std::array<TargetState, limits::colorTargets> targets{};  ///< One for each of PassDesc::colors.
  glm::vec4 blendConstant{0.0F};
  /// Anything but Copy turns blending off, and applies to Unorm8, Unorm16 and Uint32 targets.
  LogicOp logicOp = LogicOp::Copy;
  Rounding rounding = Rounding::Nearest;
};

/// An immutable shared handle, usable from any thread and on any device. Creating one compiles nothing.
class Pipeline {
 public:
  /// An empty handle.
  Pipeline() = default;

  /// Checks and copies the state.
  static Result<Pipeline> create(const PipelineDesc& desc);

  [[nodiscard]] bool empty() const { return data_ == nullptr; }

 private:
  friend struct detail::Access;
  std::shared_ptr<const detail::PipelineData> data_;
};

}  // namespace tilerast
