#include "viewer.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <thread>

#include <SDL.h>

#include "terminal.hpp"
#include "window.hpp"

namespace tilerast::cli {
namespace {

using Clock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<float>;

constexpr Seconds kShortestFrame{1.0F / 60};
constexpr Seconds kLongestStep{0.25F};

/// By their place on the keyboard, whatever its layout.
glm::vec3 directionOf(SDL_Scancode key) {
  switch (key) {
    case SDL_SCANCODE_W: return {0, 0, 1};
    case SDL_SCANCODE_S: return {0, 0, -1};
    case SDL_SCANCODE_A: return {-1, 0, 0};
    case SDL_SCANCODE_D: return {1, 0, 0};
    case SDL_SCANCODE_Q: return {0, -1, 0};
    case SDL_SCANCODE_E: return {0, 1, 0};
    default: return glm::vec3(0);
  }
}

glm::vec3 heldDirection() {
  int count = 0;
  const Uint8* held = SDL_GetKeyboardState(&count);
  glm::vec3 direction(0);
  for (int key = 0; key < count; ++key) {
    if (held[key] != 0) direction += directionOf(static_cast<SDL_Scancode>(key));
  }
  return direction;
}

class Viewer {
 public:
  Viewer(Job& job, Device& device, const Options& options)
      : job_(job), device_(device), fixedTime_(options.time), window_(options.size) {}

  void run() {
    while (open_) {
      const Clock::time_point start = Clock::now();
      if (stale_ || plays()) draw();
      std::this_thread::sleep_for(kShortestFrame - (Clock::now() - start));
      const Seconds step = std::min<Seconds>(Clock::now() - start, kLongestStep);

      SDL_Event event;
      if (!plays() && heldDirection() == glm::vec3(0)) SDL_WaitEvent(nullptr);
      while (SDL_PollEvent(&event) != 0) handle(event);
      walk(heldDirection(), step);
    }
  }

 private:
  [[nodiscard]] bool plays() const { return !fixedTime_ && job_.period() > 0; }

  void draw() {
    const glm::uvec2 size = window_.size();
    if (size != glm::uvec2(job_.picture().width, job_.picture().height)) job_.resize(size);
    const Clock::time_point start = Clock::now();
    job_.goTo({plays() ? std::fmod(Seconds(start - opened_).count(), job_.period()) : fixedTime_.value_or(0)});
    job_.draw(device_);
    char time[32];
    std::snprintf(time, sizeof time, " - %.1f ms", 1e3 * Seconds(Clock::now() - start).count());
    window_.show(job_.picture(), "tilerast - " + printable(job_.title()) + time);
    stale_ = false;
  }

  void handle(const SDL_Event& event) {
    constexpr float kZoomPerNotch = 1.15F;
    switch (event.type) {
      case SDL_QUIT: open_ = false; break;
      case SDL_WINDOWEVENT:
        stale_ |= event.window.event == SDL_WINDOWEVENT_EXPOSED || event.window.event == SDL_WINDOWEVENT_SIZE_CHANGED;
        break;
      case SDL_MOUSEMOTION: drag(event.motion); break;
      case SDL_MOUSEWHEEL: move({glm::vec2(0), std::pow(kZoomPerNotch, static_cast<float>(event.wheel.y))}); break;
      case SDL_KEYDOWN:
        if (event.key.repeat == 0) press(event.key.keysym);
        break;
      default: break;
    }
  }

  void drag(const SDL_MouseMotionEvent& motion) {
    constexpr float kRadiansPerHeight = 3.14159265F;
    constexpr float kDoublingsPerHeight = 3;
    const glm::vec2 heights = glm::vec2(motion.xrel, motion.yrel) / static_cast<float>(window_.size().y);
    const glm::vec2 following(-heights.x, heights.y);  // The scene follows the pointer, so the eye goes against it.
    if ((motion.state & SDL_BUTTON_LMASK) != 0) move({following * kRadiansPerHeight});
    if ((motion.state & SDL_BUTTON_RMASK) != 0) move({glm::vec2(0), std::exp2(-heights.y * kDoublingsPerHeight)});
    if ((motion.state & SDL_BUTTON_MMASK) != 0) move({glm::vec2(0), 1, {following, 0}});
  }

  void press(const SDL_Keysym& key) {
    if (key.sym == SDLK_ESCAPE) {
      open_ = false;
    } else if (key.sym == SDLK_n || key.sym == SDLK_p) {
      job_.step(key.sym == SDLK_n);
      job_.goTo({fixedTime_.value_or(0)});
      stale_ = true;
    } else {
      walk(directionOf(key.scancode), kShortestFrame);  // A tap may be over before the next frame.
    }
  }

  void walk(const glm::vec3& direction, Seconds duration) {
    constexpr float kHeightsPerSecond = 0.7F;
    if (direction != glm::vec3(0)) move({glm::vec2(0), 1, direction * (kHeightsPerSecond * duration.count())});
  }

  void move(const CameraMove& change) {
    job_.moveCamera(change);
    stale_ = true;
  }

  Job& job_;
  Device& device_;
  std::optional<float> fixedTime_;
  Window window_;
  Clock::time_point opened_ = Clock::now();
  bool open_ = true;
  bool stale_ = true;
};

}  // namespace

void runViewer(Job& job, Device& device, const Options& options) { Viewer(job, device, options).run(); }

}  // namespace tilerast::cli
