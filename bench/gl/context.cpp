#include "gl/context.hpp"

#include <cstdlib>
#include <stdexcept>

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

namespace tilerast::gl {
namespace {

struct Context {
  EGLDisplay display;
  EGLContext context;
};

Context createContext() {
  setenv("LIBGL_ALWAYS_SOFTWARE", "1", 1);
  setenv("GALLIUM_DRIVER", "llvmpipe", 1);
  EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr);
  if (display == EGL_NO_DISPLAY || eglInitialize(display, nullptr, nullptr) == EGL_FALSE ||
      eglBindAPI(EGL_OPENGL_API) == EGL_FALSE) {
    throw std::runtime_error("there is no surfaceless EGL display; install libegl-mesa0 and libgl1-mesa-dri");
  }
  const EGLint attributes[] = {
      EGL_CONTEXT_MAJOR_VERSION,           4,       EGL_CONTEXT_MINOR_VERSION, 5, EGL_CONTEXT_OPENGL_PROFILE_MASK,
      EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL_NONE};
  EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, attributes);
  if (context == EGL_NO_CONTEXT) throw std::runtime_error("EGL cannot create an OpenGL 4.5 context");
  return {display, context};
}

void attachStage(GLuint program, GLenum stage, const std::string& source) {
  if (source.empty()) return;
  const GLuint shader = glCreateShader(stage);
  const char* const parts[] = {"#version 450 core\n", source.c_str()};
  glShaderSource(shader, 2, parts, nullptr);
  glCompileShader(shader);
  GLint compiled = GL_FALSE;
  glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
  char log[4096] = "";
  glGetShaderInfoLog(shader, sizeof log, nullptr, log);
  glAttachShader(program, shader);
  glDeleteShader(shader);
  if (compiled == GL_FALSE) throw std::runtime_error(std::string("a GLSL stage does not compile: ") + log);
}

}  // namespace

void useLlvmpipe() {
  static const Context context = createContext();
  eglMakeCurrent(context.display, EGL_NO_SURFACE, EGL_NO_SURFACE, context.context);
  if (describeRenderer().find("llvmpipe") == std::string::npos)
    throw std::runtime_error("the renderer is " + describeRenderer() + ", not llvmpipe");
}

std::string describeRenderer() {
  const auto text = [](GLenum name) { return std::string(reinterpret_cast<const char*>(glGetString(name))); };
  return text(GL_RENDERER) + ", OpenGL " + text(GL_VERSION);
}

GLuint buildProgram(const ProgramSource& source) {
  const GLuint program = glCreateProgram();
  attachStage(program, GL_VERTEX_SHADER, source.vertex);
  attachStage(program, GL_GEOMETRY_SHADER, source.geometry);
  attachStage(program, GL_FRAGMENT_SHADER, source.fragment);
  glLinkProgram(program);
  GLint linked = GL_FALSE;
  glGetProgramiv(program, GL_LINK_STATUS, &linked);
  char log[4096] = "";
  glGetProgramInfoLog(program, sizeof log, nullptr, log);
  if (linked == GL_FALSE) throw std::runtime_error(std::string("a GLSL program does not link: ") + log);
  return program;
}

}  // namespace tilerast::gl
