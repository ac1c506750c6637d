#include "window.hpp"

#include <memory>
#include <stdexcept>
#include <string_view>

#include <SDL.h>
#include <glm/common.hpp>

#include <tilerast/limits.hpp>

namespace tilerast::cli {

Window::Window(glm::uvec2 size) {
  // Otherwise SDL would show the pixels through OpenGL.
  SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
  SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
  SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
  if (SDL_Init(SDL_INIT_VIDEO) == 0) {
    const std::string_view driver = SDL_GetCurrentVideoDriver();
    if (driver == "offscreen" || driver == "dummy") {
      SDL_SetError("there is no display");
    } else {
      window_ = SDL_CreateWindow("tilerast", SDL_WINDOWPOS_UNDEFINED, SDL_WINDOWPOS_UNDEFINED, static_cast<int>(size.x),
                                 static_cast<int>(size.y), SDL_WINDOW_RESIZABLE);
    }
  }
  if (window_ == nullptr) {
    const std::string cause = SDL_GetError();
    SDL_Quit();
    throw std::runtime_error("cannot open a window: " + cause);
  }
  // Wayland has no way to show pixels but the accelerated one.
  if (SDL_GetWindowSurface(window_) == nullptr) SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "1");
  SDL_StopTextInput();
}

Window::~Window() {
  SDL_DestroyWindow(window_);
  SDL_Quit();
}

glm::uvec2 Window::size() const {
  glm::ivec2 size;
  SDL_GetWindowSize(window_, &size.x, &size.y);
  return glm::clamp(size, 1, static_cast<int>(limits::imageSize));
}

void Window::show(const ConstImageView& picture, const std::string& title) {
  const auto width = static_cast<int>(picture.width);
  // SDL's XBGR8888 is red first in memory. It does not write to the pixels.
  const std::unique_ptr<SDL_Surface, void (*)(SDL_Surface*)> source(
      SDL_CreateRGBSurfaceWithFormatFrom(const_cast<std::byte*>(picture.memory.data()), width,
                                         static_cast<int>(picture.height), 32, 4 * width, SDL_PIXELFORMAT_XBGR8888),
      SDL_FreeSurface);
  SDL_Surface* const target = SDL_GetWindowSurface(window_);
  if (!source || target == nullptr || SDL_BlitSurface(source.get(), nullptr, target, nullptr) != 0)
    throw std::runtime_error(std::string("cannot show the picture: ") + SDL_GetError());
  // It fails only if the window has just changed size, and then an event asks for another frame.
  SDL_UpdateWindowSurface(window_);
  SDL_SetWindowTitle(window_, title.c_str());
}

}  // namespace tilerast::cli
