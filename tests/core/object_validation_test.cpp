// Refusals of devices, pipelines, samplers, textures and images.
#include <cmath>

#include "core/validation_fixture.hpp"

namespace tilerast::test {
namespace {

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

}  // namespace
}  // namespace tilerast::test
