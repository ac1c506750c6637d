#include "common/noise.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "common/camera.hpp"

namespace tilerast::demos {

namespace {

/// For a corner at most one period outside.
float randomAt(glm::ivec2 corner, int period, int stream) {
  const auto wrap = [period](int value) {
    return value < 0 ? value + period : value >= period ? value - period : value;
  };
  return random(wrap(corner.y) * period + wrap(corner.x), stream);
}

}  // namespace

float random(int index, int stream) {
  constexpr std::uint32_t kGoldenRatio = 0x9E3779B1;
  std::uint32_t bits = static_cast<std::uint32_t>(index) + 0x01234567U * static_cast<std::uint32_t>(stream + 1);
  for (int round = 0; round < 3; ++round) bits = (bits ^ bits >> 15) * kGoldenRatio;
  return real(bits >> 8) * 0x1p-24F;
}

float cloudNoise(glm::vec2 point, int period, int octaves) {
  point = glm::mod(point, real(period));
  float sum = 0;
  float weights = 0;
  float weight = 1;
  for (int octave = 0; octave < octaves; ++octave, point *= 2, period *= 2, weight /= 2) {
    const glm::ivec2 corner(point);
    const glm::vec2 t = glm::smoothstep(0.0F, 1.0F, point - glm::vec2(corner));
    const auto at = [&](int x, int y) { return randomAt(corner + glm::ivec2(x, y), period, octave); };
    sum += weight * glm::mix(glm::mix(at(0, 0), at(1, 0), t.x), glm::mix(at(0, 1), at(1, 1), t.x), t.y);
    weights += weight;
  }
  return sum / weights;
}

Cell cellNoise(glm::vec2 point, int period) {
  point = glm::mod(point, real(period));
  Cell cell{2, 2, 0};
  for (int neighbor = 0; neighbor < 9; ++neighbor) {
    const glm::ivec2 corner = glm::ivec2(point) + glm::ivec2(neighbor % 3 - 1, neighbor / 3 - 1);
    const glm::vec2 jitter(randomAt(corner, period, 0), randomAt(corner, period, 1));
    const float distance = glm::distance(point, glm::vec2(corner) + 0.15F + 0.7F * jitter);
    cell.second = std::min(cell.second, std::max(distance, cell.nearest));
    if (distance < cell.nearest) cell = {distance, cell.second, randomAt(corner, period, 2)};
  }
  return cell;
}

glm::vec3 rainbow(float hue) {
  const glm::vec3 wave = 0.55F + 0.45F * glm::cos(2 * kPi * (hue - glm::vec3(0, 1, 2) / 3.0F));
  return wave * wave;
}

}  // namespace tilerast::demos
