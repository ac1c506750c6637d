// The light around a scene, with its sun apart, since the sun casts shadows. These throw std::bad_alloc.
#pragma once

#include <tilerast/image.hpp>
#include <tilerast/status.hpp>

#include "cube_map.hpp"

namespace tilerast::scene {

struct Sun {
  glm::vec3 direction;    // Towards it.
  glm::vec3 illuminance;  // Zero if there is no sun.
};

struct Sky {
  CubeMap light;
  Sun sun;
};

Sun builtInSun();
/// A bright, hazy day over plain ground. It is nearly grey on the whole, so that materials keep their colours.
Sky builtInSky();

/// From a RendererDesc::environment. A small spot that far outshines the rest becomes the sun.
Result<Sky> skyFromPanorama(const ConstImageView& panorama, std::uint32_t threads);

}  // namespace tilerast::scene
