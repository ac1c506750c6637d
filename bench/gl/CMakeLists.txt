# Optional. Without tilerast_gl the benchmarks time tilerast alone, and the differential tests are left out.
find_package(OpenGL COMPONENTS OpenGL EGL)
if(OpenGL_OpenGL_FOUND AND OpenGL_EGL_FOUND)
  add_library(tilerast_gl STATIC context.cpp objects.cpp)
  tilerast_configure_target(tilerast_gl 20)
  target_include_directories(tilerast_gl PUBLIC ..)
  target_compile_definitions(tilerast_gl PUBLIC TILERAST_HAS_GL)
  target_link_libraries(tilerast_gl PUBLIC tilerast::core OpenGL::OpenGL OpenGL::EGL)
endif()
