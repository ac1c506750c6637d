// A camera that moves around a target, with +Y up.
#pragma once

#include <tilerast/scene/view.hpp>

#include "job.hpp"

namespace tilerast::cli {

struct Orbit {
  /// Radians right and up. It stops short of the poles.
  void turn(glm::vec2 angles);
  /// `sceneSize` limits how near and how far a zoom goes.
  void apply(const CameraMove& move, float verticalFov, float sceneSize);

  glm::vec3 eye, target;
};

glm::vec3 eyeOf(const scene::View& view);
glm::vec3 centreOf(const scene::Box& box);

}  // namespace tilerast::cli
