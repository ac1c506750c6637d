// A grid of rooms with a door in each inner wall, and which of them a camera can see.
#pragma once

#include <array>

#include "common/camera.hpp"
#include "common/mesh.hpp"

namespace tilerast::demos::culling {

inline constexpr int kRoomsPerSide = 7;
inline constexpr int kRoomCount = kRoomsPerSide * kRoomsPerSide;
inline constexpr float kRoomSide = 8;
inline constexpr float kWallHeight = 3.2F;  ///< Nothing in a room is taller.

/// Its column along x and its row along z.
inline glm::ivec2 cellOf(int room) { return {room % kRoomsPerSide, room / kRoomsPerSide}; }
glm::vec3 centerOf(int room);
/// The room's half of its four walls, in the world.
Mesh wallsOf(int room);

/// A part of the picture, from -1 to 1. The default is empty.
struct Window {
  glm::vec2 low{1.0F};
  glm::vec2 high{-1.0F};

  [[nodiscard]] bool empty() const { return low.x > high.x || low.y > high.y; }
  /// Whether any of the sphere may be seen through it.
  [[nodiscard]] bool shows(const glm::mat4& toClip, glm::vec3 center, float radius) const;
};
inline constexpr Window kWholePicture{glm::vec2(-1), glm::vec2(1)};

/// For each room, the window through which doors show it. From above or outside, every room has the whole picture.
std::array<Window, kRoomCount> windowsThroughDoors(const Camera& camera);

}  // namespace tilerast::demos::culling
