// Triangle meshes, and the few ways in which the garden's are made. Up is +Y, and angles run from +Z towards +X.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include <glm/mat4x4.hpp>

#include "noise.hpp"

namespace scenegen {

struct Vertex {
  glm::vec3 position{0.0F};
  glm::vec2 uv{0.0F};
  glm::vec3 color{1.0F};
  glm::vec3 normal{0.0F, 1.0F, 0.0F};
};

struct Shape {
  std::vector<Vertex> vertices;
  std::vector<std::uint32_t> indices;

  void add(const Shape& other, const glm::mat4& placement = glm::mat4(1.0F));
};

/// Scales, then turns about +Y, then moves.
glm::mat4 place(glm::vec3 position, float angle = 0, glm::vec3 scale = glm::vec3(1.0F));

inline glm::vec3 onCircle(float angle, float radius, float height = 0) {
  return {radius * std::sin(angle), height, radius * std::cos(angle)};
}

inline float fraction(int index, int count) { return static_cast<float>(index) / static_cast<float>(count); }

/// A smooth sheet over u and v from 0 to 1. Seen from its front, u runs to the right and v up.
Shape sheet(int columns, int rows, const std::function<Vertex(float u, float v)>& vertexAt);

/// Turns a profile of (radius, height) about +Y. The outside is to the right of the profile's way; sharp bends stay
/// sharp. `repeats` is how often the texture goes around, and how often it fits one unit of the profile.
Shape lathe(const std::vector<glm::vec2>& profile, int segments, glm::vec2 repeats = {1.0F, 0.5F});

/// A round rod along a curve over t from 0 to 1, which gives a position and, in w, a radius.
Shape tube(int sides, int segments, const std::function<glm::vec4(float t)>& curve);

/// Of radius 1, around the origin.
Shape ball(int segments);

/// From -0.5 to 0.5 in x and z, and from 0 to 1 in y.
Shape block();

/// A textured rectangle with the same normal on both sides, so that foliage shades as a mass and not as flakes.
Shape card(glm::vec3 centre, glm::vec3 halfRight, glm::vec3 halfUp, glm::vec3 normal, glm::vec3 color);

/// Gives each triangle its own normal.
Shape faceted(const Shape& shape);

/// Tilts the normals upwards, which brightens upright faces as light from the sky would.
Shape leaningToSky(Shape shape, float amount);

/// Projects the texture from above.
Shape mappedFromAbove(Shape shape, float repeatsPerUnit);

}  // namespace scenegen
