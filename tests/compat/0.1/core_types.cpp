// Each struct is made with its defaults, and from a list in the order of its fields.
#include <string>

#include "core.hpp"

namespace {
using namespace tilerast;

void enumerators() {
  using E = ErrorCode;
  CHECK(counts({E::Ok, E::InvalidHandle, E::InvalidValue, E::InvalidFormat, E::InvalidSize, E::OutOfRange,
                E::InvalidCommand, E::Cycle, E::LimitExceeded, E::Unsupported, E::OutOfMemory, E::CallbackFailed, E::Io,
                E::InvalidFile}));
  CHECK(counts({Isa::Best, Isa::Sse4, Isa::Avx2, Isa::Avx512, Isa::Neon}));
  CHECK(counts({Execution::Parallel, Execution::InOrder}));
  using H = ChannelType;
  CHECK(counts({H::Unorm8, H::Srgb8, H::Unorm16, H::Float16, H::Float32, H::Uint32}));
  CHECK(counts({Channel::Red, Channel::Green, Channel::Blue, Channel::Alpha}));
  CHECK(counts({RowOrder::TopFirst, RowOrder::BottomFirst}));
  CHECK(counts({LoadOp::Clear, LoadOp::Load, LoadOp::DontCare}) && counts({StoreOp::Store, StoreOp::Discard}));
  using C = CompareOp;
  CHECK(counts({C::Never, C::Less, C::Equal, C::LessEqual, C::Greater, C::NotEqual, C::GreaterEqual, C::Always}));
  using V = ComponentType;
  CHECK(counts({V::Float32, V::Float16, V::Unorm8, V::Snorm8, V::Unorm16, V::Snorm16, V::Uint8, V::Sint8, V::Uint16,
                V::Sint16, V::Uint32, V::Sint32}));
  CHECK(counts({IndexType::Uint8, IndexType::Uint16, IndexType::Uint32}));
  CHECK(counts({TextureKind::Flat, TextureKind::Array, TextureKind::Cube, TextureKind::Volume}));
  CHECK(counts({Filter::Nearest, Filter::Linear}) && counts({MipFilter::None, MipFilter::Nearest, MipFilter::Linear}));
  CHECK(counts({Wrap::Repeat, Wrap::MirroredRepeat, Wrap::ClampToEdge, Wrap::ClampToBorder}));
  using T = Topology;
  CHECK(counts({T::Triangles, T::TriangleStrip, T::TriangleFan, T::Lines, T::LineStrip, T::LineLoop, T::Points}));
  CHECK(counts({CullMode::None, CullMode::Back, CullMode::Front, CullMode::FrontAndBack}));
  CHECK(counts({FrontFace::CounterClockwise, FrontFace::Clockwise}));
  CHECK(counts({PolygonMode::Fill, PolygonMode::Line, PolygonMode::Point}));
  CHECK(counts({ProvokingVertex::First, ProvokingVertex::Last}));
  CHECK(counts({ClipRange::MinusOneToOne, ClipRange::ZeroToOne}));
  CHECK(counts({DepthClip::NearAndFar, DepthClip::NearOnly, DepthClip::Clamp}));
  using S = StencilOp;
  CHECK(counts({S::Keep, S::Zero, S::Replace, S::IncrementClamp, S::DecrementClamp, S::Invert, S::IncrementWrap,
                S::DecrementWrap}));
  using B = BlendFactor;
  CHECK(counts({B::Zero, B::One, B::SrcColor, B::OneMinusSrcColor, B::DstColor, B::OneMinusDstColor, B::SrcAlpha,
                B::OneMinusSrcAlpha, B::DstAlpha, B::OneMinusDstAlpha, B::ConstantColor, B::OneMinusConstantColor,
                B::ConstantAlpha, B::OneMinusConstantAlpha, B::SrcAlphaSaturate}));
  CHECK(counts({BlendOp::Add, BlendOp::Subtract, BlendOp::ReverseSubtract, BlendOp::Min, BlendOp::Max}));
  using L = LogicOp;
  CHECK(counts({L::Clear, L::And, L::AndReverse, L::Copy, L::AndInverted, L::NoOp, L::Xor, L::Or, L::Nor, L::Equivalent,
                L::Invert, L::OrReverse, L::CopyInverted, L::OrInverted, L::Nand, L::Set}));
  CHECK(counts({Rounding::Nearest, Rounding::Dither, Rounding::Down, Rounding::Wrap}));
}

// Limits may rise.
static_assert(limits::imageSize >= 16384 && limits::imagePitch >= 1ULL << 40 && limits::textureLayers >= 2048);
static_assert(limits::textureBytes >= 8ULL << 30 && limits::textures >= 16 && limits::anisotropy >= 16);
static_assert(limits::attributes >= 16 && limits::attributeStride >= 1 << 24 && limits::varyings >= 64);
static_assert(limits::clipDistances >= 8 && limits::emittedPrimitives >= 128 && limits::colorTargets >= 8);
static_assert(limits::pointSize >= 1024 && limits::passPrimitives >= 1ULL << 38 && limits::nesting >= 64);
static_assert(limits::commands >= 1 << 24 && limits::threads >= 1024);

void spans() {
  int numbers[] = {4, 5, 6};
  const Span<int> all = numbers;
  const Span<const int> two(numbers, 2);
  CHECK(all.size() == 3 && all.data() == numbers && all[2] == 6 && two.end() - two.begin() == 2);
  CHECK(Span<int>().empty() && !two.empty());
  const Span<std::byte> bytes = asBytes(numbers);
  const Span<const std::byte> readOnly = bytes;
  CHECK(readOnly.size() == 3 * sizeof(int));
}

void errors() {
  const Status failure(ErrorCode::Io, "why");
  CHECK(Status().ok() && Status().code() == ErrorCode::Ok && Status().message().empty());
  CHECK(!failure.ok() && failure.code() == ErrorCode::Io && failure.message() == "why");
  CHECK(Error(failure).code() == ErrorCode::Io && std::string(Error(failure).what()) == "why");
  Result<int> three = 3;
  const Result<int> none = failure;
  ++three.value();
  CHECK(three.ok() && three.status().ok() && three.value() == 4 && Result<int>(5).value() == 5);
  CHECK(!none.ok() && none.status().code() == ErrorCode::Io);
  int thrown = 0;
  try {
    failure.orThrow();
  } catch (const std::runtime_error&) {
    ++thrown;
  }
  try {
    static_cast<void>(none.value());
  } catch (const Error&) {
    ++thrown;
  }
  CHECK(thrown == 2);
}

void images() {
  const Format format{ChannelType::Unorm16, 3, {Channel::Green}};
  CHECK(format.type == ChannelType::Unorm16 && format.channelCount == 3 && format.order[0] == Channel::Green);
  CHECK(Format{}.type == ChannelType::Unorm8 && Format{}.channelCount == 4 && Format{}.order[3] == Channel::Alpha);
  using namespace formats;
  static_assert(bytesPerPixel(r8) == 1 && bytesPerPixel(rgb8) == 3 && bytesPerPixel(rgba8) == 4);
  static_assert(bytesPerPixel(rgba16f) == 8 && bytesPerPixel(r32f) == 4 && bytesPerPixel(rgba32f) == 16);
  static_assert(bgra8.order[0] == Channel::Blue && srgba8.type == ChannelType::Srgb8);
  static_assert(r32ui.type == ChannelType::Uint32 && bytesPerPixel(depth32f) == 4 && bytesPerPixel(stencil8) == 1);

  std::array<std::byte, 64> memory{};
  const BasicImageView<std::byte> writable{memory, 2, 3, r8, 16, RowOrder::BottomFirst, 4};
  const ConstImageView view = writable;
  CHECK(view.memory.size() == 64 && view.width == 2 && view.height == 3 && view.format.channelCount == 1);
  CHECK(view.rowPitch == 16 && view.rowOrder == RowOrder::BottomFirst && view.pixelPitch == 4);
  const ImageView absent;
  CHECK(absent.memory.empty() && absent.width == 0 && absent.height == 0 && absent.format.channelCount == 4);
  CHECK(absent.rowPitch == 0 && absent.rowOrder == RowOrder::TopFirst && absent.pixelPitch == 0);
  const Rect rect{-1, -2, 3, 4};
  CHECK(rect.x == -1 && rect.y == -2 && rect.width == 3 && rect.height == 4);
}

void passes() {
  Canvas canvas;
  const ColorAttachment color{canvas.view(), {1, 2, 3, 4}, LoadOp::Load, StoreOp::Discard};
  const DepthAttachment depth{canvas.view(), 0.5F, LoadOp::Load, StoreOp::Discard};
  const StencilAttachment stencil{canvas.view(), 9, LoadOp::DontCare, StoreOp::Discard};
  const PassDesc pass{{{{}, color}}, depth, stencil, 4, {5, 6}};
  CHECK(pass.colors[1].image.width == 4 && color.clear.z == 3 && color.load == LoadOp::Load);
  CHECK(pass.depth.image.width == 4 && depth.clear == 0.5F && depth.load == LoadOp::Load);
  CHECK(pass.stencil.image.width == 4 && stencil.clear == 9 && stencil.load == LoadOp::DontCare);
  CHECK(color.store == StoreOp::Discard && depth.store == StoreOp::Discard && stencil.store == StoreOp::Discard);
  CHECK(pass.samples == 4 && pass.origin == glm::uvec2(5, 6));
  const PassDesc d;
  CHECK(d.colors[7].clear == glm::dvec4(0) && d.depth.clear == 1 && d.stencil.clear == 0);
  CHECK(d.colors[7].load == LoadOp::Clear && d.depth.load == LoadOp::Clear && d.stencil.load == LoadOp::Clear);
  CHECK(d.colors[7].store == StoreOp::Store && d.depth.store == StoreOp::Store && d.stencil.store == StoreOp::Store);
  CHECK(d.samples == 1 && d.origin == glm::uvec2(0));

  const Viewport viewport{1, 2, 3, 4, 5, 6};
  CHECK(viewport.x == 1 && viewport.y == 2 && viewport.width == 3 && viewport.height == 4);
  CHECK(viewport.minDepth == 5 && viewport.maxDepth == 6 && Viewport{}.minDepth == 0 && Viewport{}.maxDepth == 1);
  const Clear clear{glm::dvec4(1), 0.5F, std::uint8_t{2}, 3};
  CHECK(clear.color == glm::dvec4(1) && clear.depth == 0.5F && clear.stencil == 2 && clear.colorTarget == 3);
  CHECK(!Clear{}.color && !Clear{}.depth && !Clear{}.stencil && Clear{}.colorTarget == 0);
}

void vertexInput() {
  const Attribute attribute{asBytes(kCover), 1, ComponentType::Snorm16, 8, 2, 3};
  CHECK(attribute.memory.size() == 24 && attribute.components == 1 && attribute.type == ComponentType::Snorm16);
  CHECK(attribute.stride == 8 && attribute.offset == 2 && attribute.instanceDivisor == 3);
  const Attribute d;
  CHECK(d.components == 4 && d.type == ComponentType::Float32 && d.stride + d.offset + d.instanceDivisor == 0);
  const Draw draw{1, 2, 3, 4};
  CHECK(draw.vertexCount == 1 && draw.instanceCount == 2 && draw.firstVertex == 3 && draw.firstInstance == 4);
  CHECK(Draw{}.instanceCount == 1 && Draw{}.vertexCount + Draw{}.firstVertex + Draw{}.firstInstance == 0);
  const DrawIndexed indexed{1, 2, 3, -4, 5};
  CHECK(indexed.indexCount == 1 && indexed.instanceCount == 2 && indexed.firstIndex == 3);
  CHECK(indexed.baseVertex == -4 && indexed.firstInstance == 5);
  const DrawIndexed i;
  CHECK(i.instanceCount == 1 && i.indexCount + i.firstIndex + i.firstInstance == 0 && i.baseVertex == 0);
}

void samplers() {
  const Sampler s{Filter::Nearest,
                  Filter::Linear,
                  MipFilter::None,
                  Wrap::MirroredRepeat,
                  Wrap::ClampToEdge,
                  Wrap::ClampToBorder,
                  glm::vec4(1),
                  2,
                  3,
                  4,
                  5,
                  CompareOp::Never};
  CHECK(s.magFilter == Filter::Nearest && s.minFilter == Filter::Linear && s.mipFilter == MipFilter::None);
  CHECK(s.wrapU == Wrap::MirroredRepeat && s.wrapV == Wrap::ClampToEdge && s.wrapW == Wrap::ClampToBorder);
  CHECK(s.borderColor.x == 1 && s.lodBias == 2 && s.minLod == 3 && s.maxLod == 4 && s.maxAnisotropy == 5);
  CHECK(s.compare == CompareOp::Never);
  const Sampler d;
  CHECK(d.magFilter == Filter::Linear && d.minFilter == Filter::Linear && d.mipFilter == MipFilter::Linear);
  CHECK(d.wrapU == Wrap::Repeat && d.wrapV == Wrap::Repeat && d.wrapW == Wrap::Repeat && d.borderColor == glm::vec4(0));
  CHECK(d.lodBias == 0 && d.minLod == -1000 && d.maxLod == 1000 && d.maxAnisotropy == 1);
  CHECK(d.compare == CompareOp::LessEqual);
  const TextureBinding binding{Texture(), s};
  CHECK(binding.texture.empty() && binding.sampler.lodBias == 2);
  const TextureDesc desc{{}, TextureKind::Cube, 2, false};
  CHECK(desc.images.empty() && desc.kind == TextureKind::Cube && desc.givenLevels == 2 && !desc.generateMipmaps);
  CHECK(TextureDesc{}.kind == TextureKind::Flat && TextureDesc{}.givenLevels == 1 && TextureDesc{}.generateMipmaps);
}

void pipelineFields() {
  const RasterState r{CullMode::Back,
                      FrontFace::Clockwise,
                      PolygonMode::Line,
                      ProvokingVertex::Last,
                      ClipRange::ZeroToOne,
                      DepthClip::Clamp,
                      DepthBias{1, 2, 3},
                      4,
                      5,
                      true};
  CHECK(r.cull == CullMode::Back && r.frontFace == FrontFace::Clockwise && r.polygonMode == PolygonMode::Line);
  CHECK(r.provokingVertex == ProvokingVertex::Last && r.clipRange == ClipRange::ZeroToOne);
  CHECK(r.depthClip == DepthClip::Clamp && r.depthBias.constant == 1 && r.depthBias.slope == 2);
  CHECK(r.depthBias.clamp == 3 && r.lineWidth == 4 && r.pointSize == 5 && r.alphaToCoverage);
  const StencilFace f{CompareOp::Equal, 1, StencilOp::Zero, StencilOp::Replace, StencilOp::Invert, 2, 3};
  CHECK(f.compare == CompareOp::Equal && f.reference == 1 && f.onPass == StencilOp::Zero);
  CHECK(f.onFail == StencilOp::Replace && f.onDepthFail == StencilOp::Invert && f.compareMask == 2 && f.writeMask == 3);
  const BlendEquation e{BlendFactor::DstColor, BlendFactor::SrcAlpha, BlendOp::Max};
  CHECK(e.src == BlendFactor::DstColor && e.dst == BlendFactor::SrcAlpha && e.op == BlendOp::Max);
  CHECK(!WriteMask{false}.red && !WriteMask{true, false}.green && !WriteMask{true, true, false}.blue);
  const TargetState target{Blend{e, {}}, WriteMask{true, true, true, false}};
  CHECK(target.blend.color.op == BlendOp::Max && target.blend.alpha.op == BlendOp::Add && !target.writeMask.alpha);
  CHECK(blends::over.color.src == BlendFactor::SrcAlpha && blends::over.color.dst == BlendFactor::OneMinusSrcAlpha);
  CHECK(blends::over.alpha.src == BlendFactor::One && blends::add.color.dst == BlendFactor::One);

  const PipelineDesc p{Shader(),
                       Topology::Lines,
                       true,
                       r,
                       DepthState{CompareOp::Greater, false},
                       StencilState{f, {}},
                       {target},
                       glm::vec4(2),
                       LogicOp::Xor,
                       Rounding::Dither};
  CHECK(p.shader.empty() && p.topology == Topology::Lines && p.primitiveRestart && p.raster.lineWidth == 4);
  CHECK(p.depth.compare == CompareOp::Greater && !p.depth.write && p.stencil.front.reference == 1);
  CHECK(p.stencil.back.reference == 0 && !p.targets[0].writeMask.alpha && p.blendConstant.x == 2);
  CHECK(p.logicOp == LogicOp::Xor && p.rounding == Rounding::Dither);
}

void pipelineDefaults() {
  const PipelineDesc p;
  CHECK(p.topology == Topology::Triangles && !p.primitiveRestart && p.blendConstant == glm::vec4(0));
  CHECK(p.depth.compare == CompareOp::Less && p.depth.write);
  CHECK(p.logicOp == LogicOp::Copy && p.rounding == Rounding::Nearest);
  const RasterState& r = p.raster;
  CHECK(r.cull == CullMode::None && r.frontFace == FrontFace::CounterClockwise && r.polygonMode == PolygonMode::Fill);
  CHECK(r.provokingVertex == ProvokingVertex::First && r.clipRange == ClipRange::MinusOneToOne);
  CHECK(r.depthClip == DepthClip::NearAndFar && r.depthBias.constant == 0 && r.depthBias.slope == 0);
  CHECK(r.depthBias.clamp == 0 && r.lineWidth == 1 && r.pointSize == 1 && !r.alphaToCoverage);
  const StencilFace& f = p.stencil.back;
  CHECK(f.compare == CompareOp::Always && f.reference == 0 && f.compareMask == 255 && f.writeMask == 255);
  CHECK(f.onPass == StencilOp::Keep && f.onFail == StencilOp::Keep && f.onDepthFail == StencilOp::Keep);
  const TargetState& t = p.targets[7];
  CHECK(t.blend.color.src == BlendFactor::One && t.blend.color.dst == BlendFactor::Zero);
  CHECK(t.blend.color.op == BlendOp::Add && t.writeMask.red && t.writeMask.green && t.writeMask.blue &&
        t.writeMask.alpha);
}

}  // namespace

void checkCoreTypes() {
  runAll({enumerators, spans, errors, images, passes, vertexInput, samplers, pipelineFields, pipelineDefaults});
}
