# Scenes, and the shaders that draw them. Free of GoogleTest, so that it can be cross-compiled.
set(sources draw_scene.cpp picture.cpp probes.cpp random_geometry.cpp random_scene.cpp random_texture.cpp
  scalar_scene_shaders.cpp scene.cpp)
add_library(tilerast_test_support STATIC ${sources})
tilerast_configure_target(tilerast_test_support 20)
tilerast_add_shaders(tilerast_test_support probe_shaders.cpp scene_shaders.cpp)
set_source_files_properties(${sources} scene_hashes.cpp PROPERTIES COMPILE_OPTIONS -O1)
target_include_directories(tilerast_test_support PUBLIC ..)
target_link_libraries(tilerast_test_support PUBLIC tilerast::core)

add_library(tilerast_allocation_counter OBJECT EXCLUDE_FROM_ALL allocation_counter.cpp)
tilerast_configure_target(tilerast_allocation_counter 20)
target_include_directories(tilerast_allocation_counter PUBLIC ..)

add_executable(scene_hashes scene_hashes.cpp)
tilerast_configure_target(scene_hashes 20)
target_link_libraries(scene_hashes PRIVATE tilerast_test_support)
