#include "cube_map.hpp"

namespace tilerast::scene {

glm::vec3 CubeMap::directionOf(std::size_t texel) const {
  const std::size_t row = texel / size;
  const glm::vec2 p = (glm::vec2(texel % size, row % size) + 0.5F) * (2 / static_cast<float>(size)) - 1.0F;
  const glm::vec3 onFace[] = {{1, -p.y, -p.x}, {-1, -p.y, p.x}, {p.x, 1, p.y},
                              {p.x, -1, -p.y}, {p.x, -p.y, 1},  {-p.x, -p.y, -1}};
  return glm::normalize(onFace[row / size]);
}

float CubeMap::solidAngle(const glm::vec3& direction) const {
  const float cosine = std::max({std::abs(direction.x), std::abs(direction.y), std::abs(direction.z)});
  return 4 * cosine * cosine * cosine / static_cast<float>(size * size);
}

glm::vec3 CubeMap::sample(const glm::vec3& direction) const {
  const glm::vec3& d = direction;
  const glm::vec3 reach = glm::abs(d);
  const int axis = reach.x >= reach.y && reach.x >= reach.z ? 0 : reach.y >= reach.z ? 1 : 2;
  const float sign = d[axis] < 0 ? -1.0F : 1.0F;
  const glm::vec2 onFace = axis == 0   ? glm::vec2(-sign * d.z, -d.y)
                           : axis == 1 ? glm::vec2(d.x, sign * d.z)
                                       : glm::vec2(sign * d.x, -d.y);
  const auto extent = static_cast<float>(size);
  const glm::vec2 position = glm::clamp((onFace / reach[axis] + 1.0F) * (extent / 2) - 0.5F, 0.0F, extent - 1);
  const glm::uvec2 corner = glm::min(glm::uvec2(position), size - 2);
  const glm::vec2 share = position - glm::vec2(corner);
  const std::size_t face = 2 * axis + (sign < 0 ? 1 : 0);
  const glm::vec3* top = &texels[(face * size + corner.y) * size + corner.x];
  return glm::mix(glm::mix(top[0], top[1], share.x), glm::mix(top[size], top[size + 1], share.x), share.y);
}

CubeMap CubeMap::halved() const {
  CubeMap half(size / 2);
  for (std::size_t texel = 0; texel < half.texels.size(); ++texel) {
    const glm::vec3* top = &texels[texel / half.size * 2 * size + texel % half.size * 2];
    half.texels[texel] = (top[0] + top[1] + top[size] + top[size + 1]) * 0.25F;
  }
  return half;
}

}  // namespace tilerast::scene
