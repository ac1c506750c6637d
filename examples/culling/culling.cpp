#include "culling/culling.hpp"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "common/daylight.hpp"
#include "common/images.hpp"
#include "common/noise.hpp"

namespace tilerast::demos::culling {

/// From fine to coarse. Each fits the unit sphere.
using Levels = std::array<Mesh, 3>;

struct Exhibit {
  const Levels* levels;
  glm::vec3 center;
  float radius;
  Material material;
};

struct Room {
  Mesh walls;
  glm::vec3 color;
  std::vector<Exhibit> exhibits;
};

class Culling final : public Demo {
 public:
  explicit Culling(const Settings& settings) : settings_(settings) {
    for (int room = 0; room < kRoomCount; ++room) rooms_[room] = furnish(room);
  }

 private:
  [[nodiscard]] Room furnish(int index) const {
    Room room{wallsOf(index), 0.42F + 0.5F * rainbow(real(index) * 0.381966F), {}};
    for (int i = 0; i < 4; ++i) {
      const glm::vec2 corner = 3.9F * onCircle((real(i) + 0.5F) / 4);
      const glm::vec3 foot = centerOf(index) + glm::vec3(corner.x, 0, corner.y);
      room.walls.append(box({-0.35F, 0, -0.35F}, {0.35F, 0.7F, 0.35F}), place(foot));
      room.exhibits.push_back({&knots_, foot + 1.4F * kUp, 0.75F, {0.8F * rainbow(random(index, i)), 0.7F}});
    }
    for (int i = 0; i < 40; ++i) {
      const int id = 40 * index + i;
      const float radius = 0.025F + 0.09F * random(id, 4) * random(id, 5);
      const glm::vec3 at(7 * random(id, 6) - 3.5F, radius, 7 * random(id, 7) - 3.5F);
      room.exhibits.push_back({&marbles_, centerOf(index) + at, radius, {rainbow(random(id, 8)), 0.7F}});
    }
    return room;
  }

  void record(const Frame& frame, CommandBuffer& commands) override {
    Orbit orbit = kOrbit;
    orbit.yaw += 0.2F * secondsOf(frame);
    const Camera camera = cameraFor(orbit, frame);
    chooseProps(camera, frame);

    commands.beginPass(pass_.into(asSrgb(frame.target)));
    daylight_.drawProps(commands, camera, props_);
    daylight_.drawSky(commands, camera);
    if (settings_.map) drawMap(camera, frame, commands);
    commands.endPass();
  }

  void chooseProps(const Camera& camera, const Frame& frame) {
    const glm::mat4 toClip = camera.toClip();
    const float pixelsAtUnitDistance = camera.projection[1][1] * sizeOf(frame).y / 2;
    const std::array<Window, kRoomCount> windows = windowsThroughDoors(camera);
    props_.clear();
    for (int index = 0; index < kRoomCount; ++index) {
      const auto mayShow = [&](glm::vec3 center, float radius) {
        if (settings_.portals) return windows[index].shows(toClip, center, radius);
        return !settings_.frustum || kWholePicture.shows(toClip, center, radius);
      };
      const Room& room = rooms_[index];
      drawn_[index] = mayShow(centerOf(index), glm::length(glm::vec3(kRoomSide / 2, kWallHeight, kRoomSide / 2)));
      if (!drawn_[index]) continue;
      props_.push_back({&room.walls, glm::mat4(1), {room.color}});
      for (const Exhibit& exhibit : room.exhibits) {
        const float pixels = 2 * exhibit.radius * pixelsAtUnitDistance / glm::distance(camera.eye, exhibit.center);
        if (!mayShow(exhibit.center, exhibit.radius) || (settings_.detail && pixels < 1.5F)) continue;
        const int level = !settings_.levelsOfDetail || pixels > 120 ? 0 : pixels > 30 ? 1 : 2;
        props_.push_back({&(*exhibit.levels)[level], place(exhibit.center, exhibit.radius, 0.5F * secondsOf(frame)),
                          exhibit.material});
      }
    }
    props_.push_back({&floor_, glm::mat4(1), kTiles});
  }

  /// The rooms from above, lit if they were drawn, and the eye in red.
  void drawMap(const Camera& camera, const Frame& frame, CommandBuffer& commands) {
    const float side = 0.3F * std::min(sizeOf(frame).x, sizeOf(frame).y);
    const float reach = kRoomSide * kRoomsPerSide / 2 + 1;
    const glm::mat4 fromAbove = glm::ortho(-reach, reach, -reach, reach, -10.F, 10.F) * turn(kPi / 2, {1, 0, 0});
    commands.setViewport({sizeOf(frame).x - 1.08F * side, 0.08F * side, side, side});
    commands.clear({.depth = 1});
    const auto mark = [&](const Mesh& mesh, glm::vec3 at, float size, glm::vec3 color) {
      const Prop prop{&mesh, place(at, size), {color}};
      daylight_.drawProps(commands, {at, glm::mat4(1), fromAbove}, {&prop, 1});
    };
    for (int room = 0; room < kRoomCount; ++room) {
      mark(square_, centerOf(room), 0.45F * kRoomSide, drawn_[room] ? glm::vec3(1, 0.85F, 0.3F) : glm::vec3(0.04F));
    }
    mark(marbles_[1], {camera.eye.x, 2, camera.eye.z}, 1.6F, {1, 0.02F, 0.02F});
  }

  Settings settings_;
  Levels knots_ = {knot(200, 20), knot(90, 10), knot(42, 6)};
  Levels marbles_ = {sphere(32), sphere(20), sphere(10)};
  Mesh floor_ = ground(100);
  Mesh square_ = ground(1);
  std::array<Room, kRoomCount> rooms_;
  std::array<bool, kRoomCount> drawn_{};
  std::vector<Prop> props_;
  Daylight daylight_;
  ScenePass pass_;
};

std::unique_ptr<Demo> make(const Settings& settings) { return std::make_unique<Culling>(settings); }

}  // namespace tilerast::demos::culling
