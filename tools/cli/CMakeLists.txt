find_package(CLI11 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(TILERAST_STB REQUIRED IMPORTED_TARGET GLOBAL stb)

# All but main, so that tests and benchmarks can draw exactly what the program draws.
add_library(tilerast_cli STATIC image_files.cpp measure.cpp model_job.cpp options.cpp)
tilerast_configure_target(tilerast_cli 20)
target_include_directories(tilerast_cli PUBLIC ..)
target_link_libraries(tilerast_cli PUBLIC tilerast::scene PRIVATE CLI11::CLI11 PkgConfig::TILERAST_STB)
# It runs once and is slow to optimize.
set_source_files_properties(options.cpp PROPERTIES COMPILE_OPTIONS -O0)

add_executable(tilerast main.cpp)
tilerast_configure_target(tilerast 20)
target_link_libraries(tilerast PRIVATE tilerast_cli)
