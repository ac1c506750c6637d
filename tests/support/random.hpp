// Seeded random numbers that are the same with every compiler and CPU.
#pragma once

#include <cstdint>
#include <initializer_list>

#include <glm/vec4.hpp>

namespace tilerast::test {

/// Draw at most once in a statement, or inside braces: the order of a call's arguments differs between CPUs.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  /// SplitMix64.
  std::uint32_t bits() {
    std::uint64_t mixed = state_ += 0x9E3779B97F4A7C15;
    mixed = (mixed ^ mixed >> 30) * 0xBF58476D1CE4E5B9;
    mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EB;
    return static_cast<std::uint32_t>((mixed ^ mixed >> 31) >> 32);
  }
  std::uint32_t below(std::uint32_t end) { return bits() % end; }
  /// Both ends are included.
  int between(int low, int high) { return low + static_cast<int>(below(high - low + 1)); }
  /// A multiple of 1 / parts, from low / parts to high / parts.
  float fraction(int low, int high, int parts) {
    return static_cast<float>(between(low, high)) / static_cast<float>(parts);
  }
  float real(float low, float high) { return low + (high - low) * fraction(0, 1 << 24, 1 << 24); }
  bool oneIn(std::uint32_t chances) { return below(chances) == 0; }
  glm::vec4 color() { return {real(0, 1), real(0, 1), real(0, 1), real(0, 1)}; }
  std::uint8_t byte() { return static_cast<std::uint8_t>(bits()); }

  template <class Enum>
  Enum upTo(Enum last) {
    return static_cast<Enum>(below(static_cast<std::uint32_t>(last) + 1));
  }
  template <class T>
  T among(std::initializer_list<T> choices) {
    return choices.begin()[below(static_cast<std::uint32_t>(choices.size()))];
  }

 private:
  std::uint64_t state_;
};

}  // namespace tilerast::test
