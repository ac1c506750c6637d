// A window that shows pixels. SDL only copies them; it draws nothing.
#pragma once

#include <string>

#include <glm/vec2.hpp>

#include <tilerast/image.hpp>

struct SDL_Window;

namespace tilerast::cli {

/// Its functions throw std::runtime_error.
class Window {
 public:
  explicit Window(glm::uvec2 size);
  Window(const Window&) = delete;
  Window& operator=(const Window&) = delete;
  ~Window();

  /// Within the sizes that a picture may have.
  [[nodiscard]] glm::uvec2 size() const;
  /// Needs tightly packed RGBA8.
  void show(const ConstImageView& picture, const std::string& title);

 private:
  SDL_Window* window_ = nullptr;
};

}  // namespace tilerast::cli
