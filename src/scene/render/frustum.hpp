#pragma once

#include <array>
#include <cstdint>

#include <glm/glm.hpp>

#include <tilerast/scene/pose.hpp>

namespace tilerast::scene {

enum class Visibility : std::uint8_t { Outside, Partly, Inside };

/// The six planes of a clip volume, in the space that `toClip` starts from.
class Frustum {
 public:
  explicit Frustum(const glm::mat4& toClip) {
    const glm::mat4 rows = glm::transpose(toClip);
    for (int axis = 0; axis < 3; ++axis) {
      planes_[2 * axis] = rows[3] + rows[axis];
      planes_[2 * axis + 1] = rows[3] - rows[axis];
    }
  }

  [[nodiscard]] Visibility test(const Box& box) const {
    const glm::vec4 centre((box.min + box.max) * 0.5F, 1);
    const glm::vec3 half = (box.max - box.min) * 0.5F;
    Visibility result = Visibility::Inside;
    for (const glm::vec4& plane : planes_) {
      const float distance = glm::dot(plane, centre);
      const float reach = glm::dot(glm::abs(glm::vec3(plane)), half);
      // Rounding must never cull what the rasterizer would draw.
      const float slack = 1e-5F * (glm::dot(glm::abs(plane), glm::abs(centre)) + reach);
      if (distance + reach + slack < 0) return Visibility::Outside;
      if (distance < reach) result = Visibility::Partly;
    }
    return result;
  }

 private:
  std::array<glm::vec4, 6> planes_;
};

}  // namespace tilerast::scene
