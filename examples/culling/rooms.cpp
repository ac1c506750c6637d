#include "culling/rooms.hpp"

#include <algorithm>

namespace tilerast::demos::culling {

constexpr float kHalfRoom = kRoomSide / 2;
constexpr float kHalfDoor = 1.1F;
constexpr float kDoorHeight = 2.5F;
constexpr glm::ivec2 kSides[] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};

bool isRoom(glm::ivec2 cell) { return std::min(cell.x, cell.y) >= 0 && std::max(cell.x, cell.y) < kRoomsPerSide; }
int roomAt(glm::ivec2 cell) { return cell.y * kRoomsPerSide + cell.x; }

glm::vec3 centerOf(int room) {
  const glm::vec2 at = glm::vec2(cellOf(room) - kRoomsPerSide / 2) * kRoomSide;
  return {at.x, 0, at.y};
}

/// A point by its distance along one of the room's walls, its height, and its distance into the room.
glm::vec3 onWall(int room, glm::ivec2 side, float along, float height, float inwards = 0) {
  const glm::vec2 at = glm::vec2(side) * (kHalfRoom - inwards) + glm::vec2(side.y, side.x) * along;
  return centerOf(room) + glm::vec3(at.x, height, at.y);
}

Mesh wallsOf(int room) {
  Mesh mesh;
  for (const glm::ivec2 side : kSides) {
    const auto addPiece = [&](float from, float to, float bottom) {
      const glm::vec3 a = onWall(room, side, from, bottom);
      const glm::vec3 b = onWall(room, side, to, kWallHeight, 0.15F);
      mesh.append(box(glm::min(a, b), glm::max(a, b)));
    };
    addPiece(-kHalfRoom, -kHalfDoor, 0);
    addPiece(kHalfDoor, kHalfRoom, 0);
    addPiece(-kHalfDoor, kHalfDoor, isRoom(cellOf(room) + side) ? kDoorHeight : 0);
  }
  return mesh;
}

bool Window::shows(const glm::mat4& toClip, glm::vec3 center, float radius) const {
  const glm::mat4 rows = glm::transpose(toClip);
  const glm::vec4 planes[] = {rows[0] - low.x * rows[3], high.x * rows[3] - rows[0], rows[1] - low.y * rows[3],
                              high.y * rows[3] - rows[1], rows[2] + rows[3]};
  return !empty() && std::ranges::all_of(planes, [&](const glm::vec4& plane) {
    return glm::dot(plane, glm::vec4(center, 1)) >= -radius * glm::length(glm::vec3(plane));
  });
}

/// The part of `window` that looks through a door.
Window narrowed(const Window& window, const glm::mat4& toClip, int room, glm::ivec2 side) {
  constexpr float kMargin = 0.01F;  // Vertices snap to the pixel grid, so a door may show slightly more.
  Window door{glm::vec2(1e9F), glm::vec2(-1e9F)};
  int behindEye = 0;
  for (int i = 0; i < 4; ++i) {
    const glm::vec4 clip =
        toClip * glm::vec4(onWall(room, side, i < 2 ? -kHalfDoor : kHalfDoor, real(i % 2) * kDoorHeight), 1);
    if (clip.w <= 0) {
      ++behindEye;
    } else {
      door = {glm::min(door.low, glm::vec2(clip) / clip.w), glm::max(door.high, glm::vec2(clip) / clip.w)};
    }
  }
  if (behindEye > 0) return behindEye == 4 ? Window() : window;
  return {glm::max(window.low, door.low - kMargin), glm::min(window.high, door.high + kMargin)};
}

std::array<Window, kRoomCount> windowsThroughDoors(const Camera& camera) {
  std::array<Window, kRoomCount> windows;
  const glm::vec2 eye = glm::vec2(camera.eye.x, camera.eye.z) / kRoomSide + real(kRoomsPerSide) / 2;
  const glm::ivec2 start = glm::floor(glm::clamp(eye, -1.0F, real(kRoomsPerSide)));
  if (!isRoom(start) || camera.eye.y <= 0 || camera.eye.y >= kWallHeight) {
    windows.fill(kWholePicture);
    return windows;
  }
  const glm::mat4 toClip = camera.toClip();
  const auto enter = [&](const auto& self, glm::ivec2 cell, const Window& window) -> void {
    Window& seen = windows[roomAt(cell)];
    seen = {glm::min(seen.low, window.low), glm::max(seen.high, window.high)};
    for (const glm::ivec2 side : kSides) {
      // A line of sight never turns back towards the eye.
      const glm::ivec2 progress = (cell - start) * side;
      if (!isRoom(cell + side) || progress.x + progress.y < 0) continue;
      const Window next = narrowed(window, toClip, roomAt(cell), side);
      if (!next.empty()) self(self, cell + side, next);
    }
  };
  enter(enter, start, kWholePicture);
  return windows;
}

}  // namespace tilerast::demos::culling
