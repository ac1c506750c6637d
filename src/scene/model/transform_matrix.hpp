// The matrix of a translation, rotation and scale.
#pragma once

#include <glm/gtc/quaternion.hpp>

#include <tilerast/scene/model.hpp>

namespace tilerast::scene {

inline glm::mat4 toMatrix(const Transform& transform) {
  glm::mat4 matrix = glm::mat4_cast(transform.rotation);
  for (int axis = 0; axis < 3; ++axis) matrix[axis] *= transform.scale[axis];
  matrix[3] = glm::vec4(transform.translation, 1.0F);
  return matrix;
}

}  // namespace tilerast::scene
