# Scenes, and the shaders that draw them. Free of GoogleTest, so that it can be cross-compiled.
add_library(tilerast_test_shaders STATIC)
tilerast_configure_target(tilerast_test_shaders 20)
tilerast_add_shaders(tilerast_test_shaders probe_shaders.cpp scene_shaders.cpp)
target_include_directories(tilerast_test_shaders PUBLIC ..)
target_link_libraries(tilerast_test_shaders PUBLIC tilerast::core)

add_library(tilerast_test_support STATIC
  draw_scene.cpp picture.cpp probes.cpp random_geometry.cpp random_scene.cpp random_texture.cpp
  scalar_scene_shaders.cpp scene.cpp)
tilerast_configure_target(tilerast_test_support 20)
target_compile_options(tilerast_test_support PRIVATE -O1)
target_link_libraries(tilerast_test_support PUBLIC tilerast_test_shaders)

add_library(tilerast_allocation_counter OBJECT EXCLUDE_FROM_ALL allocation_counter.cpp)
tilerast_configure_target(tilerast_allocation_counter 20)
target_include_directories(tilerast_allocation_counter PUBLIC ..)

add_executable(scene_hashes scene_hashes.cpp)
tilerast_configure_target(scene_hashes 20)
target_compile_options(scene_hashes PRIVATE -O1)
target_link_libraries(scene_hashes PRIVATE tilerast_test_support)
