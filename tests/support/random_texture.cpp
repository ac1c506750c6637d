#include <utility>

#include "support/random_scene.hpp"

namespace tilerast::test {
namespace {

Sampler randomSampler(Random& random) {
  Sampler sampler;
  if (random.oneIn(4)) return sampler;
  sampler = {random.upTo(Filter::Linear),
             random.upTo(Filter::Linear),
             random.upTo(MipFilter::Linear),
             random.upTo(Wrap::ClampToBorder),
             random.upTo(Wrap::ClampToBorder),
             random.upTo(Wrap::ClampToBorder),
             {random.real(0, 1), random.real(0, 1), random.real(0, 1), random.real(0, 1)}};
  if (random.oneIn(4)) sampler.lodBias = static_cast<float>(random.between(-1, 1));
  if (random.oneIn(6)) sampler.minLod = 0.75F;
  if (random.oneIn(6)) sampler.maxLod = 1.25F;
  sampler.compare = random.upTo(CompareOp::Always);
  return sampler;
}

glm::ivec3 randomSize(Random& random, TextureKind kind, bool powersOfTwo) {
  const auto side = [&](int most) { return powersOfTwo ? most >> random.below(3) : random.between(1, most); };
  const glm::ivec3 size{side(32), side(32), side(8)};
  if (kind == TextureKind::Cube) return {size.x, size.x, 6};
  return {size.x, size.y, kind == TextureKind::Flat ? 1 : size.z};
}

void addImages(Random& random, const Format& format, SceneTexture& texture) {
  for (int level = 0; level < static_cast<int>(texture.levels); ++level) {
    const glm::ivec3 texels = texture.sizeOfLevel(level);
    for (int slice = 0; slice < texels.z; ++slice)
      fillRandomly(random, texture.images.emplace_back(texels.x, texels.y, format, randomPadding(random)));
  }
}

/// Coordinates are odd multiples of 1/1024, which keeps them off the borders between texels.
void chooseCoordinates(Random& random, SceneUniforms& u) {
  const auto step = [&] { return random.fraction(-12, 12, 256); };
  const auto start = [&] { return random.fraction(-256, 256, 512) + 1.0F / 1024; };
  u.coordAt0 = {start(), start(), start()};
  u.coordPerX = {step(), step(), step()};
  u.coordPerY = {step(), step(), step()};
}

/// Every way to estimate the level agrees if a pixel spans a power of two texels along the axes.
void alignFootprint(Random& random, glm::ivec3 size, SceneUniforms& u) {
  const float texels = random.among({0.25F, 0.5F, 2.0F, 4.0F});
  u.coordPerX = {texels / static_cast<float>(size.x), 0, 0};
  u.coordPerY = {0, texels / static_cast<float>(size.y), 0};
  if (random.oneIn(2)) std::swap(u.coordPerX, u.coordPerY);
}

/// Stays within the texture for pixels up to 80.
void chooseTexels(Random& random, glm::ivec3 texels, SceneUniforms& u) {
  u.coordAt0 = {0, 0, random.below(texels.z)};
  u.coordPerX = {static_cast<float>(texels.x) / 128, 0, 0};
  u.coordPerY = {0, static_cast<float>(texels.y) / 128, 0};
}

}  // namespace

void addRandomTexture(Random& random, Judge judge, SceneDraw& draw) {
  SceneUniforms& u = draw.uniforms;
  SceneTexture& texture = draw.texture.emplace();
  const bool pinned = judge == Judge::OpenGl;
  u.textureUse = static_cast<TextureUse>(random.between(1, static_cast<int>(TextureUse::InVertex)));
  const bool derivatives = u.textureUse == TextureUse::Varying || u.textureUse == TextureUse::Gradients;
  const bool compares = u.textureUse == TextureUse::Compare;
  const bool fetches = u.textureUse == TextureUse::Fetch;
  texture.kind = random.oneIn(3) ? TextureKind::Flat : random.upTo(TextureKind::Volume);
  if (pinned && ((compares && texture.kind != TextureKind::Flat) || (fetches && texture.kind == TextureKind::Cube)))
    texture.kind = TextureKind::Flat;

  Format format = compares ? formats::r32f : randomFormat(random, judge);
  if (format.type == ChannelType::Uint32) format.type = ChannelType::Unorm8;
  texture.isView = texture.kind == TextureKind::Flat && random.oneIn(5);
  texture.generateMipmaps = !texture.isView && !(pinned && compares) && random.oneIn(4);
  texture.size = randomSize(random, texture.kind, pinned && (derivatives || texture.generateMipmaps));
  if (!texture.isView && !texture.generateMipmaps) texture.levels = 1 + random.below(texture.fullChain());
  addImages(random, format, texture);

  Sampler& sampler = texture.sampler = randomSampler(random);
  chooseCoordinates(random, u);
  // Odd eighths stay clear of the switches between levels, and between magnifying and minifying.
  u.level = random.fraction(-2, 9, 4) + 0.125F;
  u.reference = random.fraction(0, 4, 4);
  if (fetches) {
    const int level = static_cast<int>(random.below(texture.levels));
    u.level = static_cast<float>(level);
    chooseTexels(random, texture.sizeOfLevel(level), u);
  }
  if (derivatives && random.oneIn(5)) sampler.maxAnisotropy = random.between(2, limits::anisotropy);
  if (u.textureUse == TextureUse::Varying && random.oneIn(2)) sampler.lodBias += std::exchange(u.level, 0.0F);
  if (!pinned) return;

  if (derivatives) alignFootprint(random, texture.size, u);
  if (u.textureUse == TextureUse::Gradients) sampler.lodBias = random.fraction(-2, 2, 4) + 0.125F;
  const bool cube = texture.kind == TextureKind::Cube;
  // Rounding decides which texel is nearest to a coordinate that was interpolated or projected.
  if (cube || u.textureUse == TextureUse::Varying || u.textureUse == TextureUse::InVertex)
    sampler.minFilter = sampler.magFilter = Filter::Linear;
  // On a cube the level is only approximately specified.
  if (cube && derivatives) {
    sampler.mipFilter = MipFilter::None;
    sampler.maxAnisotropy = 1;
  }
  // So is anisotropic filtering, except that it must leave a constant texture constant.
  if (sampler.maxAnisotropy > 1) {
    const glm::dvec4 color = texture.images[0].at(0, 0);
    for (Picture& image : texture.images) image.fill(color);
    sampler.wrapU = sampler.wrapV = sampler.wrapW = Wrap::Repeat;
    u.coordPerX *= 4;
  }
}

}  // namespace tilerast::test
