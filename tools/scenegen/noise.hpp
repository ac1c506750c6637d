// Random numbers and patterns that are the same with every compiler and standard library.
#pragma once

#include <cmath>
#include <cstdint>

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

namespace scenegen {

inline constexpr float pi = 3.14159265F;
inline constexpr float turn = 2 * pi;

/// From 0 to 1.
inline float hash(int x, int y, int seed) {
  std::uint32_t bits = static_cast<std::uint32_t>(x) * 0x9E3779B1U + static_cast<std::uint32_t>(y) * 0x85EBCA77U +
                       static_cast<std::uint32_t>(seed) * 0xC2B2AE3DU;
  for (int round = 0; round < 3; ++round) bits = (bits ^ bits >> 15) * 0x2C1B3C6DU;
  return static_cast<float>(bits >> 8) / (1 << 24);
}

/// Draw at most one number in an argument list: compilers evaluate arguments in different orders.
class Random {
 public:
  explicit Random(int seed) : seed_(seed) {}

  float between(float low, float high) { return glm::mix(low, high, hash(drawn_++, 0, seed_)); }

  glm::vec3 direction() {
    const float height = between(-1, 1);
    const float angle = between(0, turn);
    const float radius = std::sqrt(1 - height * height);
    return {radius * std::sin(angle), height, radius * std::cos(angle)};
  }

 private:
  int seed_;
  int drawn_ = 0;
};

inline float wrappedHash(glm::ivec2 cell, glm::ivec2 period, int seed) {
  cell = (cell % period + period) % period;
  return hash(cell.x, cell.y, seed);
}

/// Smooth noise from 0 to 1 that repeats with the unit square, over a lattice of `cells`.
inline float noise(glm::vec2 point, glm::ivec2 cells, int seed) {
  point *= glm::vec2(cells);
  const glm::ivec2 cell(glm::floor(point));
  const glm::vec2 weight = glm::smoothstep(0.0F, 1.0F, glm::fract(point));
  const auto at = [&](int x, int y) { return wrappedHash(cell + glm::ivec2(x, y), cells, seed); };
  return glm::mix(glm::mix(at(0, 0), at(1, 0), weight.x), glm::mix(at(0, 1), at(1, 1), weight.x), weight.y);
}

/// Three octaves of noise.
inline float clouds(glm::vec2 point, glm::ivec2 cells, int seed) {
  return (4 * noise(point, cells, seed) + 2 * noise(point, cells * 2, seed + 1) + noise(point, cells * 4, seed + 2)) /
         7;
}

struct VoronoiCell {
  float tone = 0;    ///< From 0 to 1, the same throughout the cell.
  float margin = 0;  ///< About twice the distance to the cell's edge, in cells.
};

/// Irregular tiles that repeat with the unit square.
inline VoronoiCell voronoi(glm::vec2 point, int cells, int seed) {
  point *= static_cast<float>(cells);
  float nearest = 9;
  float second = 9;
  float tone = 0;
  for (int neighbour = 0; neighbour < 9; ++neighbour) {
    const glm::ivec2 cell = glm::ivec2(glm::floor(point)) + glm::ivec2(neighbour % 3 - 1, neighbour / 3 - 1);
    const auto value = [&](int channel) { return wrappedHash(cell, glm::ivec2(cells), seed + channel); };
    const float distance = glm::distance(point, glm::vec2(cell) + 0.15F + 0.7F * glm::vec2(value(0), value(1)));
    second = glm::min(second, glm::max(distance, nearest));
    if (distance < nearest) tone = value(2);
    nearest = glm::min(nearest, distance);
  }
  return {tone, second - nearest};
}

}  // namespace scenegen
