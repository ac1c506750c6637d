// Input that passes validation but makes no sense draws nothing wrong and touches no other memory.
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <limits>

#include "core/checks.hpp"
#include "support/probes.hpp"

namespace tilerast::test {
namespace {

constexpr float kInfinity = std::numeric_limits<float>::infinity();

/// Copies of memory that begin or end at a page which may not be touched.
class Fences {
 public:
  explicit Fences(bool atEnd) : atEnd_(atEnd) {}
  Fences(const Fences&) = delete;
  Fences& operator=(const Fences&) = delete;
  ~Fences() {
    for (const Span<std::byte>& mapping : mappings_) munmap(mapping.data(), mapping.size());
  }

  Span<std::byte> copy(Span<const std::byte> bytes) {
    const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
    const std::size_t open = (bytes.size() + page - 1) / page * page;
    void* const mapping = mmap(nullptr, open + 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    std::byte* start = mappings_.emplace_back(static_cast<std::byte*>(mapping), open + 2 * page).data() + page;
    if (mprotect(start, open, PROT_READ | PROT_WRITE) != 0) throw std::runtime_error("cannot map memory");
    if (atEnd_) start += open - bytes.size();
    std::copy(bytes.begin(), bytes.end(), start);
    return {start, bytes.size()};
  }
  ImageView copy(Picture& picture) {
    ImageView view = picture.view();
    if (picture.present()) view.memory = copy(view.memory);
    return view;
  }

 private:
  bool atEnd_;
  std::vector<Span<std::byte>> mappings_;
};

TEST(HostileInput, NoByteBesideAViewIsTouched) {
  for (std::uint32_t seed = 0; seed < 300; ++seed) {
    Scene scene = randomScene(seed, Judge::Itself);
    Fences fences(seed % 4 != 0);
    SceneDraw& draw = scene.draws[0];
    PassDesc pass{.samples = scene.samples};
    for (SceneAttachment& attachment : scene.attachments)
      attachment.picture = attachment.picture.cropped({0, 0, seed % 19 + 1, 20});
    for (int i = 0; i < kDepth; ++i) pass.colors[i] = {fences.copy(scene.attachments[i].picture), {}, LoadOp::Load};
    pass.depth = {fences.copy(scene.attachments[kDepth].picture), 1, LoadOp::Load};
    pass.stencil = {fences.copy(scene.attachments[kStencil].picture), 0, LoadOp::Load};
    std::vector<Attribute> attributes;
    for (const Stream& stream : draw.streams)
      attributes.emplace_back(stream.attribute()).memory = fences.copy(stream.bytes);
    draw.pipeline.shader = simdSceneShader(draw.shader);
    const std::vector<std::byte> indices = draw.indexBytes();

    CommandBuffer commands;
    commands.beginPass(pass);
    commands.setPipeline(Pipeline::create(draw.pipeline).value());
    commands.setUniforms(draw.uniforms);
    commands.setAttributes(attributes);
    if (draw.texture) {
      Picture& image = draw.texture->images[0];
      image = image.cropped({0, 0, image.view().width, image.view().height});
      commands.setTextures(
          {{(seed % 3 == 0 ? Texture::create(fences.copy(image)) : Texture::view(fences.copy(image))).value(),
            draw.texture->sampler}});
    }
    if (draw.indexType) {
      commands.setIndices(fences.copy(indices), *draw.indexType);
      commands.drawIndexed(draw.range);
    } else {
      commands.draw({draw.range.indexCount, draw.range.instanceCount, draw.range.firstIndex, draw.range.firstInstance});
    }
    commands.endPass();
    EXPECT_EQ(sharedDevice().submit(commands).message(), "") << "seed " << seed;
  }
}

TEST(HostileInput, PrimitivesWithAnIndexOutOfRangeAreDropped) {
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    Random random(seed);
    Scene scene = colorScene(50, 40, formats::r32ui);
    SceneDraw& draw = scene.addDraw(random.among({ShaderKind::Plain, ShaderKind::Emitting}));
    draw.uniforms.integerOutputs = 1;
    draw.pipeline.topology =
        random.upTo(draw.shader == ShaderKind::Emitting ? Topology::TriangleFan : Topology::Points);
    if (random.oneIn(2)) draw.pipeline.topology = Topology::Triangles;
    for (int i = 0; i < 40; ++i) draw.addVertex(draw.positionAt({random.below(50), random.below(40)}));
    draw.streams[kTag] = {1, ComponentType::Uint8};
    for (int i = 0; i < 38; ++i) draw.streams[kTag].appendBits({});
    draw.indexType = random.upTo(IndexType::Uint32);
    const std::uint32_t largest = UINT32_MAX >> (32 - (8 << static_cast<int>(*draw.indexType)));
    draw.range = {.indexCount = 150, .baseVertex = random.among({0, 0, 2, -2, INT32_MIN, INT32_MAX})};
    const std::uint32_t toFirst = draw.range.baseVertex == INT32_MIN ? 0x80000000 : 0;
    for (int i = 0; i < 150; ++i) {
      const std::uint32_t index = random.oneIn(8) ? random.among({38U, 39U, 40U, largest, largest - 1, largest / 2 + 2})
                                                  : toFirst + random.below(38);
      draw.indices.push_back(index & largest);
    }
    EXPECT_TRUE(agreesWithReference(scene, kExact)) << "seed " << seed;
  }
}

TEST(HostileInput, PrimitivesWithAPositionThatIsNotFiniteAreDropped) {
  for (std::uint32_t seed = 0; seed < 40; ++seed) {
    Random random(seed);
    Scene scene = colorScene(50, 40, formats::r32ui);
    SceneDraw& draw = scene.addDraw();
    draw.uniforms.integerOutputs = 1;
    draw.pipeline.topology = random.upTo(Topology::Points);
    draw.pipeline.raster.depthClip = random.upTo(DepthClip::Clamp);
    for (int i = 0; i < 90; ++i) {
      glm::vec4 position = draw.positionAt({random.below(50), random.below(40)});
      if (random.oneIn(6)) position[i % 4] = random.among({kNan, kInfinity, -kInfinity});
      draw.addVertex(position);
    }
    EXPECT_TRUE(agreesWithReference(scene, kExact)) << "seed " << seed;
  }
}

TEST(HostileInput, ExtremeNumbersInAnyAttributeStayInsideAndDeterministic) {
  Device other = smallestBinsDevice(1);
  for (std::uint32_t seed = 0; seed < 250; ++seed) {
    Random random(seed);
    Scene scene = randomScene(seed, Judge::Itself);
    spoilVertices(random, scene);
    const Frame frame = drawScene(scene);
    EXPECT_TRUE(std::ranges::all_of(frame.pictures, &Picture::guardsIntact)) << "seed " << seed;
    EXPECT_TRUE(sameBytes(scene, drawScene(scene, other), frame)) << "seed " << seed;
  }
}

TEST(HostileInput, AnyTextureCoordinateReadsATexelOfTheTexture) {
  for (std::uint32_t seed = 0; seed < 200; ++seed) {
    Random random(seed);
    SceneDraw draw;
    addRandomTexture(random, Judge::Itself, draw);
    SceneTexture& texture = draw.texture.value();
    for (Picture& image : texture.images) image.fill(glm::dvec4(1));
    texture.sampler.borderColor = glm::vec4(1);
    const auto vector = [&] {
      return glm::vec4{extremeNumber(random), extremeNumber(random), extremeNumber(random), extremeNumber(random)};
    };
    std::vector<Arguments> places(50);
    for (Arguments& place : places) place = {vector(), vector(), vector()};
    const TextureBinding binding{texture.create(), texture.sampler};
    for (const Function function :
         {Function::Lod2, Function::Lod3, Function::Grad2, Function::Grad3, Function::BiasedGrad2, Function::Fetch3}) {
      for (const glm::vec4& value : evaluate(sharedDevice(), {function}, places, {&binding, 1}))
        ASSERT_TRUE(near(value, texture.images[0].at(0, 0), 1e-6))
            << "seed " << seed << ", function " << static_cast<int>(function);
    }
  }
}

}  // namespace
}  // namespace tilerast::test
