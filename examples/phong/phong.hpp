// Flat, Gouraud and Blinn-Phong shading: one lighting formula, run once a triangle, a vertex or a pixel.
#pragma once

#include "common/daylight.hpp"

namespace tilerast::demos::phong {

inline constexpr Orbit kOrbit{{0, 0.9F, 0}, 7.2F, 0, 0.22F};
inline constexpr glm::vec3 kFogColor{0.03F, 0.04F, 0.075F};
inline constexpr Material kFloor{{0.6F, 0.6F, 0.6F}, 0, 0.3F};
/// Flat, Gouraud and Blinn-Phong.
inline constexpr glm::vec3 kBallCenters[] = {{-2.5F, 1, 0}, {0, 1, 0}, {2.5F, 1, 0}};

struct DirectionalLight {
  glm::vec3 toLight;
  glm::vec3 color;
};

struct PointLight {
  glm::vec3 position;
  glm::vec3 color;
  glm::vec3 attenuation;  ///< The light is divided by x + y * distance + z * distance^2.
};

struct SpotLight {
  PointLight source;
  glm::vec3 axis;
  float innerCosine;  ///< Full light inside this cone, and none outside the outer one.
  float outerCosine;
};

struct Lighting {
  glm::vec3 ambient{0.02F, 0.025F, 0.04F};
  DirectionalLight moon{{0.36F, 0.48F, 0.8F}, {0.2F, 0.23F, 0.32F}};
  PointLight lamp{{-2.6F, 0.7F, 2.2F}, {2.6F, 1.3F, 0.45F}, {1, 0.2F, 0.4F}};  ///< At time 0. It swings along x.
  SpotLight spot{{{0.6F, 5, 3.6F}, {2, 2.6F, 2.8F}, {1, 0.1F, 0.03F}}, {0.2F, -0.8F, -0.565685F}, 0.945F, 0.925F};
  float fogDensity = 0.055F;
};

struct PhongUniforms {
  DaylightUniforms object;
  Lighting lighting;
};

Shader flatShader();
Shader gouraudShader();
Shader blinnPhongShader();

std::unique_ptr<Demo> make(const Lighting& lighting = {});

}  // namespace tilerast::demos::phong
