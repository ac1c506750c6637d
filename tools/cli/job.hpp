// Something that the program can draw: a model or a demo.
#pragma once

#include <string>

#include <tilerast/device.hpp>

#include "options.hpp"
#include "picture.hpp"

namespace tilerast::cli {

struct Moment {
  float seconds = 0;
  float turn = 0;  // Radians that a turntable has taken the eye to its right.
};

struct CameraMove {
  glm::vec2 orbit{0.0F};  // Radians that the eye goes right and up, around the target.
  float zoom = 1;         // 2 halves the distance to the target.
  glm::vec3 shift{0.0F};  // Right, up and forward, in heights of the picture at the target.
};

/// A new job is ready to draw its first moment. Its functions throw std::runtime_error.
class Job {
 public:
  virtual ~Job() = default;

  virtual void goTo(const Moment& moment) = 0;
  virtual void draw(Device& device, Stats* stats = nullptr) = 0;
  /// RGBA8.
  [[nodiscard]] virtual ConstImageView picture() const = 0;
  virtual void save(const OutputFiles& files) const = 0;

  // For the viewer. A change shows after the next goTo.

  virtual void resize(glm::uvec2 size) = 0;
  virtual void moveCamera(const CameraMove& move) = 0;
  /// To the next scene or demo, or to the one before.
  virtual void step(bool forwards) = 0;
  [[nodiscard]] virtual std::string title() const = 0;
  /// The seconds after which it starts again: 0 if it is still, and infinity if it never does.
  [[nodiscard]] virtual float period() const = 0;
};

}  // namespace tilerast::cli
