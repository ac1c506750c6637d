// Randomness that is the same on every machine.
#pragma once

#include <glm/glm.hpp>

namespace tilerast::demos {

/// From 0 up to 1, a different value for each pair.
float random(int index, int stream);

/// Smooth noise from 0 to 1 with detail at `octaves` scales. It repeats every `period` units.
float cloudNoise(glm::vec2 point, int period, int octaves);

/// Of points scattered one to a unit square, the two nearest.
struct Cell {
  float nearest;  ///< The distance.
  float second;
  float tag;  ///< A random number that belongs to the nearest.
};
Cell cellNoise(glm::vec2 point, int period);

/// A saturated colour; hues from 0 to 1 go once around the wheel.
glm::vec3 rainbow(float hue);

}  // namespace tilerast::demos
