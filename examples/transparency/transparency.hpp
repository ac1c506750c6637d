// Three coloured discs, three times. Alpha blending needs them sorted; adding light does not; and a screen door needs
// neither sorting nor blending, since it keeps or drops whole pixels.
#pragma once

#include "common/daylight.hpp"

namespace tilerast::demos::transparency {

inline constexpr Orbit kOrbit{{0, 1.9F, 0}, 8.2F, 0, 0.12F};

struct Disc {
  glm::vec3 center;  ///< At time 0, when it faces +z. The radius is 1.
  glm::vec3 color;
};
inline constexpr Disc kDiscs[] = {{{0, 2.75F, 0.3F}, {1, 0.04F, 0.03F}},
                                  {{-0.52F, 1.85F, -0.3F}, {0.03F, 0.9F, 0.06F}},
                                  {{0.52F, 1.85F, 0}, {0.04F, 0.15F, 1}}};

struct Settings {
  float opacity = 0.625F;
};

struct DiscUniforms {
  glm::mat4 toClip;
  glm::vec4 color;
};

Shader tintShader();
Shader screenDoorShader();

std::unique_ptr<Demo> make(const Settings& settings = {});

}  // namespace tilerast::demos::transparency
