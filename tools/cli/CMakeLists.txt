find_package(CLI11 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(TILERAST_STB REQUIRED IMPORTED_TARGET GLOBAL stb)
pkg_check_modules(TILERAST_SDL IMPORTED_TARGET sdl2>=2.0.14)
option(TILERAST_BUILD_VIEWER "Give the program --view, where SDL2 is installed" ON)

# What draws a model, so that benchmarks can draw exactly what the program draws.
add_library(tilerast_cli STATIC lookup.cpp model_job.cpp option_values.cpp options.cpp orbit.cpp outputs.cpp)
tilerast_configure_target(tilerast_cli 20)
target_include_directories(tilerast_cli PUBLIC ..)
target_link_libraries(tilerast_cli PUBLIC tilerast::scene PRIVATE CLI11::CLI11)
# It runs once and is slow to optimize.
set_source_files_properties(options.cpp PROPERTIES COMPILE_OPTIONS -O0)

add_executable(tilerast batch.cpp demo_job.cpp main.cpp measure.cpp terminal.cpp)
tilerast_configure_target(tilerast 20)
target_link_libraries(tilerast PRIVATE tilerast_cli tilerast_demos tilerast_izg_acceptance)
if(TILERAST_BUILD_VIEWER AND TILERAST_SDL_FOUND)
  target_sources(tilerast PRIVATE viewer.cpp window.cpp)
  target_link_libraries(tilerast PRIVATE PkgConfig::TILERAST_SDL)
else()
  target_sources(tilerast PRIVATE no_viewer.cpp)
endif()
