// Every colour is in a texture, even a plain one. Lambert shading uses all values as they are, and physically based
// shading takes textures as sRGB but factors as linear, so only textures look alike in both.
#include "materials.hpp"

#include <array>
#include <stdexcept>
#include <string_view>
#include <vector>

#include <stb_image_write.h>

#include "noise.hpp"

namespace scenegen {
namespace {

using glm::mix;
using glm::smoothstep;
using glm::vec2;
using glm::vec4;

vec4 rgb(std::uint32_t hex, float alpha = 1) {
  return {glm::vec3(hex >> 16, hex >> 8 & 255, hex & 255) / 255.0F, alpha};
}

Pattern plain(std::uint32_t hex) {
  return [hex](vec2) { return rgb(hex); };
}

vec4 grass(vec2 uv) {
  const vec4 lawn = mix(rgb(0x6DBE45), rgb(0xB4DC55), smoothstep(0.25F, 0.8F, clouds(uv, {4, 4}, 1)));
  return mix(lawn, rgb(0x4FA548), 0.45F * smoothstep(0.45F, 0.9F, noise(uv, {64, 64}, 5)));
}

vec4 rock(vec2 uv) {
  const float layer = clouds({0, uv.y + 0.03F * noise(uv, {4, 3}, 10)}, {1, 9}, 11);
  const vec4 stone = mix(rgb(0xF5AC7C), rgb(0xFFEBC8), smoothstep(0.25F, 0.7F, layer));
  return mix(stone, rgb(0xC98262), 0.3F * smoothstep(0.5F, 0.9F, clouds(uv, {10, 24}, 15)));
}

vec4 paving(vec2 uv) {
  const VoronoiCell slab = voronoi(uv, 6, 20);
  return mix(rgb(0xA9A070), mix(rgb(0xEBCB9E), rgb(0xFFF0D0), slab.tone), smoothstep(0.03F, 0.1F, slab.margin));
}

vec4 marble(vec2 uv) {
  const float vein = std::abs(std::sin(turn * (uv.x + uv.y + 1.6F * clouds(uv, {3, 3}, 30))));
  return mix(rgb(0xF3E6D6), rgb(0xFFFBF2), smoothstep(0.0F, 0.4F, vein));
}

vec4 frieze(vec2 uv) {
  constexpr std::array<std::string_view, 8> meander = {"........", "#######.", "#.....#.", "#.###.#.",
                                                       "#.#...#.", "#.#####.", "#.......", "########"};
  const glm::ivec2 cell(uv * vec2(8, 10));
  return cell.y < 8 && meander[cell.y][cell.x] == '#' ? rgb(0xFFDC7A) : rgb(0x2B7FC0);
}

vec4 roofTiles(vec2 uv) {
  // Rows of round scales, each row lying over the one below it.
  const vec2 point = uv * vec2(4, 8);
  for (int row = static_cast<int>(point.y) - 1;; ++row) {
    const float x = point.x + (row % 2 != 0 ? 0.5F : 0.0F);
    const float fromCentre = glm::length(vec2(glm::fract(x) - 0.5F, (point.y - static_cast<float>(row)) * 0.36F));
    if (fromCentre > 0.58F && static_cast<float>(row + 1) <= point.y) continue;
    const vec4 glaze = mix(rgb(0x2CBFC4), rgb(0x7DEBD8), wrappedHash({static_cast<int>(x), row}, {4, 8}, 40));
    return mix(glaze, rgb(0x1B8FA8), smoothstep(0.42F, 0.58F, fromCentre));
  }
}

vec4 mosaic(vec2 uv) {
  const vec2 inTile = glm::abs(glm::fract(uv * 8.0F) - 0.5F);
  const vec4 tile = mix(rgb(0x2C9FE0), rgb(0x8EEBF0), wrappedHash(glm::ivec2(uv * 8.0F), {8, 8}, 50));
  return mix(tile, rgb(0xD8F6F4), smoothstep(0.4F, 0.48F, glm::max(inTile.x, inTile.y)));
}

vec4 bark(vec2 uv) { return mix(rgb(0x86553A), rgb(0xD0A070), clouds(uv, {10, 3}, 60)); }
vec4 lilyPad(vec2 uv) { return mix(rgb(0x45B054), rgb(0x93DB62), noise(uv, {12, 1}, 70)); }
vec4 koi(vec2 uv) { return mix(rgb(0xFF5A14), rgb(0xFFFFFF), smoothstep(0.6F, 0.7F, noise(uv, {3, 4}, 80))); }

vec4 water(vec2 uv) {
  const vec2 rippled = uv + 0.07F * vec2(noise(uv, {6, 6}, 90), noise(uv, {6, 6}, 91));
  return mix(rgb(0xE4FFFF, 0.62F), rgb(0x2CC8F0, 0.42F), smoothstep(0.0F, 0.14F, voronoi(rippled, 4, 92).margin));
}

/// Falling water, which thins out towards v = 1.
vec4 spray(vec2 uv) {
  const float streak = clouds(uv, {9, 3}, 100);
  vec4 color = mix(rgb(0x58D2F8, 0.72F), rgb(0xFFFFFF, 0.95F), smoothstep(0.35F, 0.75F, streak));
  color.a *= 1 - smoothstep(0.35F + 0.55F * streak, 0.7F + 0.29F * streak, uv.y);
  return color;
}

/// A round spray of leaves or five-petalled flowers. Clear texels keep a like colour, which filtering blends in.
Pattern foliage(vec4 dark, vec4 light, bool flowers) {
  return [=](vec2 uv) {
    constexpr int count = 34;
    constexpr float goldenAngle = 2.39996F;
    for (int i = 0; i < count; ++i) {
      const auto rank = static_cast<float>(i);
      const float angle = rank * goldenAngle;
      const vec2 offset = uv - 0.5F - 0.385F * std::sqrt(rank / count) * vec2(std::cos(angle), std::sin(angle));
      const float heading = angle + hash(i, 0, 110) - 0.5F;
      const float along = (offset.x * std::cos(heading) + offset.y * std::sin(heading)) / 0.115F;
      const float across = (offset.y * std::cos(heading) - offset.x * std::sin(heading)) / 0.052F;
      const float petal = 0.055F + 0.028F * std::abs(std::cos(2.5F * std::atan2(offset.y, offset.x) + angle));
      if (flowers ? glm::length(offset) > petal : std::abs(across) > 1 - along * along) continue;
      const bool darker = flowers ? glm::length(offset) < 0.02F : across > 0;
      return mix(dark, light, hash(i, 1, 110) * 0.7F + (darker ? 0.0F : 0.3F));
    }
    return vec4(glm::vec3(mix(dark, light, 0.5F)), 0.0F);
  };
}

/// A tuft of stalks with a flower on each, seen from the side.
vec4 flowers(vec2 uv) {
  const std::array<vec4, 4> petals = {rgb(0xFFFFFF), rgb(0xFF6F91), rgb(0xFFD93B), rgb(0xB99CFF)};
  constexpr int count = 8;
  vec4 color = rgb(0xB5CF70, 0.0F);
  for (int i = 0; i < count; ++i) {
    const vec2 head(0.12F + 0.76F * static_cast<float>(i) / (count - 1), 0.12F + 0.42F * hash(i, 0, 120));
    const float fromHead = glm::distance(uv, head);
    if (fromHead < 0.105F) return fromHead < 0.03F ? rgb(0xFFB020) : petals[i % 4];
    const float down = (uv.y - head.y) / (1 - head.y);
    if (down > 0 && std::abs(uv.x - mix(head.x, 0.5F, 0.6F * down * down)) < 0.012F + 0.03F * down)
      color = rgb(0x62B848);
  }
  return color;
}

}  // namespace

Material materialOf(Surface surface) {
  switch (surface) {
    case Surface::Grass: return {"grass", 256, grass};
    case Surface::Rock: return {"sandstone", 256, rock};
    case Surface::Paving: return {"paving", 256, paving, 0.8F};
    case Surface::Marble: return {"marble", 128, marble, 0.45F};
    case Surface::Frieze: return {"frieze", 64, frieze, 0.4F};
    case Surface::RoofTiles: return {"roof tiles", 128, roofTiles, 0.3F};
    case Surface::Mosaic: return {"mosaic", 128, mosaic, 0.3F};
    case Surface::Bark: return {"bark", 64, bark};
    case Surface::Gold: return {"gold", 8, plain(0xFFD257), 0.25F, Coverage::Opaque, true};
    case Surface::Steel: return {"steel", 8, plain(0xE4ECF4), 0.08F, Coverage::Opaque, true};
    case Surface::Lamp: return {"lamp", 8, plain(0xFFF2B8), 0.3F, Coverage::Opaque, false, true};
    case Surface::LilyPad: return {"lily pad", 32, lilyPad, 0.4F};
    case Surface::Koi: return {"koi", 32, koi, 0.3F};
    case Surface::GreenLeaves:
      return {"green leaves", 128, foliage(rgb(0x3FA552), rgb(0xB2E560), false), 0.8F, Coverage::Masked};
    case Surface::Blossom: return {"blossom", 128, foliage(rgb(0xFF86B4), rgb(0xFFE4EE), true), 0.8F, Coverage::Masked};
    case Surface::AutumnLeaves:
      return {"autumn leaves", 128, foliage(rgb(0xFF6A26), rgb(0xFFD348), false), 0.8F, Coverage::Masked};
    case Surface::Flowers: return {"flowers", 64, flowers, 0.8F, Coverage::Masked};
    case Surface::Water: return {"water", 128, water, 0.05F, Coverage::Blended};
    case Surface::Spray: return {"spray", 64, spray, 0.3F, Coverage::Blended};
  }
  throw std::invalid_argument("unknown surface");
}

std::string encodeTexture(const Material& material) {
  const int size = material.textureSize;
  std::vector<glm::u8vec4> texels;
  for (int y = 0; y < size; ++y) {
    for (int x = 0; x < size; ++x) {
      vec4 sum(0.0F);
      for (const vec2 sample : {vec2(0.25F, 0.25F), vec2(0.75F, 0.25F), vec2(0.25F, 0.75F), vec2(0.75F, 0.75F)}) {
        sum += material.pattern((vec2(x, y) + sample) / static_cast<float>(size));
      }
      texels.emplace_back(glm::round(glm::clamp(sum / 4.0F, 0.0F, 1.0F) * 255.0F));
    }
  }
  std::string file;
  const auto append = [](void* to, void* data, int count) {
    static_cast<std::string*>(to)->append(static_cast<char*>(data), count);
  };
  const int written = material.coverage == Coverage::Opaque
                          ? stbi_write_jpg_to_func(append, &file, size, size, 4, texels.data(), 88)
                          : stbi_write_png_to_func(append, &file, size, size, 4, texels.data(), 0);
  if (written == 0) throw std::runtime_error("cannot encode the texture of " + material.name);
  return file;
}

}  // namespace scenegen
