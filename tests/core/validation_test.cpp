// Every refusal has its code and names what is wrong, and a refused submission changes no pixel.
#include <cmath>

#include "core/checks.hpp"
#include "core/hooked_shader.hpp"

namespace tilerast::test {
namespace {

using enum ErrorCode;

/// The first value past the last enumerator.
template <class Enum>
Enum after(Enum last) {
  return static_cast<Enum>(static_cast<int>(last) + 1);
}

template <class Subject>
struct Mistake {
  void (*make)(Subject&);
  ErrorCode code;
  const char* message;
};

testing::AssertionResult fails(const Status& status, ErrorCode code, const std::string& message) {
  if (status.code() == code && status.message().find(message) != std::string::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "wanted code " << static_cast<int>(code) << " with \"" << message
                                     << "\", got code " << static_cast<int>(status.code()) << " with \""
                                     << status.message() << '"';
}

class Validation : public testing::Test {
 protected:
  Validation() { restart(); }

  /// Starts with a valid pass and callback, which must not run if a later command is refused.
  void restart() {
    commands_.reset();
    commands_.callback([this] { ran_ = true; });
    commands_.beginPass(passOn(picture_));
    commands_.endPass();
  }
  void beginDrawing() {
    commands_.beginPass(passOn(picture_));
    commands_.setPipeline(hookedPipeline());
    commands_.setUniforms(Paint{});
  }
  testing::AssertionResult refused(ErrorCode code, const std::string& message) {
    const Status status = sharedDevice().submit(commands_);
    restart();
    if (ran_ || picture_.hash() != Picture(8, 6).hash())
      return testing::AssertionFailure() << "commands ran: " << message;
    return fails(status, code, message);
  }

  Picture picture_{8, 6};
  Picture other_{8, 6};
  CommandBuffer commands_;
  bool ran_ = false;
};

TEST(Errors, AreThrownOnRequestWithTheirCodeAndMessage) {
  const auto thrownBy = [](const auto& call) -> Status {
    try {
      call();
      return {};
    } catch (const Error& error) {
      return {error.code(), error.what()};
    }
  };
  const Result<Device> refused = Device::create({.threads = 1025});
  EXPECT_TRUE(fails(thrownBy([&] { refused.status().orThrow(); }), LimitExceeded, "threads is 1025"));
  EXPECT_TRUE(fails(thrownBy([&] { return refused.value().isa(); }), LimitExceeded, "threads is 1025"));
  EXPECT_TRUE(thrownBy([] { Status().orThrow(); }).ok());
}

TEST_F(Validation, OfDevices) {
  const auto create = [](const DeviceDesc& desc) { return Device::create(desc).status(); };
  EXPECT_TRUE(
      fails(create({.threads = 1025}), LimitExceeded, "Device::create: threads is 1025, above the limit of 1024"));
  EXPECT_TRUE(fails(create({.isa = after(Isa::Neon)}), InvalidValue, "isa is 5"));
  EXPECT_TRUE(fails(create({.binBytes = (256 << 10) - 1}), LimitExceeded, "binBytes is 262143"));
  EXPECT_TRUE(fails(create({.binBytes = (std::size_t{4} << 30) + 1}), LimitExceeded, "binBytes is 4294967297"));
  const Isa foreign = isSupported(Isa::Neon) ? Isa::Avx2 : Isa::Neon;
  EXPECT_TRUE(fails(create({.isa = foreign}), Unsupported, std::string("does not support ") + isaName(foreign)));
  EXPECT_TRUE(fails(sharedDevice().submit(commands_, {after(Execution::InOrder)}), InvalidValue, "execution is 2"));

  Device device = smallestBinsDevice(3);
  const Device heir = std::move(device);
  EXPECT_EQ(heir.threads(), 3U);
  // NOLINTNEXTLINE(bugprone-use-after-move): that is the mistake
  EXPECT_TRUE(fails(device.submit(commands_), InvalidHandle, "the device was moved from"));
}

TEST_F(Validation, OfPipelines) {
  using P = PipelineDesc;
  const Mistake<P> mistakes[] = {
      {[](P& p) { p.shader = {}; }, InvalidHandle, "Pipeline::create: shader is empty"},
      {[](P& p) { p.topology = after(Topology::Points); }, InvalidValue, "topology is 7"},
      {[](P& p) { p.raster.cull = after(CullMode::FrontAndBack); }, InvalidValue, "raster.cull is 4"},
      {[](P& p) { p.raster.frontFace = after(FrontFace::Clockwise); }, InvalidValue, "raster.frontFace is 2"},
      {[](P& p) { p.raster.polygonMode = after(PolygonMode::Point); }, InvalidValue, "raster.polygonMode is 3"},
      {[](P& p) { p.raster.provokingVertex = after(ProvokingVertex::Last); }, InvalidValue, "provokingVertex is 2"},
      {[](P& p) { p.raster.clipRange = after(ClipRange::ZeroToOne); }, InvalidValue, "raster.clipRange is 2"},
      {[](P& p) { p.raster.depthClip = after(DepthClip::Clamp); }, InvalidValue, "raster.depthClip is 3"},
      {[](P& p) { p.raster.depthBias.slope = NAN; }, InvalidValue, "raster.depthBias is not finite"},
      {[](P& p) { p.raster.lineWidth = 0; }, InvalidValue, "raster.lineWidth is 0"},
      {[](P& p) { p.raster.lineWidth = 1025; }, LimitExceeded, "raster.lineWidth is 1025, above the limit of 1024"},
      {[](P& p) { p.raster.pointSize = NAN; }, InvalidValue, "raster.pointSize is nan"},
      {[](P& p) { p.raster.pointSize = INFINITY; }, LimitExceeded, "raster.pointSize is inf"},
      {[](P& p) { p.depth.compare = after(CompareOp::Always); }, InvalidValue, "depth.compare is 8"},
      {[](P& p) { p.stencil.front.compare = after(CompareOp::Always); }, InvalidValue, "stencil.front.compare is 8"},
      {[](P& p) { p.stencil.back.onPass = after(StencilOp::DecrementWrap); }, InvalidValue, "stencil.back.onPass is 8"},
      {[](P& p) { p.stencil.back.onFail = after(StencilOp::DecrementWrap); }, InvalidValue, "stencil.back.onFail is 8"},
      {[](P& p) { p.stencil.front.onDepthFail = after(StencilOp::DecrementWrap); }, InvalidValue, "onDepthFail is 8"},
      {[](P& p) { p.targets[7].blend.color.src = after(BlendFactor::SrcAlphaSaturate); }, InvalidValue,
       "targets[7].blend.color.src is 15"},
      {[](P& p) { p.targets[0].blend.alpha.dst = after(BlendFactor::SrcAlphaSaturate); }, InvalidValue,
       "targets[0].blend.alpha.dst is 15"},
      {[](P& p) { p.targets[1].blend.alpha.op = after(BlendOp::Max); }, InvalidValue, "targets[1].blend.alpha.op is 5"},
      {[](P& p) { p.logicOp = after(LogicOp::Set); }, InvalidValue, "logicOp is 16"},
      {[](P& p) { p.rounding = after(Rounding::Wrap); }, InvalidValue, "rounding is 4"},
  };
  for (const auto& mistake : mistakes) {
    P desc{scalarShader<Hooked>()};
    mistake.make(desc);
    EXPECT_TRUE(fails(Pipeline::create(desc).status(), mistake.code, mistake.message));
  }
}

TEST_F(Validation, OfImagesWhereverTheyAreUsed) {
  using I = ImageView;
  const Mistake<I> mistakes[] = {
      {[](I& i) { i.format.type = after(ChannelType::Uint32); }, InvalidFormat, "format.type is 6"},
      {[](I& i) { i.format.channelCount = 0; }, InvalidFormat, "format.channelCount is 0"},
      {[](I& i) { i.format.channelCount = 5; }, InvalidFormat, "format.channelCount is 5"},
      {[](I& i) { i.format.order[2] = Channel::Red; }, InvalidFormat, "format.order[2] is 0"},
      {[](I& i) { i.format.order[0] = after(Channel::Alpha); }, InvalidFormat, "format.order[0] is 4"},
      {[](I& i) { i.rowOrder = after(RowOrder::BottomFirst); }, InvalidValue, "rowOrder is 2"},
      {[](I& i) { i.height = 0; }, InvalidSize, "width x height is 8 x 0"},
      {[](I& i) { i.width = 16385; }, LimitExceeded, "width x height is 16385 x 6, above the limit of 16384"},
      {[](I& i) { i.memory = {}; }, OutOfRange, "memory is null"},
      {[](I& i) { i.rowPitch = SIZE_MAX; }, LimitExceeded, "rowPitch or pixelPitch is above the limit"},
      {[](I& i) { i.pixelPitch = 3; }, InvalidSize, "pixelPitch is 3, but a pixel takes 4 bytes"},
      {[](I& i) { i.rowPitch = 31; }, InvalidSize, "rowPitch is 31, but a row takes 32 bytes"},
      {[](I& i) {
         i.memory = {i.memory.data(), 191};
       },
       OutOfRange, "memory has 191 bytes, but 8 x 6 pixels need 192"},
      {[](I& i) { i.rowPitch = 33; }, OutOfRange, "memory has 192 bytes, but 8 x 6 pixels need 197"},
  };
  for (const auto& mistake : mistakes) {
    I image = other_.view();
    mistake.make(image);
    const std::string message = mistake.message;
    PassDesc pass;
    pass.colors[2].image = image;
    commands_.beginPass(pass);
    EXPECT_TRUE(refused(mistake.code, "command 3 (beginPass): colors[2].image." + message));
    commands_.copy(image, {0, 0, 1, 1}, picture_.view(), {0, 0});
    EXPECT_TRUE(refused(mistake.code, "(copy): source." + message));
    commands_.blit(picture_.view(), {0, 0, 1, 1}, image, {0, 0, 1, 1}, Filter::Linear);
    EXPECT_TRUE(refused(mistake.code, "(blit): destination." + message));
    EXPECT_TRUE(fails(Texture::create(image).status(), mistake.code, "Texture::create: images[0]." + message));
    EXPECT_TRUE(fails(Texture::view(image).status(), mistake.code, "Texture::view: image." + message));
  }
}

TEST_F(Validation, OfPasses) {
  using P = PassDesc;
  const Mistake<P> mistakes[] = {
      {[](P& p) { p.samples = 2; }, InvalidValue, "samples is 2, but must be 1 or 4"},
      {[](P& p) { p.colors[0].load = after(LoadOp::DontCare); }, InvalidValue, "colors[0].load is 3"},
      {[](P& p) { p.depth.store = after(StoreOp::Discard); }, InvalidValue, "depth.store is 2"},
      {[](P& p) { p.depth.image.format = formats::rgba8; }, InvalidFormat, "depth.image.format must be"},
      {[](P& p) { p.stencil.image = p.depth.image; }, InvalidFormat, "stencil.image.format must be"},
      {[](P& p) { p.depth.image.height = 5; }, InvalidSize, "depth.image is 8 x 5, but colors[0].image is 8 x 6"},
      {[](P& p) { p.colors[3] = p.colors[0]; }, InvalidValue, "colors[3].image shares memory with colors[0].image"},
      {[](P& p) { p.origin.x = 16377; }, LimitExceeded, "origin (16377, 0) puts the attachments past the limit"},
      {[](P& p) { p.origin.y = UINT32_MAX; }, LimitExceeded, "origin (0, 4294967295)"},
  };
  Picture depth(8, 6, formats::depth32f);
  for (const auto& mistake : mistakes) {
    P pass{{{{other_.view()}}}, {depth.view()}};
    mistake.make(pass);
    commands_.beginPass(pass);
    EXPECT_TRUE(refused(mistake.code, mistake.message));
  }
}

TEST_F(Validation, OfCommandsOutsideAPass) {
  using C = CommandBuffer;
  static std::uint64_t count;
  static const float values[17] = {};
  const Mistake<C> mistakes[] = {
      {[](C& c) { c.endPass(); }, InvalidCommand, "command 3 (endPass): it needs a pass"},
      {[](C& c) { c.draw({3}); }, InvalidCommand, "(draw): it needs a pass"},
      {[](C& c) { c.drawIndexed({3}); }, InvalidCommand, "(drawIndexed): it needs a pass"},
      {[](C& c) { c.clear({}); }, InvalidCommand, "(clear): it needs a pass"},
      {[](C& c) {
         c.setViewport({0, 0, 1, 1});
       },
       InvalidCommand, "(setViewport): it needs a pass"},
      {[](C& c) { c.setScissor({}); }, InvalidCommand, "(setScissor): it needs a pass"},
      {[](C& c) { c.setDrawId(1); }, InvalidCommand, "(setDrawId): it needs a pass"},
      {[](C& c) { c.beginQuery(&count); }, InvalidCommand, "(beginQuery): it needs a pass"},
      {[](C& c) { c.endQuery(); }, InvalidCommand, "(endQuery): it needs a pass"},
      {[](C& c) { c.beginPass({}); }, InvalidCommand, "the last pass has no endPass"},
      {[](C& c) { c.callback({}); }, InvalidHandle, "(callback): the function is empty"},
      {[](C& c) { c.setPipeline({}); }, InvalidHandle, "(setPipeline): the pipeline is an empty handle"},
      {[](C& c) { c.bindUniforms<Paint>(nullptr); }, InvalidValue, "the pointer is null"},
      {[](C& c) { c.setIndices({}, after(IndexType::Uint32)); }, InvalidFormat, "(setIndices): type is 3"},
      {[](C& c) {
         c.setIndices({nullptr, 4}, IndexType::Uint8);
       },
       OutOfRange, "the memory is null"},
      {[](C& c) { c.setAttributes(std::vector<Attribute>(17)); }, LimitExceeded,
       "17 attributes, above the limit of 16"},
      {[](C& c) {
         c.setAttributes({{}, {asBytes(values), 0}});
       },
       InvalidFormat, "attributes[1].components is 0"},
      {[](C& c) {
         c.setAttributes({{asBytes(values), 5}});
       },
       InvalidFormat, "attributes[0].components is 5"},
      {[](C& c) {
         c.setAttributes({{asBytes(values), 1, after(ComponentType::Sint32)}});
       },
       InvalidFormat, "type is 12"},
      {[](C& c) { c.setAttributes({{.memory = asBytes(values), .stride = SIZE_MAX}}); }, LimitExceeded, "stride is"},
      {[](C& c) { c.setAttributes({{.memory = asBytes(values), .offset = 53}}); }, OutOfRange, "at offset 53"},
      {[](C& c) { c.setAttributes({{.memory = asBytes(values), .offset = SIZE_MAX}}); }, OutOfRange, "has 68 bytes"},
      {[](C& c) {
         c.setAttributes({{{nullptr, 16}}});
       },
       OutOfRange, "attributes[0].memory is null"},
      {[](C& c) { c.setTextures(std::vector<TextureBinding>(17)); }, LimitExceeded,
       "17 textures, above the limit of 16"},
      {[](C& c) { c.setTextures({TextureBinding{}}); }, InvalidHandle, "textures[0].texture is an empty handle"},
      {[](C& c) { c.execute(C()); }, InvalidHandle, "(execute): the command buffer was destroyed"},
      {[](C& c) { c.execute(c); }, Cycle, "(execute): the command buffers form a cycle"},
      {[](C& c) { const C heir = std::move(c); }, InvalidHandle, "the command buffer was moved from"},
      {[](C& c) { c.beginPass({}), c.draw({3}); }, InvalidCommand, "(draw): no pipeline is set"},
      {[](C& c) { c.beginPass({}), c.setPipeline(hookedPipeline()), c.draw({3}); }, InvalidCommand,
       "no uniforms are set, but the shader needs tilerast::test::Paint"},
  };
  for (const auto& mistake : mistakes) {
    mistake.make(commands_);
    EXPECT_TRUE(refused(mistake.code, mistake.message));
  }
}

TEST_F(Validation, OfCommandsInAPass) {
  using C = CommandBuffer;
  static std::uint64_t count;
  static const glm::vec4 values[5] = {};
  static const Attribute perInstance{.memory = asBytes(values), .instanceDivisor = 2};
  const Mistake<C> mistakes[] = {
      {[](C& c) { c.beginPass({}); }, InvalidCommand, "command 6 (beginPass): it cannot be in a pass"},
      {[](C& c) { c.copy({}, {}, {}, {}); }, InvalidCommand, "(copy): it cannot be in a pass"},
      {[](C& c) { c.blit({}, {}, {}, {}, Filter::Linear); }, InvalidCommand, "(blit): it cannot be in a pass"},
      {[](C& c) {
         c.setViewport({0, 0, 0, 1});
       },
       InvalidSize, "width x height is 0 x 1"},
      {[](C& c) {
         c.setViewport({0, 0, 1, 0});
       },
       InvalidSize, "width x height is 1 x 0"},
      {[](C& c) {
         c.setViewport({0, 0, 1, 1, NAN});
       },
       InvalidValue, "a field is not finite"},
      {[](C& c) {
         c.setViewport({0, 9, 1, 32760});
       },
       LimitExceeded, "an edge is at 32769, past the limit of 32768"},
      {[](C& c) { c.clear({.colorTarget = 8}); }, LimitExceeded, "colorTarget is 8"},
      {[](C& c) { c.beginQuery(nullptr); }, InvalidValue, "samplesPassed is null"},
      {[](C& c) { c.beginQuery(&count), c.beginQuery(&count); }, InvalidCommand, "queries do not nest"},
      {[](C& c) { c.beginQuery(&count); }, InvalidCommand, "(endPass): a query has no endQuery"},
      {[](C& c) { c.endQuery(); }, InvalidCommand, "no query has begun"},
      {[](C& c) { c.setUniforms(1.0F), c.draw({3}); }, InvalidCommand, "the uniforms are float, but the shader needs"},
      {[](C& c) {
         c.setAttributes({{asBytes(values)}}), c.draw({3, 1, 3});
       },
       OutOfRange, "firstVertex + vertexCount is 6, but the attributes hold 5"},
      {[](C& c) {
         c.draw({3, 1, UINT32_MAX});
       },
       OutOfRange, "firstVertex + vertexCount is 4294967298"},
      {[](C& c) { c.drawIndexed({3}); }, OutOfRange, "firstIndex + indexCount is 3, but setIndices gave 0"},
      {[](C& c) {
         c.setIndices(asBytes(values), IndexType::Uint16), c.drawIndexed({3, 1, 38});
       },
       OutOfRange, "is 41, but setIndices gave 40"},
      {[](C& c) {
         c.draw({3, 2, 0, UINT32_MAX});
       },
       OutOfRange, "firstInstance + instanceCount does not fit 32 bits"},
      {[](C& c) {
         c.setAttributes({perInstance}), c.draw({3, 9, 0, 1});
       },
       OutOfRange, "need 6 values of attributes[0], which has 5"},
      {[](C& c) {
         c.draw({UINT32_MAX, UINT32_MAX});
       },
       LimitExceeded, "the pass has more than the limit of"},
  };
  for (const auto& mistake : mistakes) {
    beginDrawing();
    mistake.make(commands_);
    commands_.endPass();
    EXPECT_TRUE(refused(mistake.code, mistake.message));
  }

  beginDrawing();
  commands_.setTextures({{Texture::view(picture_.view()).value()}});
  commands_.draw({3});
  EXPECT_TRUE(refused(InvalidCommand, "textures[0] views an attachment of this pass"));
}

TEST_F(Validation, OfSamplers) {
  using S = Sampler;
  const Mistake<S> mistakes[] = {
      {[](S& s) { s.magFilter = after(Filter::Linear); }, InvalidValue, "textures[1].sampler.magFilter is 2"},
      {[](S& s) { s.minFilter = after(Filter::Linear); }, InvalidValue, "minFilter is 2"},
      {[](S& s) { s.mipFilter = after(MipFilter::Linear); }, InvalidValue, "mipFilter is 3"},
      {[](S& s) { s.wrapU = after(Wrap::ClampToBorder); }, InvalidValue, "wrapU is 4"},
      {[](S& s) { s.wrapV = after(Wrap::ClampToBorder); }, InvalidValue, "wrapV is 4"},
      {[](S& s) { s.wrapW = after(Wrap::ClampToBorder); }, InvalidValue, "wrapW is 4"},
      {[](S& s) { s.compare = after(CompareOp::Always); }, InvalidValue, "compare is 8"},
      {[](S& s) { s.lodBias = INFINITY; }, InvalidValue, "lodBias is not finite"},
      {[](S& s) { s.minLod = 1001; }, InvalidValue, "minLod is 1001"},
      {[](S& s) { s.maxLod = NAN; }, InvalidValue, "maxLod, nan"},
      {[](S& s) { s.maxAnisotropy = 0; }, InvalidValue, "maxAnisotropy is 0"},
      {[](S& s) { s.maxAnisotropy = 17; }, LimitExceeded, "maxAnisotropy is 17, above the limit of 16"},
  };
  const Texture texture = Texture::create(other_.view()).value();
  for (const auto& mistake : mistakes) {
    S sampler;
    mistake.make(sampler);
    commands_.setTextures({{texture}, {texture, sampler}});
    EXPECT_TRUE(refused(mistake.code, mistake.message));
  }
}

TEST_F(Validation, OfTextures) {
  const Picture half(4, 3), floats(8, 6, formats::r32f);
  const ConstImageView image = other_.view();
  using Images = std::vector<ConstImageView>;
  const auto create = [](const Images& images, TextureKind kind, std::uint32_t levels = 1) {
    return Texture::create({images, kind, levels}).status();
  };
  using enum TextureKind;
  EXPECT_TRUE(fails(create({}, Flat), InvalidSize, "Texture::create: images is empty"));
  EXPECT_TRUE(fails(create({image}, after(Volume)), InvalidValue, "kind is 4"));
  EXPECT_TRUE(fails(create({image}, Flat, 0), InvalidSize, "givenLevels is 0"));
  EXPECT_TRUE(fails(create(Images(5, image), Flat, 5), InvalidSize, "givenLevels is 5, but this size has only 4"));
  EXPECT_TRUE(fails(create({image, image}, Flat), InvalidSize, "images has 2 elements"));
  EXPECT_TRUE(fails(create({image, image, half.view()}, Array, 2), InvalidSize, "images has 3 elements"));
  EXPECT_TRUE(fails(create({image, image}, Flat, 2), InvalidSize, "images[1] is 8 x 6, but level 1 is 4 x 3"));
  EXPECT_TRUE(fails(create({image, floats.view()}, Array), InvalidFormat, "images[1].format differs"));
  EXPECT_TRUE(fails(create({image, {}}, Array), InvalidSize, "images[1].width x height is 0 x 0"));
  EXPECT_TRUE(fails(create(Images(6, image), Cube), InvalidSize, "a cube's faces must be square"));
  EXPECT_TRUE(fails(create(Images(2049, image), Array), LimitExceeded, "more layers than the limit of 2048"));
  const Picture large(1100, 1100, formats::r8);
  EXPECT_TRUE(fails(create(Images(2048, large.view()), Array), LimitExceeded, "above the limit of 8589934592"));

  const Images smaller = {half.view()};
  EXPECT_TRUE(fails(Texture().update(smaller), InvalidHandle, "Texture::update: the texture is empty or a view"));
  EXPECT_TRUE(fails(Texture::view(image).value().update(smaller), InvalidHandle, "empty or a view"));
  EXPECT_TRUE(
      fails(Texture::create(image).value().update(smaller), InvalidSize, "Texture::update: images[0] is 4 x 3"));
}

TEST_F(Validation, OfCopiesAndBlits) {
  Picture ids(8, 6, formats::r32ui), moreIds(8, 6, formats::r32ui);
  const Rect corner{0, 0, 2, 2};
  commands_.copy(other_.view(), {0, 0, 0, 2}, picture_.view(), {0, 0});
  EXPECT_TRUE(refused(InvalidSize, "the rectangle in the source is empty"));
  commands_.copy(other_.view(), {-1, 0, 2, 2}, picture_.view(), {0, 0});
  EXPECT_TRUE(refused(OutOfRange, "at (-1, 0) reaches outside the source"));
  commands_.copy(other_.view(), {1, 1, UINT32_MAX, 2}, picture_.view(), {0, 0});
  EXPECT_TRUE(refused(OutOfRange, "reaches outside the source"));
  commands_.copy(other_.view(), corner, picture_.view(), {0, 5});
  EXPECT_TRUE(refused(OutOfRange, "reaches outside the destination, which is 8 x 6"));
  commands_.copy(picture_.view(), corner, picture_.view(), {1, 1});
  EXPECT_TRUE(refused(InvalidValue, "share memory"));
  commands_.copy(ids.view(), corner, picture_.view(), {0, 0});
  EXPECT_TRUE(refused(InvalidFormat, "Uint32 does not convert"));
  commands_.blit(ids.view(), corner, moreIds.view(), corner, Filter::Linear);
  EXPECT_TRUE(refused(InvalidFormat, "Uint32 cannot be filtered"));
  commands_.blit(other_.view(), corner, picture_.view(), corner, after(Filter::Linear));
  EXPECT_TRUE(refused(InvalidValue, "filter is 2"));
}

TEST_F(Validation, OfNesting) {
  std::vector<CommandBuffer> chain(limits::nesting + 1);
  for (std::size_t i = 0; i + 1 < chain.size(); ++i) chain[i].execute(chain[i + 1]);
  EXPECT_EQ(sharedDevice().submit(chain[0]).message(), "");
  commands_.execute(chain[0]);
  EXPECT_TRUE(refused(LimitExceeded, "nest deeper than the limit of 64"));

  chain.back().execute(chain[62]);
  commands_.execute(chain[60]);
  EXPECT_TRUE(refused(Cycle, "command 3 (execute): command 0 (execute): "));

  // Each level doubles the work, which must be cut short.
  chain.back().reset();
  for (int i = 0; i < 5000; ++i) chain.back().setIndices({}, IndexType::Uint8);
  for (std::size_t i = 0; i + 1 < chain.size(); ++i) chain[i].execute(chain[i + 1]);
  commands_.execute(chain[10]);
  EXPECT_TRUE(refused(LimitExceeded, "more than the limit of 16777216 commands"));
}

TEST_F(Validation, OfASubmitFromACallback) {
  Status inner;
  commands_.callback([&] { inner = sharedDevice().submit(CommandBuffer()); });
  sharedDevice().submit(commands_).orThrow();
  EXPECT_TRUE(fails(inner, InvalidCommand, "a callback cannot submit to the device that runs it"));
}

}  // namespace
}  // namespace tilerast::test
