# Scenes, and the shaders that draw them. Free of GoogleTest, so that it can be cross-compiled.
set(sources draw_scene.cpp picture.cpp random_geometry.cpp random_scene.cpp random_texture.cpp
  scalar_scene_shaders.cpp scene.cpp)
add_library(tilerast_test_support STATIC ${sources})
tilerast_configure_target(tilerast_test_support 20)
tilerast_add_shaders(tilerast_test_support scene_shaders.cpp)
set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS -O1)
target_include_directories(tilerast_test_support PUBLIC ..)
target_link_libraries(tilerast_test_support PUBLIC tilerast::core)
