// texelHere reads blocks of a view directly, and falls back to fetches elsewhere.
#include <gtest/gtest.h>

#include <numeric>
#include <vector>

#include <tilerast/scalar_shader.hpp>
#include <tilerast/tilerast.hpp>

namespace tilerast::test {
namespace {

struct CopyHere {
  using Uniforms = NoUniforms;
  struct Varyings {};
  static glm::vec4 vertex(const Uniforms& /*u*/, ScalarVertex<CopyHere>& in, Varyings& /*out*/) {
    return in.attribute<glm::vec4>(0);
  }
  static glm::vec4 fragment(const Uniforms& /*u*/, const Varyings& /*in*/, ScalarFragment<CopyHere>& f) {
    return f.texelHere(0);
  }
};

/// Two triangles, so that the blocks on the diagonal are shaded in parts.
std::vector<std::uint32_t> drawTexelsHere(const Texture& texture, glm::uvec2 size, glm::uvec2 origin, Isa isa) {
  const float corners[] = {-1, -1, 1, -1, -1, 1, 1, 1};
  std::vector<std::uint32_t> pixels(std::size_t{size.x} * size.y);
  PassDesc pass;
  pass.colors[0].image = {asBytes(pixels), size.x, size.y};
  pass.origin = origin;
  CommandBuffer commands;
  commands.beginPass(pass);
  commands.setPipeline(Pipeline::create({scalarShader<CopyHere>(), Topology::TriangleStrip}).value());
  commands.setTextures({{texture}});
  commands.setAttributes({{asBytes(corners), 2}});
  commands.draw({4});
  commands.endPass();
  EXPECT_TRUE(Device::create({1, isa}).value().submit(commands).ok());
  return pixels;
}

TEST(TexelHere, IsTheTexelAtTheAttachmentsPixelClampedToTheTexture) {
  constexpr std::uint32_t kWidth = 70, kHeight = 45;
  constexpr glm::uvec2 kSize(75, 50), kOrigin(3, 6);
  std::vector<std::uint32_t> texels(std::size_t{kWidth} * kHeight);
  std::iota(texels.begin(), texels.end(), 0xA1B20000U);
  for (const Isa isa : {Isa::Sse4, Isa::Avx2, Isa::Avx512, Isa::Neon}) {
    for (int variant = 0; variant < 4 && isSupported(isa); ++variant) {
      const bool bottomFirst = variant % 2 == 1;
      const ConstImageView image{asBytes(texels), kWidth, kHeight,
                                 formats::rgba8,  0,      bottomFirst ? RowOrder::BottomFirst : RowOrder::TopFirst};
      const auto pixels =
          drawTexelsHere((variant < 2 ? Texture::view(image) : Texture::create(image)).value(), kSize, kOrigin, isa);
      for (std::uint32_t i = 0; i < pixels.size(); ++i) {
        const std::uint32_t x = std::min(i % kSize.x, kWidth - 1);
        const std::uint32_t y = std::min(i / kSize.x, kHeight - 1);
        ASSERT_EQ(pixels[i], texels[(bottomFirst ? kHeight - 1 - y : y) * kWidth + x])
            << isaName(isa) << ", variant " << variant << ", pixel " << i;
      }
    }
  }
}

}  // namespace
}  // namespace tilerast::test
