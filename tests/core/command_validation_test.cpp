// Refusals of commands.
#include <cmath>

#include "core/validation_fixture.hpp"

namespace tilerast::test {
namespace {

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
