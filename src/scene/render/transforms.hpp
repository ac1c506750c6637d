#pragma once

#include <cmath>
#include <optional>

#include <glm/glm.hpp>

#include <tilerast/scene/model.hpp>

namespace tilerast::scene {

inline bool mirrors(const glm::mat4& transform) { return glm::determinant(glm::dmat3(transform)) < 0; }

/// The inverse transpose times the determinant. It exists for a flattened mesh too.
template <class Matrix>
Matrix cofactorsOf(const Matrix& m) {
  return {glm::cross(m[1], m[2]), glm::cross(m[2], m[0]), glm::cross(m[0], m[1])};
}

/// Scaled so that what it transforms stays near length 1, whatever the model's units.
inline glm::mat3 withUnitSize(const glm::dmat3& m) {
  return m * (1 / std::sqrt(glm::dot(m[0], m[0]) + glm::dot(m[1], m[1]) + glm::dot(m[2], m[2])));
}

inline glm::mat3 normalMatrix(const glm::mat4& transform) {
  return withUnitSize(cofactorsOf(glm::dmat3(transform))) * (mirrors(transform) ? -1.0F : 1.0F);
}

inline glm::mat3x2 uvTransformOf(const std::optional<TextureRef>& texture) {
  return texture ? texture->uvTransform : glm::mat3x2(1);
}

}  // namespace tilerast::scene
