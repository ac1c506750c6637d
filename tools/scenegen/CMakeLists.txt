# Only the tests, and whoever changes the scene, need the generator: cmake --build build --target garden
find_package(PkgConfig REQUIRED)
find_package(glm REQUIRED)
find_package(meshoptimizer REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
pkg_check_modules(SCENEGEN_STB REQUIRED IMPORTED_TARGET GLOBAL stb)

add_library(tilerast_scenegen STATIC EXCLUDE_FROM_ALL
  generate.cpp
  glb_writer.cpp
  island.cpp
  materials.cpp
  occlusion.cpp
  ornaments.cpp
  packed_shape.cpp
  plants.cpp
  pool.cpp
  shapes.cpp
  temple.cpp)
tilerast_configure_target(tilerast_scenegen 20)
target_include_directories(tilerast_scenegen INTERFACE ${PROJECT_SOURCE_DIR}/tools)
target_link_libraries(tilerast_scenegen PRIVATE
  PkgConfig::SCENEGEN_STB glm::glm meshoptimizer::meshoptimizer nlohmann_json::nlohmann_json)
set_source_files_properties(glb_writer.cpp PROPERTIES COMPILE_OPTIONS -O0) # Slow to optimize, and quick anyway.

add_executable(tilerast-scenegen EXCLUDE_FROM_ALL main.cpp)
tilerast_configure_target(tilerast-scenegen 20)
target_link_libraries(tilerast-scenegen PRIVATE tilerast_scenegen)

add_custom_target(garden COMMAND tilerast-scenegen ${PROJECT_SOURCE_DIR}/assets/garden.glb VERBATIM)
