#include "support/scene.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "support/draw_scene.hpp"

namespace tilerast::test {
namespace {

std::uint32_t bitsOf(double value) { return std::bit_cast<std::uint32_t>(static_cast<float>(value)); }

std::uint32_t widen(std::uint32_t bits, ComponentType type) {
  switch (type) {
    case ComponentType::Float16: return bitsOf(decodeChannel(bits, ChannelType::Float16));
    case ComponentType::Unorm8: return bitsOf(bits / 255.0);
    case ComponentType::Unorm16: return bitsOf(bits / 65535.0);
    case ComponentType::Snorm8: return bitsOf(std::max(static_cast<std::int8_t>(bits) / 127.0, -1.0));
    case ComponentType::Snorm16: return bitsOf(std::max(static_cast<std::int16_t>(bits) / 32767.0, -1.0));
    case ComponentType::Sint8: return (bits ^ 0x80) - 0x80;
    case ComponentType::Sint16: return (bits ^ 0x8000) - 0x8000;
    default: return bits;
  }
}

}  // namespace

std::size_t Stream::componentBytes() const {
  using enum ComponentType;
  if (type == Float32 || type == Uint32 || type == Sint32) return 4;
  return type == Unorm8 || type == Snorm8 || type == Uint8 || type == Sint8 ? 1 : 2;
}

Attribute Stream::attribute() const {
  return {bytes, components, type, gap == 0 ? 0 : stride(), offset, instanceDivisor};
}

void Stream::appendBits(const glm::uvec4& words) {
  const std::size_t start = offset + size() * stride();
  bytes.resize(start + components * componentBytes(), std::byte{0xFF});
  for (int i = 0; i < static_cast<int>(components); ++i)
    std::memcpy(&bytes[start + i * componentBytes()], &words[i], componentBytes());
}

glm::uvec4 Stream::read(std::size_t index) const {
  glm::uvec4 words(0, 0, 0, type >= ComponentType::Uint8 ? 1 : bitsOf(1));
  for (int i = 0; !bytes.empty() && i < static_cast<int>(components); ++i) {
    std::uint32_t bits = 0;
    std::memcpy(&bits, &bytes.at(offset + index * stride() + i * componentBytes()), componentBytes());
    words[i] = widen(bits, type);
  }
  return words;
}

bool mixes(const Blend& blend) {
  const auto replaces = [](const BlendEquation& equation) {
    return equation.src == BlendFactor::One && equation.dst == BlendFactor::Zero && equation.op == BlendOp::Add;
  };
  return !replaces(blend.color) || !replaces(blend.alpha);
}

glm::ivec3 SceneTexture::sizeOfLevel(int level) const {
  const glm::ivec3 halved = glm::max(size >> level, 1);
  return {halved.x, halved.y, kind == TextureKind::Volume ? halved.z : size.z};
}

std::uint32_t SceneTexture::fullChain() const {
  return std::bit_width(
      static_cast<std::uint32_t>(std::max({size.x, size.y, kind == TextureKind::Volume ? size.z : 1})));
}

Texture SceneTexture::create() const {
  std::vector<ConstImageView> views(images.size());
  std::transform(images.begin(), images.end(), views.begin(), [](const Picture& image) { return image.view(); });
  return (isView ? Texture::view(views[0]) : Texture::create({views, kind, levels, generateMipmaps})).value();
}

std::vector<std::byte> SceneDraw::indexBytes() const {
  const std::size_t size = std::size_t{1} << static_cast<int>(indexType.value_or(IndexType::Uint32));
  std::vector<std::byte> bytes(indices.size() * size);
  for (std::size_t i = 0; i < indices.size(); ++i) std::memcpy(&bytes[i * size], &indices[i], size);
  return bytes;
}

void SceneDraw::addVertex(const glm::vec4& position, const glm::vec4& color, const glm::vec3& coord) {
  streams[kPosition].append(position);
  streams[kColor].append(color);
  streams[kCoord].append(glm::vec4(coord, 1));
  ++range.indexCount;
}

glm::vec4 SceneDraw::positionAt(glm::dvec2 pixel, double z, double w) const {
  const double x = (pixel.x - viewport.x) / viewport.width * 2 - 1;
  const double y = 1 - (pixel.y - viewport.y) / viewport.height * 2;
  return glm::dvec4(x, y, z, 1) * w;
}

void Scene::attach(int index, const Format& format, const Padding& padding) {
  attachments[index].picture = Picture(width, height, format, padding);
  attachments[index].clear = glm::dvec4(index == kDepth ? 1 : 0);
}

SceneDraw& Scene::addDraw(ShaderKind shader) {
  SceneDraw& draw = draws.emplace_back();
  draw.shader = shader;
  draw.viewport = {static_cast<float>(origin.x), static_cast<float>(origin.y), static_cast<float>(width),
                   static_cast<float>(height)};
  draw.uniforms.planes.fill({0, 0, 0, 1});
  return draw;
}

Frame::Frame(const Scene& scene) : samplesPassed(scene.draws.size()) {
  for (int i = 0; i < kAttachments; ++i) pictures[i] = scene.attachments[i].picture;
}

std::uint64_t hashOf(const Scene& scene, const Frame& frame) {
  std::uint64_t hash = 1;
  for (int i = 0; i < kAttachments; ++i) {
    if (scene.keeps(i)) hash = addToHash(hash, frame.pictures[i].hash());
  }
  for (const std::uint64_t count : frame.samplesPassed) hash = addToHash(hash, count);
  return hash;
}

}  // namespace tilerast::test
