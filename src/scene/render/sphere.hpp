#pragma once

#include <cmath>

#include <glm/glm.hpp>
#include <glm/gtc/matrix_transform.hpp>

#include <tilerast/scene/pose.hpp>

namespace tilerast::scene {

/// The sphere around a box. A box without extent gets a radius of 1, so that it can be framed.
struct Sphere {
  explicit Sphere(const Box& box) : centre((box.min + box.max) / 2.0F), radius(glm::distance(box.min, box.max) / 2) {
    if (!(radius > 0)) radius = 1;
  }

  glm::vec3 centre;
  float radius;
};

/// Towards the light: above, and to the left of the default eye.
inline glm::vec3 defaultLightDirection() { return glm::normalize(glm::vec3(-1, 3, 2)); }

/// glm::lookAt with +Y up, or -Z up when looking straight along Y.
inline glm::mat4 lookAt(const glm::vec3& eye, const glm::vec3& target) {
  const glm::vec3 direction = glm::normalize(target - eye);
  const bool vertical = std::hypot(direction.x, direction.z) < 1e-6F;
  return glm::lookAtRH(eye, target, vertical ? glm::vec3(0, 0, -1) : glm::vec3(0, 1, 0));
}

}  // namespace tilerast::scene
