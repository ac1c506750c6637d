#include "environment.hpp"

#include <glm/gtc/constants.hpp>

namespace tilerast::scene {
namespace {

constexpr std::uint32_t kRoughestSize = 4;

/// Projects onto spherical harmonics, after Ramamoorthi and Hanrahan, "An Efficient Representation for Irradiance
/// Environment Maps".
AmbientLight ambientOf(const CubeMap& cube) {
  constexpr std::array kCosineLobe{1.0F, 2.0F / 3, 2.0F / 3, 2.0F / 3, 0.25F, 0.25F, 0.25F, 0.25F, 0.25F};
  AmbientLight sums{};
  std::array<float, 9> norms{};
  for (std::size_t texel = 0; texel < cube.texels.size(); ++texel) {
    const glm::vec3 d = cube.directionOf(texel);
    const std::array basis{
        1.0F, d.x, d.y, d.z, d.x * d.y, d.y * d.z, d.z * d.x, d.x * d.x - d.z * d.z, 3 * d.y * d.y - 1};
    for (std::size_t i = 0; i < basis.size(); ++i) {
      const float weight = basis[i] * cube.solidAngle(d);
      sums[i] += cube.texels[texel] * weight;
      norms[i] += basis[i] * weight;
    }
  }
  for (std::size_t i = 0; i < sums.size(); ++i) sums[i] *= kCosineLobe[i] / norms[i];
  return sums;
}

struct LobeSample {
  glm::vec3 direction;    // Around +Z. Its z is its weight.
  const CubeMap* source;  // A level whose texels are as large as the gaps between the samples.
};

/// Spreads samples over what a GGX surface reflects when it is seen head-on.
std::vector<LobeSample> sampleLobe(float alpha, std::uint32_t count, const std::vector<CubeMap>& pyramid) {
  constexpr float kGoldenAngle = 2.39996323F;
  const float alpha2 = alpha * alpha;
  std::vector<LobeSample> samples;
  for (std::uint32_t i = 0; i < count; ++i) {
    const float share = (static_cast<float>(i) + 0.5F) / static_cast<float>(count);
    const float halfwayCosine2 = (1 - share) / (1 + (alpha2 - 1) * share);
    const float z = 2 * halfwayCosine2 - 1;
    if (z <= 0) break;
    const float spread = halfwayCosine2 * (alpha2 - 1) + 1;
    const float solidAngle = 4 * glm::pi<float>() * spread * spread / (alpha2 * static_cast<float>(count));
    const CubeMap* source = pyramid.data();
    while (source != &pyramid.back() && source->solidAngle({0, 0, 1}) < solidAngle / 2) ++source;
    const float angle = kGoldenAngle * static_cast<float>(i);
    samples.push_back({{glm::vec2(std::cos(angle), std::sin(angle)) * std::sqrt(1 - z * z), z}, source});
  }
  return samples;
}

CubeMap blur(const std::vector<CubeMap>& pyramid, std::uint32_t size, std::uint32_t threads) {
  const float alpha = static_cast<float>(kRoughestSize) / static_cast<float>(size);
  // Wide lobes need more samples, and their levels have few texels to pay for them.
  const std::vector<LobeSample> samples = sampleLobe(alpha, std::max(512 / size, 16U), pyramid);
  return CubeMap::paint(size, threads, [&](const glm::vec3& axis) {
    const glm::vec3 side =
        glm::normalize(glm::cross(axis, std::abs(axis.y) < 0.999F ? glm::vec3(0, 1, 0) : glm::vec3(1, 0, 0)));
    const glm::mat3 toWorld(side, glm::cross(axis, side), axis);
    glm::vec4 sum(0);
    for (const LobeSample& sample : samples)
      sum += glm::vec4(sample.source->sample(toWorld * sample.direction), 1) * sample.direction.z;
    return glm::vec3(sum) / sum.w;
  });
}

/// The brightest value, but not so far above the mean that the rest would lose its precision.
float scaleOf(const CubeMap& cube, const glm::vec3& mean) {
  constexpr float kMostContrast = 4096;
  float peak = 0;
  for (const glm::vec3& light : cube.texels) peak = std::max({peak, light.r, light.g, light.b});
  return std::max(std::min(peak, kMostContrast * std::max({mean.r, mean.g, mean.b})), 1e-20F);
}

std::vector<glm::u16vec4> encode(const CubeMap& cube, float scale) {
  std::vector<glm::u16vec4> texels(cube.texels.size());
  for (std::size_t i = 0; i < texels.size(); ++i)
    texels[i] = glm::vec4(glm::sqrt(glm::min(cube.texels[i] / scale, 1.0F)), 1) * 65535.0F + 0.5F;
  return texels;
}

}  // namespace

Result<Environment> prepareEnvironment(const RendererDesc& desc) {
  const bool builtIn = desc.environment.memory.empty() && desc.environment.width == 0;
  Result<Sky> sky = builtIn ? builtInSky() : skyFromPanorama(desc.environment, desc.threads);
  if (!sky.ok()) return sky.status();

  std::vector<CubeMap> pyramid;
  pyramid.push_back(std::move(sky.value().light));
  while (pyramid.back().size > kRoughestSize) pyramid.push_back(pyramid.back().halved());

  Environment environment{sky.value().sun, ambientOf(pyramid[pyramid.size() - 3]), {}, pyramid[0].size, 0};
  environment.reflectionScale = scaleOf(pyramid[0], environment.ambient[0]);
  environment.reflectionLevels.push_back(encode(pyramid[0], environment.reflectionScale));
  for (std::uint32_t size = pyramid[0].size / 2; size >= kRoughestSize; size /= 2)
    environment.reflectionLevels.push_back(encode(blur(pyramid, size, desc.threads), environment.reflectionScale));
  return environment;
}

Result<Texture> createReflectionMap(const Environment& environment) {
  std::vector<ConstImageView> faces;
  std::uint32_t size = environment.reflectionSize;
  for (const std::vector<glm::u16vec4>& level : environment.reflectionLevels) {
    for (std::size_t face = 0; face < 6; ++face) {
      Span<const glm::u16vec4> texels(&level[face * size * size], std::size_t{size} * size);
      faces.push_back({asBytes(texels), size, size, {ChannelType::Unorm16, 4}});
    }
    size /= 2;
  }
  return Texture::create(
      {faces, TextureKind::Cube, static_cast<std::uint32_t>(environment.reflectionLevels.size()), false});
}

}  // namespace tilerast::scene
